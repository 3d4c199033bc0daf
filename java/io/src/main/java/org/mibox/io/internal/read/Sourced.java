package org.mibox.io.internal.read;

import java.nio.file.Path;
import java.util.List;

/** A recording that is read from files. */
@FunctionalInterface
public interface Sourced {
  /** Those of its headers, data, markers and labels. */
  List<Path> sources();
}
