package org.mibox.graph.internal.engine;

/**
 * Keeps what a front's windows need of the filtered signal, and turns a window into the frontier's
 * items.
 */
interface Cutter extends AutoCloseable {
  /** Takes the next samples of every signal link, which begin at this time. */
  void write(long clock, double[][] signals, int count);

  /** The items of a cue's window, which hold until the next call. */
  double[][] cut(long cue, int window);

  /** Forgets the past; the clock starts again from 0. */
  default void reset() {}

  @Override
  void close();
}
