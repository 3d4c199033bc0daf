package org.mibox.graph.internal.hints;

/** A signal box that passes every channel through the same filters, as libmibox's banks do. */
public interface LinearFilter {
  /** Whether {@link #coefficients} are taps, and not second-order sections. */
  boolean isFir();

  /** A row for each band. */
  double[][] coefficients(double rate);
}
