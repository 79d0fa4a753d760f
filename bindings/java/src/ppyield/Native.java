package ppyield;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Loads the native library, and converts what crosses into it. */
final class Native {
  private static final String LIBRARY = "libppyield_jni.so";
  private static boolean loaded;

  private Native() {}

  /** Unpacks the library into a private folder, and deletes it once loaded, so that a killed run leaves nothing. */
  static synchronized void load() {
    if (loaded) {
      return;
    }
    try {
      Path folder = Files.createTempDirectory("ppyield");
      Path library = folder.resolve(LIBRARY);
      try {
        System.load(Files.write(library, resource(LIBRARY)).toAbsolutePath().toString());
        loaded = true;
      } finally {
        // On NFS the folder cannot go while the library is in use, which is no failure.
        library.toFile().delete();
        folder.toFile().delete();
      }
    } catch (IOException failure) {
      throw new UncheckedIOException("cannot unpack ppyield's native library; check java.io.tmpdir", failure);
    }
  }

  static byte[] resource(String name) {
    try (InputStream stream = Native.class.getResourceAsStream("native/" + name)) {
      if (stream == null) {
        throw new IOException("there is no such entry");
      }
      return stream.readAllBytes();
    } catch (IOException failure) {
      throw new UncheckedIOException("cannot read ppyield/native/" + name + " from the jar", failure);
    }
  }

  static void check(int status) {
    if (status != Status.OK.code()) {
      throw new PpyieldException(Status.of(status), text(ppyield_c.ppy_last_error()));
    }
  }

  static int size(int... extents) {
    int product = 1;
    for (int extent : extents) {
      product = Math.multiplyExact(product, extent);
    }
    return product;
  }

  static void checkLength(String name, double[] array, int... extents) {
    if (array.length != size(extents)) {
      throw new IllegalArgumentException(name + " has " + array.length + " elements, but needs " + size(extents));
    }
  }

  static void checkApart(String name, double[] input, double[] output) {
    if (input == output && output.length > 0) {
      throw new IllegalArgumentException("the output is the same array as " + name);
    }
  }

  static byte[] terminated(String text) {
    if (text.indexOf('\0') >= 0) {
      throw new IllegalArgumentException("a name or path cannot hold a NUL character");
    }
    return (text + '\0').getBytes(UTF_8);
  }

  static String text(byte[] bytes) {
    return new String(bytes, UTF_8);
  }

  static String text(long address) {
    return text(ppyield_c.text_at(address));
  }
}
