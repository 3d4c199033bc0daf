package org.mibox.app.designer.watch;

import java.lang.invoke.VarHandle;
import org.mibox.core.live.StreamInfo;

/**
 * The last seconds of a stream, counted in samples. One thread writes and never waits; another
 * reads, and learns afterwards whether it was overtaken.
 */
final class Backlog {
  private static final double SECONDS = 20;
  private static final int MOST_VALUES = 1 << 22;

  private final int width;
  private final int capacity;
  private final double[] values;

  /** Where the samples end that are being written. */
  private volatile long claimed;

  private volatile long written;
  private volatile long unbrokenSince;

  Backlog(StreamInfo stream) {
    width = stream.channels().size();
    capacity =
        (int) Math.min(Math.max(1024, SECONDS * stream.rate()), MOST_VALUES / (double) width);
    values = new double[capacity * width];
  }

  void add(double[] samples, int count) {
    long first = written;
    claimed = first + count;
    VarHandle.storeStoreFence();
    for (int t = 0; t < count; t++) {
      System.arraycopy(samples, t * width, values, place(first + t), width);
    }
    written = first + count;
  }

  void gap() {
    unbrokenSince = written;
  }

  long written() {
    return written;
  }

  long unbrokenSince() {
    return unbrokenSince;
  }

  /** Where a new reader begins: with some past to show, and with time to spare. */
  long start() {
    return Math.max(written - capacity / 2, unbrokenSince);
  }

  /** Returns false if any of the samples has been overwritten. */
  boolean read(long first, int count, double[] out) {
    for (int t = 0; t < count; t++) {
      System.arraycopy(values, place(first + t), out, t * width, width);
    }
    VarHandle.acquireFence();
    return claimed - capacity <= first;
  }

  private int place(long sample) {
    return (int) (sample % capacity) * width;
  }
}
