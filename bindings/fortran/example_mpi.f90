! Rank 0 reads the table file and broadcasts it, so that a cluster's file system sees one reader. The ranks then
! share a sum over proton energies.
!   mpirun -n 4 ./example_mpi PATH/sibyll.ppy
program example_mpi
  use, intrinsic :: iso_fortran_env, only: error_unit, int8, real64
  use mpi_f08
  use ppyield
  implicit none
  integer, parameter :: protons = 1000
  integer(int8), allocatable :: bytes(:)
  type(ppy_model) :: model
  character(4096) :: path
  real(real64) :: yield, mine, total
  integer :: rank, ranks, length, unit, i, ier

  call MPI_Init()
  call MPI_Comm_rank(MPI_COMM_WORLD, rank)
  call MPI_Comm_size(MPI_COMM_WORLD, ranks)

  if (rank == 0) then
    call get_command_argument(1, path)
    open(newunit=unit, file=path, access='stream', action='read', status='old')
    inquire(unit, size=length)
    allocate(bytes(length))
    read(unit) bytes
    close(unit)
  end if
  call MPI_Bcast(length, 1, MPI_INTEGER, 0, MPI_COMM_WORLD)
  if (rank /= 0) allocate(bytes(length))
  call MPI_Bcast(bytes, length, MPI_BYTE, 0, MPI_COMM_WORLD)
  call ppy_open_memory(bytes, model, ier)
  call check(ier)
  deallocate(bytes)

  mine = 0
  do i = 1 + rank, protons, ranks
    call ppy_spectrum(model, PPY_GAMMA, 1d3 * i, 10d0, yield, ier)
    call check(ier)
    mine = mine + yield
  end do
  call MPI_Reduce(mine, total, 1, MPI_DOUBLE_PRECISION, MPI_SUM, 0, MPI_COMM_WORLD)
  if (rank == 0) print '(es22.14)', total

  call ppy_close(model)
  call MPI_Finalize()

contains

  subroutine check(status)
    integer, intent(in) :: status
    if (status == PPY_OK) return
    write(error_unit, '(a)') ppy_last_error()
    call MPI_Abort(MPI_COMM_WORLD, 1)
  end subroutine

end program
