package org.mibox.internal;

import java.io.File;
import java.nio.file.Path;

/** What differs between Linux and Windows. */
public final class Platform {
  public static final boolean WINDOWS = File.separatorChar == '\\';

  /** How a shared library's name ends. */
  public static final String LIBRARY_SUFFIX = WINDOWS ? ".dll" : ".so";

  private Platform() {}

  /** A path as pages and stored files have it: with slashes, which both systems read. */
  public static String withSlashes(Path path) {
    return withSlashes(path.toString());
  }

  /** As {@link #withSlashes(Path)}. */
  public static String withSlashes(String path) {
    return path.replace(File.separatorChar, '/');
  }
}
