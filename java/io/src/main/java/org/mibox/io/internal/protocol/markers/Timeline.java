package org.mibox.io.internal.protocol.markers;

/**
 * Finds the sample that was measured at a time, from when the chunks of an unbroken signal came. A
 * chunk can come late but never early, so of those around that time, the one that was held up least
 * tells best.
 */
final class Timeline {
  /** How far back chunks count, in seconds: too short for an amplifier's clock to drift. */
  private static final double REACH = 1;

  private static final int KEPT = 1 << 13;

  private final double rate;
  private final long[] samples = new long[KEPT];
  private final double[] times = new double[KEPT];
  private long count;

  /** Takes the samples that come in a second. */
  Timeline(double rate) {
    this.rate = rate;
  }

  /** Takes a chunk's last sample, and a time by which it had been measured. */
  void add(long sample, double time) {
    samples[(int) (count % KEPT)] = sample;
    times[(int) (count++ % KEPT)] = time;
  }

  boolean isEmpty() {
    return count == 0;
  }

  void clear() {
    count = 0;
  }

  long sampleAt(double time) {
    double best = Double.NEGATIVE_INFINITY;
    double oldest = Double.NEGATIVE_INFINITY;
    for (long i = count - 1; i >= Math.max(0, count - KEPT); i--) {
      int at = (int) (i % KEPT);
      if (times[at] < oldest) {
        break;
      } else if (times[at] <= time) {
        // From the last chunk before that time, which a stall may have put long before.
        oldest = Math.max(oldest, times[at] - REACH);
      }
      best = Math.max(best, samples[at] + (time - times[at]) * rate);
    }
    return Math.round(best);
  }
}
