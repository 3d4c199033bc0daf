package org.mibox.internal.fit;

import org.mibox.graph.box.Context;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Trials;

/** A deciding box that can be fitted again on the same items with other labels, at little cost. */
public interface Relabellable<I extends Shape> {
  /** All of a fit and its test that no label reaches. */
  interface Refits extends AutoCloseable {
    /** For each test item, what the box would give if the training rows had these labels. */
    double[][] probabilities(int[] labels);

    @Override
    void close();
  }

  /** The box starts afresh at each recording of the test items, whose labels mean nothing. */
  Refits refits(Trials training, Trials test, I in, Context context);
}
