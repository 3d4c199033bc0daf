package org.mibox.graph.internal.engine;

import java.util.Arrays;
import org.mibox.graph.box.Shape;

/**
 * Counts, for each sample, the channels that have stood still for half a second: a dropout, a dead
 * lead, or padding.
 */
final class Flatness {
  private final int longest;
  private final double[] last;
  private final int[] still;

  Flatness(Shape.Signal signal) {
    longest = (int) Math.max(32, signal.rate() / 2);
    last = new double[signal.size()];
    still = new int[signal.size()];
  }

  void measure(double[] samples, int count, double[] dead) {
    for (int t = 0; t < count; t++) {
      int found = 0;
      for (int c = 0; c < last.length; c++) {
        double value = samples[t * last.length + c];
        // Resampling leaves rounding on a constant.
        if (Math.abs(value - last[c]) > 1e-13 * Math.abs(value)) {
          still[c] = 0;
        } else if (still[c] < longest) {
          still[c]++;
        } else {
          found++;
        }
        last[c] = value;
      }
      dead[t] = found;
    }
  }

  void reset() {
    Arrays.fill(still, 0);
  }
}
