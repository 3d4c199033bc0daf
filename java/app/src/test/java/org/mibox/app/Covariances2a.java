package org.mibox.app;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mibox.core.signal.ArrayRecording;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;

/**
 * BCI Competition IV 2a's covariances, as recordings whose one-second epochs have exactly those
 * covariances.
 */
final class Covariances2a {
  private static final int CHANNELS = 22;
  private static final int TRIALS = 288;

  private static final double[][] COSINES =
      IntStream.rangeClosed(1, CHANNELS)
          .mapToObj(
              k ->
                  IntStream.range(0, 2 * CHANNELS)
                      .mapToDouble(
                          t -> Math.sqrt(2) * Math.cos(Math.PI * k * (t + 0.5) / (2 * CHANNELS)))
                      .toArray())
          .toArray(double[][]::new);

  private Covariances2a() {}

  /** The subject's two days. */
  static List<Recording> days(int subject) {
    try (MatFile file =
        Mat5.readFromFile(RealData.path("bci-iv-2a-covariances/A0" + subject + ".mat").toFile())) {
      return List.of(day(file, 0), day(file, 1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * An epoch is the Cholesky factor times cosines that are uncorrelated and have a variance of 1.
   */
  private static Recording day(MatFile file, int day) {
    double[][] signal = new double[CHANNELS][TRIALS * 2 * CHANNELS];
    List<Event> events = new ArrayList<>();
    for (int t = 0; t < TRIALS; t++) {
      double[][] factor = cholesky(file.getMatrix("P"), day * TRIALS + t);
      for (int i = 0; i < CHANNELS * 2 * CHANNELS; i++) {
        int sample = i / CHANNELS;
        for (int k = 0; k < CHANNELS; k++) {
          signal[i % CHANNELS][t * 2 * CHANNELS + sample] +=
              factor[i % CHANNELS][k] * COSINES[k][sample];
        }
      }
      events.add(
          new Event(t, 0, String.valueOf(768 + file.getMatrix("Label").getInt(day * TRIALS + t))));
    }
    return new ArrayRecording(
        "day " + (day + 1),
        2 * CHANNELS,
        IntStream.range(0, CHANNELS).mapToObj(c -> "E" + c).toList(),
        signal,
        events);
  }

  private static double[][] cholesky(Matrix all, int trial) {
    double[][] factor = new double[CHANNELS][CHANNELS];
    for (int i = 0; i < CHANNELS; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = all.getDouble((trial * CHANNELS + j) * CHANNELS + i);
        for (int k = 0; k < j; k++) {
          rest -= factor[i][k] * factor[j][k];
        }
        factor[i][j] = i == j ? Math.sqrt(rest) : rest / factor[j][j];
      }
    }
    return factor;
  }
}
