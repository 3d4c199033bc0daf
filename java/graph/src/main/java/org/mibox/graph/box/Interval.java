package org.mibox.graph.box;

/** A stretch of time in seconds, with {@code start < end}. */
public record Interval(double start, double end) {
  public Interval {
    if (!(start < end && Double.isFinite(end - start))) {
      throw new IllegalArgumentException("the start must come before the end");
    }
  }
}
