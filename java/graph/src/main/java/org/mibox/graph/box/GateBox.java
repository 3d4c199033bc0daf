package org.mibox.graph.box;

import java.util.function.Predicate;

/**
 * Passes epochs on unchanged, but may reject them. A trial with a rejected window is not trained
 * on, and gets no decision.
 */
public non-sealed interface GateBox extends Box {
  /** Starts on a new recording or stream. The test is true for an epoch that is to be rejected. */
  Predicate<double[]> open(Shape.Epoch in, Context context);

  /** It leaves the epoch as it is. */
  default Shape.Epoch prepare(Shape.Epoch in, Context context) {
    return in;
  }
}
