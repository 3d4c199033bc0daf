package org.mibox.graph.box;

/** A {@link SignalBox} at work. Its output must not depend on how the signal is cut into chunks. */
@FunctionalInterface
public interface SignalStep extends AutoCloseable {
  /** Turns the next samples into as many. The arrays may be longer than that. */
  void process(double[] in, int samples, double[] out);

  /** Forgets the past, as there is a gap in the signal. */
  default void reset() {}

  @Override
  default void close() {}
}
