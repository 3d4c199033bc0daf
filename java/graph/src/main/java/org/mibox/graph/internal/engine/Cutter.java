package org.mibox.graph.internal.engine;

/** Keeps what windows need of the filtered signal, and turns each into the estimator's input. */
interface Cutter extends AutoCloseable {
  /** Takes the next samples of every signal link, which begin at this time. */
  void write(long clock, double[][] signals, int count);

  /** Gives {@code into} the items of a cue's window, which hold until the next call. */
  void cut(long cue, int window, Window into);

  /** The same, for the window that lies a hop after the last such, or is the first. */
  default void slide(long cue, int window, Window into) {
    cut(cue, window, into);
  }

  /** Forgets the past; the clock starts again from 0. */
  default void reset() {}

  @Override
  void close();
}
