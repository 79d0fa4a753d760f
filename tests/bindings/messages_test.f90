! Each thread fails with a message of its own length, and must read that whole.
program messages_test
  use ppyield
  implicit none
  integer :: i, ier, wrong

  wrong = 0
  !$omp parallel do private(ier) reduction(+:wrong) schedule(static, 1)
  do i = 0, 999999
    call ppy_refuse(repeat('x', 1 + 60 * mod(i, 4)), ier)
    if (ppy_last_error() /= repeat('x', 1 + 60 * mod(i, 4))) wrong = wrong + 1
    if (len(ppy_last_error()) /= 1 + 60 * mod(i, 4)) wrong = wrong + 1
  end do
  print '(i0)', wrong
end program
