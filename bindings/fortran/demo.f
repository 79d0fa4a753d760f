C     Pion and kaon yields of a 1 PeV proton on a proton at rest.
C     gfortran demo.f -lppyield
      PROGRAM DEMO
      IMPLICIT NONE
      INTEGER N, NP
      PARAMETER (N = 16, NP = 4)
      INTEGER*8 MODEL
      INTEGER IER, I, K, CODES(NP)
      DOUBLE PRECISION EP(N), E(N), Y(N), YIELD(N, NP), TOTAL(NP)
      DATA CODES /211, 111, 321, -321/
      DATA EP /N*1D6/

      CALL PPY_OPEN('sibyll', MODEL, IER)
      CALL CHECK(IER)

      DO 10 I = 1, N
         E(I) = 10D0**(0.4D0*I - 0.6D0)
   10 CONTINUE
      DO 20 K = 1, NP
         CALL PPY_SPECTRUM_ARRAY(MODEL, CODES(K), N, EP, E, YIELD(1, K),
     &                           IER)
         CALL CHECK(IER)
         CALL PPY_MULTIPLICITY(MODEL, CODES(K), EP(1), TOTAL(K), IER)
         CALL CHECK(IER)
   20 CONTINUE
      WRITE (*, 100) 'Spectra E dN/dE of a 1 PeV proton', 'E/GeV'
      WRITE (*, 110) (E(I), (E(I)*YIELD(I, K), K = 1, NP), I = 1, N)
      WRITE (*, 120) 'number', TOTAL

      DO 30 I = 1, N
         E(I) = 1D3
         Y(I) = 5.6D0 + 0.25D0*I
   30 CONTINUE
      DO 40 K = 1, NP
         CALL PPY_DISTRIBUTION_ARRAY(MODEL, CODES(K), N, EP, E, Y,
     &                               YIELD(1, K), IER)
         CALL CHECK(IER)
   40 CONTINUE
      WRITE (*, 100) 'Distributions E d2N/dEdy at E = 1 TeV', 'y'
      WRITE (*, 110) (Y(I), (E(I)*YIELD(I, K), K = 1, NP), I = 1, N)

      CALL PPY_CLOSE(MODEL)
  100 FORMAT (/, A, /, A12, 9X, 'pi+', 9X, 'pi0', 10X, 'K+', 10X, 'K-')
  110 FORMAT (1P, 5E12.4)
  120 FORMAT (A12, 1P, 4E12.4)
      END

      SUBROUTINE CHECK(IER)
      IMPLICIT NONE
      INTEGER IER
      CHARACTER*1000 TEXT
      IF (IER .NE. 0) THEN
         CALL PPY_LAST_ERROR(TEXT)
         WRITE (0, '(A)') TEXT(1:LEN_TRIM(TEXT))
         STOP 1
      END IF
      END
