package org.mibox.core;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.blas.JavaBLAS;
import dev.ludovic.netlib.blas.NativeBLAS;
import dev.ludovic.netlib.lapack.JavaLAPACK;
import dev.ludovic.netlib.lapack.LAPACK;
import dev.ludovic.netlib.lapack.NativeLAPACK;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.mibox.internal.Platform;

/**
 * Binds netlib-java to libmibox's OpenBLAS. Its BLAS and its LAPACK load apart, as each lengthens
 * the start. They are not held by class initialisers, so that every caller gets a failure's reason.
 */
final class Netlib {
  private static final String PACKAGE = "dev.ludovic.netlib";

  /** The system's loader answers this name with the copy that libmibox has loaded. */
  private static final String OPENBLAS = "libopenblas.so.0";

  /** Held, as a logger that is collected forgets its level. */
  private static final Logger LOG = Logger.getLogger(PACKAGE);

  private static @Nullable BLAS blas;
  private static @Nullable LAPACK lapack;

  private Netlib() {}

  static synchronized BLAS blas() {
    if (blas == null) {
      blas =
          Platform.WINDOWS ? inJava(JavaBLAS::getInstance) : bind("blas", NativeBLAS::getInstance);
    }
    return blas;
  }

  static synchronized LAPACK lapack() {
    if (lapack == null) {
      lapack =
          Platform.WINDOWS
              ? inJava(JavaLAPACK::getInstance)
              : bind("lapack", NativeLAPACK::getInstance);
    }
    return lapack;
  }

  /** netlib has no native binding for Windows. */
  private static <T> T inJava(Supplier<T> translated) {
    LOG.setLevel(Level.OFF);
    return translated.get();
  }

  /** LAPACK in Java keeps Fortran's saved variables in static fields, so its calls take turns. */
  static void call(Consumer<LAPACK> routine) {
    LAPACK shared = lapack();
    if (Platform.WINDOWS) {
      synchronized (shared) {
        routine.accept(shared);
      }
    } else {
      routine.accept(shared);
    }
  }

  private static <T> T bind(String part, Supplier<T> nativeOnly) {
    // Loads libmibox, which loads OpenBLAS and keeps it to one thread.
    NativeLibrary.version();
    String property = PACKAGE + "." + part + ".nativeLibPath";
    // netlib chooses its library once, in the class that owns this logger.
    boolean chosen =
        LogManager.getLogManager().getLogger(PACKAGE + "." + part + ".InstanceBuilder") != null;
    if (chosen && !OPENBLAS.equals(System.getProperty(property))) {
      throw new UnsatisfiedLinkError(
          "other code has set up netlib's "
              + part
              + " without libmibox's OpenBLAS; start Java with -D"
              + property
              + "="
              + OPENBLAS);
    }
    System.setProperty(property, OPENBLAS);
    // It warns that Java's incubating vector module is absent, which only its fallback uses.
    LOG.setLevel(Level.OFF);
    try {
      return nativeOnly.get();
    } catch (RuntimeException e) {
      UnsatisfiedLinkError explained =
          new UnsatisfiedLinkError(
              "cannot load netlib's "
                  + part
                  + " on "
                  + OPENBLAS
                  + "; it needs glibc 2.34 or later, and to write and run a library in "
                  + System.getProperty("java.io.tmpdir")
                  + "; name another folder with -Djava.io.tmpdir");
      explained.initCause(e);
      throw explained;
    }
  }
}
