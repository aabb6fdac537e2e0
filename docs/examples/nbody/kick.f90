program kick
  use, intrinsic :: iso_fortran_env, only: error_unit, int64
  use precessa
  implicit none
  type(precessa_units), parameter :: units = precessa_units(G=887.1278674d0, c=299792.458d0)
  type(precessa_pair) :: pair
  type(precessa_remnant) :: remnant
  integer(int64) :: mergers_so_far = 0

  pair = precessa_pair(m1=30, m2=20, chi1=[0.3d0, -0.4d0, 0.5d0], chi2=[-0.6d0, 0.1d0, 0.2d0], &
                       position=[0.06d0, 0d0, 0.08d0], velocity=[0d0, 200d0, 0d0])
  remnant = precessa_merge(pair, units, precessa_options(seed=7), mergers_so_far)
  if (remnant%status /= PRECESSA_OK) then
    write (error_unit, "(a)") trim(precessa_status_meaning(remnant%status))
  end if
  if (precessa_is_failure(remnant%status)) stop 1

  print "(a, 3f13.6)", "mass", remnant%mass
  print "(a, 3f13.6)", "spin", remnant%spin
  print "(a, 3f13.6)", "kick", remnant%kick
end program
