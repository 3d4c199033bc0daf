package org.mibox.graph.box;

/**
 * Turns each item into another, with nothing to fit. Ahead of all trainable boxes, it runs once for
 * all folds.
 */
public non-sealed interface Transform<I extends Shape, O extends Shape> extends Box {
  /** Answers with the output's shape before any data flows, or refuses the input. */
  O prepare(I in, Context context);

  /** Starts on a new recording or stream. */
  Step open(I in, Context context);
}
