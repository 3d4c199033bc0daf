package org.mibox.io.internal.protocol.fieldtrip;

/** Makes markers of a buffer's events. Samples are counted as the buffer counts them. */
interface EventLabels {
  /** Where the markers go. */
  interface Markers {
    void event(long sample, String label);

    void warn(String message);
  }

  void event(long sample, String type, String value, Markers to);

  /** Every event has been read that the buffer had when it held so many samples. */
  default void readUpTo(long samples, Markers to) {}

  /** Some events before the next were not read. */
  default void skipped() {}
}
