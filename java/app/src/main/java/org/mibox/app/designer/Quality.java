package org.mibox.app.designer;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** What one channel's last second looks like. */
enum Quality {
  GOOD,
  FLAT,
  RAILED,
  MAINS,
  NOISY;

  /** In microvolts. No offset of an electrode is this large; a 24-bit converter's limit is. */
  private static final double RAIL = 100_000;

  private static final double LEAST_SWING = 0.1;
  private static final double MOST_HUM = 20;
  private static final double MOST_RMS = 100;

  /** Takes a second of raw samples, in any rotation. */
  static Quality of(double[] second) {
    DoubleSummaryStatistics range = Arrays.stream(second).summaryStatistics();
    if (!(range.getMax() - range.getMin() >= LEAST_SWING)) {
      return Math.abs(range.getMax()) > RAIL ? RAILED : FLAT;
    }
    long clipped =
        Arrays.stream(second)
            .filter(value -> value == range.getMax() || value == range.getMin())
            .count();
    if (clipped > second.length / 4) {
      return RAILED;
    }
    double hum = Math.max(rms(second, 50), rms(second, 60));
    double power =
        Arrays.stream(second)
            .map(value -> Math.pow(value - range.getAverage(), 2))
            .average()
            .orElse(0);
    return power - hum * hum > MOST_RMS * MOST_RMS ? NOISY : hum > MOST_HUM ? MAINS : GOOD;
  }

  private static double rms(double[] second, int hertz) {
    double real = 0;
    double imaginary = 0;
    for (int t = 0; t < second.length && 2 * hertz < second.length; t++) {
      real += second[t] * Math.cos(2 * Math.PI * hertz * t / second.length);
      imaginary += second[t] * Math.sin(2 * Math.PI * hertz * t / second.length);
    }
    return Math.sqrt(2) * Math.hypot(real, imaginary) / second.length;
  }
}
