! Prints what every procedure of the module gives, for check_install.py. Each line is a label and numbers.
program inspirals
  use, intrinsic :: iso_fortran_env, only: int64, real64
  use precessa
  implicit none
  character(*), parameter :: line = "(a, *(1x, es24.16e3))"
  type(precessa_binary) :: starts(3)
  type(precessa_arrival) :: ends(3), far
  type(precessa_options) :: options
  real(real64) :: values(3)
  integer :: method, status

  starts = precessa_binary(q=0.5d0, chi1=0.8d0, chi2=0.6d0, theta1=1, theta2=2, deltaphi=0.5d0, &
                           a=60, total_mass=40)
  starts(2)%q = 2
  starts(3)%chi1 = 2
  do method = PRECESSA_EXACT, PRECESSA_ACCELERATED
    options = precessa_options(seed=3, method=method)
    if (method == PRECESSA_HYBRID) options%switch_at = 30
    ends = precessa_evolve(starts, precessa_target(a=10), options, 0_int64)
    print line, trim(precessa_status_name(ends(3)%status)), ends(1:2)%binary%theta1, ends(1:2)%t
  end do

  options = precessa_options(seed=3)
  call precessa_describe(starts(2), [character(20) :: "chip_averaged", "remnant_kick", "tau"], &
                         options, 1_int64, values, status)
  print line, trim(precessa_status_name(status)), values

  starts(1)%e = 0.4d0
  far = precessa_evolve(starts(1), precessa_target(frequency=20), options, 0_int64)
  print line, trim(precessa_status_name(far%status)), far%binary%theta1, far%binary%a, far%binary%e

  starts(1)%e = 0
  starts(1)%a = 0
  starts(1)%frequency = 20
  options = precessa_options(seed=3, method=PRECESSA_HYBRID, model=PRECESSA_MODEL_LVK)
  far = precessa_evolve(starts(1), precessa_target(frequency=5), options, 0_int64)
  print line, trim(precessa_status_name(far%status)), far%binary%theta1, far%binary%a

  call precessa_describe(starts(1), ["final_spin"], options, 0_int64, values(1:1), status)
  call precessa_describe(starts(1), ["final_spin"], options, 0_int64, values(2:2), status, .true.)
  if (.not. abs(values(2) - values(1)) < 0.05) error stop "at the ISCO"
  if (.not. abs(values(2) - values(1)) > 0) error stop "not evolved"
  if (precessa_timing_note(starts(1), far) /= PRECESSA_OK) error stop "the note on the timing"

  if (precessa_options_problem(options) /= "") error stop "good options have a problem"
  if (precessa_options_problem(precessa_options(method=9)) /= "no such method") error stop "method"
  if (any(precessa_is_failure(ends%status) .neqv. [.false., .false., .true.])) error stop "failures"
  if (ends(3)%status /= precessa_status_named("bad_chi1")) error stop "a status by its name"
  print line, trim(precessa_version())
end program
