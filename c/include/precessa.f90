! precessa for Fortran 2008 and later. precessa.h describes the types and the procedures.
! Every type starts from zeros, which stand for the defaults.
module precessa
  use, intrinsic :: iso_c_binding, only: c_associated, c_char, c_double, c_f_pointer, c_int, &
                                         c_int64_t, c_null_char, c_ptr, c_size_t
  implicit none
  private
  public :: precessa_merge, precessa_evolve, precessa_describe, precessa_options_problem
  public :: precessa_is_failure, precessa_status_name, precessa_status_meaning
  public :: precessa_status_named, precessa_timing_note, precessa_version

  integer(c_int), parameter, public :: PRECESSA_OK = 0, PRECESSA_BAD_CALL = -1
  integer(c_int), parameter, public :: PRECESSA_EXACT = 0, PRECESSA_RK45 = 1, PRECESSA_ORBIT = 2
  integer(c_int), parameter, public :: PRECESSA_HYBRID = 3, PRECESSA_ACCELERATED = 4
  integer(c_int), parameter, public :: PRECESSA_MODEL_PAPER = 0, PRECESSA_MODEL_LVK = 1
  integer(c_int), parameter, public :: PRECESSA_MODEL_PESUMMARY = 2

  type, bind(c), public :: precessa_options
    integer(c_int64_t) :: seed = 0
    integer(c_int) :: method = 0, model = 0
    real(c_double) :: tolerance = 0, switch_at = 0, plunge = 0
    real(c_double) :: reserved(11) = 0
  end type

  type, bind(c), public :: precessa_units
    real(c_double) :: G = 0, c = 0
  end type

  type, bind(c), public :: precessa_pair
    real(c_double) :: m1 = 0, m2 = 0, chi1(3) = 0, chi2(3) = 0
    real(c_double) :: l(3) = 0, a = 0, e = 0
    real(c_double) :: position(3) = 0, velocity(3) = 0
    real(c_double) :: reserved(5) = 0
  end type

  type, bind(c), public :: precessa_remnant
    real(c_double) :: mass = 0, spin(3) = 0, kick(3) = 0, normal(3) = 0, delay = 0
    real(c_double) :: reserved(4) = 0
    integer(c_int) :: status = 0
  end type

  type, bind(c), public :: precessa_binary
    real(c_double) :: q = 0, chi1 = 0, chi2 = 0, theta1 = 0, theta2 = 0, deltaphi = 0
    real(c_double) :: a = 0, e = 0, p = 0, frequency = 0, total_mass = 0, lambda1 = 0, lambda2 = 0
    real(c_double) :: reserved(3) = 0
  end type

  type, bind(c), public :: precessa_target
    real(c_double) :: a = 0, frequency = 0
  end type

  type, bind(c), public :: precessa_arrival
    type(precessa_binary) :: binary
    real(c_double) :: t = 0
    real(c_double) :: reserved(6) = 0
    integer(c_int) :: status = 0
  end type

  ! Each takes one binary or an array of them. Element i of an array gets `index + i - 1`.
  interface precessa_merge
    module procedure merge_one, merge_many
  end interface
  interface precessa_evolve
    module procedure evolve_one, evolve_many
  end interface

  interface
    integer(c_size_t) function c_merge(count, pairs, units, options, index, remnants) &
        bind(c, name="precessa_merge_many")
      import
      integer(c_size_t), value :: count
      type(precessa_pair), intent(in) :: pairs(*)
      type(precessa_units), intent(in) :: units
      type(precessa_options), intent(in) :: options
      integer(c_int64_t), value :: index
      type(precessa_remnant), intent(inout) :: remnants(*)
    end function

    integer(c_size_t) function c_evolve(count, starts, to, options, index, arrivals) &
        bind(c, name="precessa_evolve_many")
      import
      integer(c_size_t), value :: count
      type(precessa_binary), intent(in) :: starts(*)
      type(precessa_target), intent(in) :: to
      type(precessa_options), intent(in) :: options
      integer(c_int64_t), value :: index
      type(precessa_arrival), intent(inout) :: arrivals(*)
    end function

    integer(c_int) function c_describe(binary, count, quantities, options, index, values) &
        bind(c, name="precessa_describe")
      import
      type(precessa_binary), intent(in) :: binary
      integer(c_size_t), value :: count
      integer(c_int), intent(in) :: quantities(*)
      type(precessa_options), intent(in) :: options
      integer(c_int64_t), value :: index
      real(c_double), intent(out) :: values(*)
    end function

    integer(c_int) function precessa_timing_note(start, arrival) bind(c)
      import
      type(precessa_binary), intent(in) :: start
      type(precessa_arrival), intent(in) :: arrival
    end function

    integer(c_int) function c_quantity_named(name) bind(c, name="precessa_quantity_named")
      import
      character(kind=c_char), intent(in) :: name(*)
    end function

    pure integer(c_int) function c_is_failure(status) bind(c, name="precessa_is_failure")
      import
      integer(c_int), value :: status
    end function

    integer(c_int) function c_status_named(name) bind(c, name="precessa_status_named")
      import
      character(kind=c_char), intent(in) :: name(*)
    end function

    type(c_ptr) function c_status_name(status) bind(c, name="precessa_status_name")
      import
      integer(c_int), value :: status
    end function

    type(c_ptr) function c_status_meaning(status) bind(c, name="precessa_status_meaning")
      import
      integer(c_int), value :: status
    end function

    type(c_ptr) function c_options_problem(options) bind(c, name="precessa_options_problem")
      import
      type(precessa_options), intent(in) :: options
    end function

    type(c_ptr) function c_version() bind(c, name="precessa_version")
      import
    end function
  end interface
  procedure(c_describe), bind(c, name="precessa_describe_at_isco") :: c_describe_at_isco

contains

  ! All are recursive, so that their variables are on the stack of the calling thread.

  recursive function merge_many(pairs, units, options, index) result(remnants)
    type(precessa_pair), intent(in) :: pairs(:)
    type(precessa_units), intent(in) :: units
    type(precessa_options), intent(in) :: options
    integer(c_int64_t), intent(in) :: index
    type(precessa_remnant) :: remnants(size(pairs))
    integer(c_size_t) :: failures
    failures = c_merge(size(pairs, kind=c_size_t), pairs, units, options, index, remnants)
  end function

  recursive type(precessa_remnant) function merge_one(pair, units, options, index) result(remnant)
    type(precessa_pair), intent(in) :: pair
    type(precessa_units), intent(in) :: units
    type(precessa_options), intent(in) :: options
    integer(c_int64_t), intent(in) :: index
    type(precessa_remnant) :: remnants(1)
    remnants = merge_many([pair], units, options, index)
    remnant = remnants(1)
  end function

  recursive function evolve_many(starts, to, options, index) result(arrivals)
    type(precessa_binary), intent(in) :: starts(:)
    type(precessa_target), intent(in) :: to
    type(precessa_options), intent(in) :: options
    integer(c_int64_t), intent(in) :: index
    type(precessa_arrival) :: arrivals(size(starts))
    integer(c_size_t) :: failures
    failures = c_evolve(size(starts, kind=c_size_t), starts, to, options, index, arrivals)
  end function

  recursive type(precessa_arrival) function evolve_one(start, to, options, index) result(arrival)
    type(precessa_binary), intent(in) :: start
    type(precessa_target), intent(in) :: to
    type(precessa_options), intent(in) :: options
    integer(c_int64_t), intent(in) :: index
    type(precessa_arrival) :: arrivals(1)
    arrivals = evolve_many([start], to, options, index)
    arrival = arrivals(1)
  end function

  ! Sets values(i) to the quantity called names(i): where the binary is, or at the ISCO.
  recursive subroutine precessa_describe(binary, names, options, index, values, status, at_isco)
    type(precessa_binary), intent(in) :: binary
    character(*), intent(in) :: names(:)
    type(precessa_options), intent(in) :: options
    integer(c_int64_t), intent(in) :: index
    real(c_double), intent(out) :: values(size(names))
    integer(c_int), intent(out) :: status
    logical, intent(in), optional :: at_isco
    integer(c_int) :: quantities(size(names))
    integer(c_size_t) :: count
    integer :: i
    count = size(names, kind=c_size_t)
    do i = 1, size(names)
      quantities(i) = c_quantity_named(trim(names(i))//c_null_char)
    end do
    if (present(at_isco)) then
      if (at_isco) then
        status = c_describe_at_isco(binary, count, quantities, options, index, values)
        return
      end if
    end if
    status = c_describe(binary, count, quantities, options, index, values)
  end subroutine

  elemental logical function precessa_is_failure(status)
    integer(c_int), intent(in) :: status
    precessa_is_failure = c_is_failure(status) /= 0
  end function

  recursive integer(c_int) function precessa_status_named(name)
    character(*), intent(in) :: name
    precessa_status_named = c_status_named(trim(name)//c_null_char)
  end function

  ! Texts are padded with blanks: gfortran shares the length of an allocated one among threads.

  recursive character(40) function precessa_status_name(status) result(text)
    integer(c_int), intent(in) :: status
    call copy(c_status_name(status), text)
  end function

  recursive character(400) function precessa_status_meaning(status) result(text)
    integer(c_int), intent(in) :: status
    call copy(c_status_meaning(status), text)
  end function

  ! Blank if they have none.
  recursive character(400) function precessa_options_problem(options) result(text)
    type(precessa_options), intent(in) :: options
    call copy(c_options_problem(options), text)
  end function

  recursive character(40) function precessa_version() result(text)
    call copy(c_version(), text)
  end function

  recursive subroutine copy(address, text)
    type(c_ptr), intent(in) :: address
    character(*), intent(out) :: text
    character(kind=c_char), pointer :: letters(:)
    integer :: i
    text = ""
    if (.not. c_associated(address)) return
    call c_f_pointer(address, letters, [len(text)])
    do i = 1, len(text)
      if (letters(i) == c_null_char) return
      text(i:i) = letters(i)
    end do
  end subroutine

end module
