import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import ppyield.Model;
import ppyield.Particle;
import ppyield.PpyieldException;
import ppyield.Status;

public class ModelTest {
  private static final Path TABLE = Path.of(System.getProperty("prefix"), "share/ppyield/koers2006.ppy");
  private static final double FORMULA = 0.2260900783; // pi+ at 3 GeV from 1e3 GeV

  @Rule public TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void particlesAndArrays() {
    try (Model m = Model.open("koers2006")) {
      assertEquals(FORMULA, m.spectrum(Particle.PI_PLUS, 1e3, 3), 2e-4);
      assertEquals(FORMULA, m.spectrum(Particle.PI_PLUS, 1e3, new double[] {1, 3})[1], 2e-4);
      assertEquals(FORMULA, m.spectrum(211, new double[] {1e3}, new double[] {3})[0], 2e-4);
      assertEquals(0, m.spectrum(211, new double[0], new double[0]).length);
      assertArrayEquals(Arrays.stream(Particle.values()).mapToInt(Particle::code).toArray(), m.particles());
    }
    try (Model m = Model.open("sibyll")) {
      assertEquals(Particle.ANTINEUTRON, m.particles()[17]);
      assertEquals(1.72, m.multiplicity(Particle.PROTON, 1e4), 0.03);
    }
  }

  @Test
  public void fillsTheCallersArray() {
    try (Model m = Model.open("koers2006")) {
      double[] E = {1, 3};
      double[] values = new double[2];
      m.spectrumInto(Particle.PI_PLUS, 1e3, E, values);
      assertEquals(FORMULA, values[1], 2e-4);
      m.isotropicSpectrumInto(Particle.GAMMA, 1e4, 1e2, E, values);
      assertArrayEquals(m.isotropicSpectrum(22, 1e4, 1e2, E), values, 0);
      assertThrows(IllegalArgumentException.class, () -> m.spectrumInto(211, 1e3, E, new double[3]));
      assertThrows(IllegalArgumentException.class, () -> m.spectrumInto(211, 1e3, E, E));
      // More elements than are pinned.
      double[] many = new double[1 << 20];
      Arrays.fill(many, 3);
      assertEquals(FORMULA, m.spectrum(211, 1e3, many)[many.length - 1], 2e-4);
    }
  }

  @Test
  public void theCollectorRunsDuringASlowCall() throws Exception {
    double[] energies = new double[2000];
    Arrays.fill(energies, 3);
    double[] values = new double[energies.length];
    try (Model m = Model.open("koers2006")) {
      Thread worker = new Thread(() -> m.isotropicSpectrumInto(22, 1e4, 1e2, energies, values));
      worker.start();
      while (worker.isAlive() && !Arrays.stream(worker.getStackTrace()).limit(1).anyMatch(ModelTest::isOurNative)) {
        Thread.yield();
      }
      Thread.sleep(20);
      // With the arrays pinned, the collection would be put off until the call has ended.
      WeakReference<Object> garbage = new WeakReference<>(new Object());
      System.gc();
      assertTrue(garbage.get() == null && worker.isAlive());
      worker.join();
      assertTrue(values[1999] > 0);
    }
  }

  private static boolean isOurNative(StackTraceElement frame) {
    return frame.isNativeMethod() && frame.getMethodName().startsWith("ppy_");
  }

  @Test
  public void opensBytesAndAnyPath() throws Exception {
    Path copy = Files.copy(TABLE, folder.getRoot().toPath().resolve("a \uD83D\uDE80 \u00e9.ppy"));
    try (Model byPath = Model.open(copy.toString()); Model byBytes = Model.open(Files.readAllBytes(TABLE))) {
      assertEquals(byPath.spectrum(22, 1e4, 1), byBytes.spectrum(22, 1e4, 1), 0);
    }
  }

  @Test
  public void misuseIsAnException() {
    assertEquals(Status.NOT_FOUND, assertThrows(PpyieldException.class, () -> Model.open("none")).status());
    assertThrows(IllegalArgumentException.class, () -> Model.open("koers2006\0"));
    assertThrows(NullPointerException.class, () -> Model.open((byte[]) null));
    Model m = Model.open("koers2006");
    assertThrows(IllegalArgumentException.class, () -> m.spectrum(211, new double[2], new double[3]));
    assertThrows(IllegalArgumentException.class, () -> m.collisionDensityArray(211, new double[4], new double[4], new double[4]));
    assertThrows(NullPointerException.class, () -> m.spectrum(211, 1e4, null));
    assertThrows(ArithmeticException.class, () -> m.spectrumGrid(211, new double[1 << 16], new double[1 << 16]));
    m.close();
    m.close();
    assertThrows(IllegalStateException.class, () -> m.spectrum(211, 1e4, 1));
  }

  @Test
  public void closingWhileAnotherThreadLooksUp() throws Exception {
    double[] energies = new double[100_000];
    Arrays.fill(energies, 3);
    for (int round = 0; round < 10; round++) {
      Model m = Model.open("koers2006");
      CountDownLatch started = new CountDownLatch(1);
      CompletableFuture<Void> worker = CompletableFuture.runAsync(() -> {
        while (true) {
          started.countDown();
          assertEquals(FORMULA, m.spectrum(211, 1e3, energies)[99_999], 2e-4);
        }
      });
      started.await();
      Thread.sleep(round);
      m.close();
      assertTrue(assertThrows(ExecutionException.class, worker::get).getCause() instanceof IllegalStateException);
    }
  }
}
