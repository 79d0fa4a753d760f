package ppyield;

import java.io.File;
import java.lang.ref.Cleaner;
import java.util.List;
import java.util.function.ToIntBiFunction;
import java.util.function.ToIntFunction;

/**
 * A model of what protons make of gas or light. Energies are total energies in GeV, and angles are in radians.
 * Any thread may use a model, and any may close it.
 */
public final class Model extends ModelFunctions implements AutoCloseable {
  private static final Cleaner CLEANER = Cleaner.create();

  private final Cleaner.Cleanable closing;

  private Model(Handle handle) {
    super(handle);
    closing = CLEANER.register(this, handle::close);
  }

  private static Model opened(ToIntFunction<long[]> opening) {
    Native.load();
    long[] address = new long[1];
    Native.check(opening.applyAsInt(address));
    return new Model(new Handle(address[0]));
  }

  /**
   * Opens a model by the path of its table file, or by name, such as "sibyll". A name is looked for in the folders of
   * PPYIELD_DATA_PATH, and then in the jar.
   */
  public static Model open(String nameOrPath) {
    byte[] text = Native.terminated(nameOrPath);
    if (nameOrPath.isEmpty() || nameOrPath.contains("/") || nameOrPath.endsWith(".ppy")) {
      return opened(address -> ppyield_c.ppy_open(text, address));
    }
    String file = nameOrPath + ".ppy";
    for (String folder : System.getenv().getOrDefault("PPYIELD_DATA_PATH", "").split(":")) {
      if (!folder.isEmpty() && new File(folder, file).exists()) {
        return open(new File(folder, file).getPath());
      }
    }
    List<String> packed = List.of(Native.text(Native.resource("models")).split(";"));
    if (!packed.contains(nameOrPath)) {
      throw new PpyieldException(Status.NOT_FOUND, "model '" + nameOrPath + "' not found: the jar has "
          + String.join(", ", packed) + "; add its folder to PPYIELD_DATA_PATH or give its path");
    }
    return open(Native.resource(file));
  }

  /** Opens a model from the contents of a table file. */
  public static Model open(byte[] bytes) {
    return opened(address -> ppyield_c.ppy_open_memory(bytes, bytes.length, address));
  }

  /**
   * A model for a beam nucleus on a target nucleus, with energies per nucleon. (1, 1) is a proton and (1, 0) a neutron.
   * It shares this model's tables, and either may be closed first.
   */
  public Model nuclei(int beamA, int beamZ, int targetA, int targetZ) {
    return derived((parent, address) -> ppyield_c.ppy_nuclei(parent, beamA, beamZ, targetA, targetZ, address));
  }

  /** The same by name, such as "He4", "ism" or "cr", or for abundances by number, such as "p=1, He4=0.1". */
  public Model mixture(String beam, String target) {
    return derived(
        (parent, address) -> ppyield_c.ppy_mixture(parent, Native.terminated(beam), Native.terminated(target), address));
  }

  private Model derived(ToIntBiFunction<Long, long[]> deriving) {
    long parent = handle.acquire();
    try {
      return opened(address -> deriving.applyAsInt(parent, address));
    } finally {
      handle.release();
    }
  }

  /** The library's version. */
  public static String version() {
    Native.load();
    return Native.text(ppyield_c.ppy_version());
  }

  /** The codes of the model's particles. */
  public int[] particles() {
    return particles(particleCount());
  }

  /** The spectrum dN/dE in 1/GeV at many energies of the secondary. */
  public double[] spectrum(int pdg, double Ep, double[] E) {
    return spectrumGrid(pdg, new double[] {Ep}, E);
  }

  /** The spectrum dN/dE in 1/GeV at many energies of the secondary. */
  public double[] spectrum(Particle particle, double Ep, double[] E) {
    return spectrum(particle.code(), Ep, E);
  }

  /** The same into the caller's array. */
  public void spectrumInto(int pdg, double Ep, double[] E, double[] values) {
    spectrumGridInto(pdg, new double[] {Ep}, E, values);
  }

  /** The same into the caller's array. */
  public void spectrumInto(Particle particle, double Ep, double[] E, double[] values) {
    spectrumInto(particle.code(), Ep, E, values);
  }

  /** Makes later lookups throw IllegalStateException. Running ones finish. Closing twice is fine. */
  @Override
  public void close() {
    closing.clean();
  }
}
