package org.mibox.graph.internal.hints;

import java.util.Optional;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Values;

/** A trainable box that may read covariances only through the power of fixed spatial filters. */
public interface PowerReader {
  /** Gives other filters in place of a band's {@code filters[count][channels]}. */
  @FunctionalInterface
  interface Swap {
    /** As many filters, over any number of channels. */
    double[][] apply(int band, double[][] filters);
  }

  /**
   * The fitted values with every set of filters swapped, in a fixed order; empty if the box reads
   * more than their power.
   */
  Optional<Values> swapFilters(Values values, Shape.Covariance in, Context context, Swap swap);
}
