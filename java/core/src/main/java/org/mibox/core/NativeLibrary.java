package org.mibox.core;

/** Facts about the loaded libmibox. */
public final class NativeLibrary {
  private NativeLibrary() {}

  /** The version, as {@code major.minor.patch}. */
  public static String version() {
    return Native.describe(false);
  }

  /** The kernels in use: {@code avx512}, {@code avx2}, {@code neon} or {@code portable}. */
  public static String kernelPath() {
    return Native.describe(true);
  }
}
