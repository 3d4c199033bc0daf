package org.mibox.graph.box;

/** Says which rate a scenario works at. It alone reads the input, which the engine resamples. */
public non-sealed interface RateBox extends Box {
  /** Answers with the input's shape at that rate. */
  Shape.Signal prepare(Shape.Signal in, Context context);
}
