package org.mibox.core;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.UUID;
import org.mibox.internal.Platform;

/** Loads the library that the property {@code mibox.native} names, or else the one in the jar. */
final class NativeLoader {
  private static final String OVERRIDE = "mibox.native";
  private static final String LIBRARY = System.mapLibraryName("mibox_jni");
  private static final String OPENBLAS = "libopenblas.dll";

  /** Windows has no OpenBLAS of its own, so that of this artifact is taken if it is there. */
  private static final String OPENBLAS_FOLDER = "/org/bytedeco/openblas/windows-x86_64/";

  private NativeLoader() {}

  static void load() {
    try {
      String path = System.getProperty(OVERRIDE);
      if (path != null) {
        loadFile(Path.of(path).toAbsolutePath());
      } else {
        loadBundled();
      }
    } catch (IOException | UnsatisfiedLinkError e) {
      UnsatisfiedLinkError explained =
          new UnsatisfiedLinkError(
              "cannot load libmibox: "
                  + e.getMessage()
                  + (Platform.WINDOWS
                      ? "; put libopenblas.dll on the PATH, or org.bytedeco:openblas for"
                          + " windows-x86_64 on the class path"
                      : "; install OpenBLAS and FFTW")
                  + ", or name a build of "
                  + LIBRARY
                  + " with -D"
                  + OVERRIDE);
      explained.initCause(e);
      throw explained;
    }
  }

  private static void loadFile(Path library) {
    // Windows looks beside java.exe for what a library needs, and not beside the library.
    Path openblas = library.resolveSibling(OPENBLAS);
    if (Platform.WINDOWS && Files.exists(openblas)) {
      System.load(openblas.toString());
    }
    System.load(library.toString());
  }

  private static void loadBundled() throws IOException {
    String system = (Platform.WINDOWS ? "windows-" : "") + System.getProperty("os.arch");
    byte[] library =
        resource("native/" + system + "/" + LIBRARY)
            .orElseThrow(() -> new IOException("this jar holds none for " + system));
    if (Platform.WINDOWS) {
      Optional<byte[]> openblas = resource(OPENBLAS_FOLDER + OPENBLAS);
      if (openblas.isPresent()) {
        loadKept(OPENBLAS, openblas.get());
      }
      loadKept(LIBRARY, library);
      return;
    }
    Path copy = Files.createTempFile("libmibox_jni", ".so");
    try {
      try (OutputStream out = Files.newOutputStream(copy)) {
        out.write(library);
      }
      System.load(copy.toAbsolutePath().toString());
    } finally {
      Files.delete(copy);
    }
  }

  private static Optional<byte[]> resource(String name) throws IOException {
    try (InputStream in = NativeLoader.class.getResourceAsStream(name)) {
      return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
    }
  }

  /** Windows cannot delete a loaded library, so all of a user's programs share one copy. */
  private static void loadKept(String name, byte[] library) throws IOException {
    Path folder =
        Path.of(System.getProperty("java.io.tmpdir"), "mibox-" + UUID.nameUUIDFromBytes(library));
    Path copy = Files.createDirectories(folder).resolve(name).toAbsolutePath();
    Path partial = Files.write(Files.createTempFile(folder, name, ".part"), library);
    try {
      Files.move(partial, copy, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException inUse) {
      if (Files.mismatch(partial, copy) >= 0) {
        throw inUse;
      }
    } finally {
      Files.deleteIfExists(partial);
    }
    System.load(copy.toString());
  }
}
