package org.mibox.app.artefacts;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mibox.core.EpochOperation;
import org.mibox.core.signal.Recording;
import org.mibox.graph.box.Interval;
import org.mibox.internal.Samples;

/**
 * Finds a band that was filtered out of a recording. What is left there is the rhythms' leakage.
 */
final class Stopband {
  private static final Interval RHYTHMS = new Interval(8, 30);

  /** Of their power density. Unfiltered EEG falls by 10 to 20 dB up to 45 Hz. */
  private static final double FAINTEST = 1e-4;

  private static final int STRETCHES = 7;

  private Stopband() {}

  /** Whether the band is that faint in most of a few seconds, which are spread over the signal. */
  static boolean covers(Recording recording, Interval band) {
    double rate = recording.rate();
    int second = (int) rate;
    int[] channels = IntStream.range(0, recording.channels().size()).toArray();
    long room = recording.samples(rate) - second;
    if (room < 0 || rate <= 2 * RHYTHMS.end() || channels.length == 0) {
      return false;
    }
    double[] values = new double[second * channels.length];
    double[] density = new double[(second / 2 + 1) * channels.length];
    int faint = 0;
    try (EpochOperation welch = EpochOperation.welch(second, rate, second, channels.length)) {
      for (int i = 0; i < STRETCHES; i++) {
        recording.read(channels, room * (2L * i + 1) / (2 * STRETCHES), second, values);
        if (Samples.areValues(values, 0, values.length)) {
          welch.apply(values, density);
          double rhythms = mean(density, RHYTHMS, channels.length);
          faint += mean(density, band, channels.length) < FAINTEST * rhythms ? 1 : 0;
        }
      }
    }
    return 2 * faint > STRETCHES;
  }

  /** A bin is a hertz wide. */
  private static double mean(double[] density, Interval band, int width) {
    int first = (int) Math.ceil(band.start());
    int end = (int) band.end();
    return Arrays.stream(density, first * width, end * width).average().orElseThrow();
  }
}
