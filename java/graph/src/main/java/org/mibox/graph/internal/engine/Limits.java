package org.mibox.graph.internal.engine;

import org.mibox.core.MiboxException;
import org.mibox.graph.box.Shape;

/** Sizes past which a scenario is refused before anything is allocated. */
final class Limits {
  private static final long MAX_VALUES = 1 << 26;

  private Limits() {}

  static <S extends Shape> S checked(S shape) {
    checked(shape.size());
    return shape;
  }

  static int checked(long values) {
    if (values > MAX_VALUES) {
      throw new MiboxException(
          "it would hold "
              + values
              + " values at once, and the limit is "
              + MAX_VALUES
              + "; use fewer channels, bands or samples");
    }
    return (int) values;
  }
}
