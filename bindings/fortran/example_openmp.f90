! Threads share one model, and a sum over proton energies.
program example_openmp
  use, intrinsic :: iso_fortran_env, only: error_unit, real64
  use ppyield
  implicit none
  integer, parameter :: protons = 1000
  type(ppy_model) :: model
  real(real64) :: yield, total
  integer :: i, ier

  call ppy_open('sibyll', model, ier)
  call check(ier)

  total = 0
  !$omp parallel do private(yield, ier) reduction(+:total)
  do i = 1, protons
    call ppy_spectrum(model, PPY_GAMMA, 1d3 * i, 10d0, yield, ier)
    call check(ier)
    total = total + yield
  end do
  print '(es22.14)', total
  call ppy_close(model)

contains

  ! Each thread has its own last error.
  subroutine check(status)
    integer, intent(in) :: status
    if (status == PPY_OK) return
    write(error_unit, '(a)') ppy_last_error()
    error stop
  end subroutine

end program
