package org.mibox.core.signal;

/** A stretch of signal with no gap, in seconds. Its onset is on the clock of the events. */
public record Segment(double onset, double duration) {
  /** The number of samples that it holds of a channel with this rate. */
  public long samples(double rate) {
    return Math.round(duration * rate);
  }
}
