package org.mibox.graph.internal.engine;

import java.util.Arrays;

/**
 * Counts, for each sample, the channels that have stood still for half a second: a dropout, a dead
 * lead, or padding.
 */
final class Flatness {
  private final int longest;
  private final int width;
  private final double[] last;
  private final int[] still;
  private final double[] dead;
  private final Ring counts;

  /** The time after the last sample with a dead channel. */
  private long quietSince;

  /** Takes blocks of at most so many samples, and remembers {@code kept}. */
  Flatness(Plan plan, int block, long kept) {
    longest = plan.longestStill();
    width = plan.input().size();
    last = new double[width];
    still = new int[width];
    dead = new double[block];
    counts = new Ring(kept, 1);
  }

  void measure(long clock, double[] samples, int count) {
    Arrays.fill(dead, 0, count, 0);
    for (int c = 0; c < width && count > 0; c++) {
      // A channel that moves at both ends of a stretch shorter than the limit was never dead in it.
      for (int from = 0; from < count; from += longest) {
        int end = Math.min(count, from + longest);
        if (still[c] != 0 || !moves(samples, end - 1, c)) {
          follow(clock, samples, from, end, c);
        }
      }
      last[c] = samples[(count - 1) * width + c];
    }
    counts.write(clock, dead, count);
  }

  private void follow(long clock, double[] samples, int from, int end, int channel) {
    for (int t = from; t < end; t++) {
      if (moves(samples, t, channel)) {
        still[channel] = 0;
      } else if (still[channel] < longest) {
        still[channel]++;
      } else {
        dead[t]++;
        quietSince = Math.max(quietSince, clock + t + 1);
      }
    }
  }

  /** Resampling leaves rounding on a constant. */
  private boolean moves(double[] samples, int t, int channel) {
    double value = samples[t * width + channel];
    double before = t == 0 ? last[channel] : samples[(t - 1) * width + channel];
    return Math.abs(value - before) > 1e-13 * Math.abs(value);
  }

  /** The most channels that were dead at once, in so many samples from this time. */
  double mostDead(long from, int count) {
    return from >= quietSince ? 0 : counts.largest(from, count);
  }

  void reset() {
    Arrays.fill(still, 0);
    quietSince = 0;
  }
}
