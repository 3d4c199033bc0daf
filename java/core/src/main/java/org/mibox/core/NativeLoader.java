package org.mibox.core;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Loads the library that the property {@code mibox.native} names, or else the one in the jar. */
final class NativeLoader {
  private static final String OVERRIDE = "mibox.native";

  private NativeLoader() {}

  static void load() {
    try {
      String path = System.getProperty(OVERRIDE);
      if (path != null) {
        System.load(Path.of(path).toAbsolutePath().toString());
      } else {
        loadBundled();
      }
    } catch (IOException | UnsatisfiedLinkError e) {
      UnsatisfiedLinkError explained =
          new UnsatisfiedLinkError(
              "cannot load libmibox: "
                  + e.getMessage()
                  + "; install OpenBLAS and FFTW, or name a build of libmibox_jni.so with -D"
                  + OVERRIDE);
      explained.initCause(e);
      throw explained;
    }
  }

  private static void loadBundled() throws IOException {
    String architecture = System.getProperty("os.arch");
    try (InputStream bundled =
        NativeLoader.class.getResourceAsStream("native/" + architecture + "/libmibox_jni.so")) {
      if (bundled == null) {
        throw new IOException("this jar holds none for " + architecture);
      }
      Path copy = Files.createTempFile("libmibox_jni", ".so");
      try {
        try (OutputStream out = Files.newOutputStream(copy)) {
          bundled.transferTo(out);
        }
        System.load(copy.toAbsolutePath().toString());
      } finally {
        Files.delete(copy);
      }
    }
  }
}
