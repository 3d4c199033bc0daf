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

  /** An epoch is each column of the Cholesky factor, once with each sign. */
  private static Recording day(MatFile file, int day) {
    double[][] signal = new double[CHANNELS][TRIALS * 2 * CHANNELS];
    List<Event> events = new ArrayList<>();
    for (int t = 0; t < TRIALS; t++) {
      double[][] factor = cholesky(file.getMatrix("P"), day * TRIALS + t);
      for (int i = 0; i < CHANNELS * 2 * CHANNELS; i++) {
        int sample = i / CHANNELS;
        signal[i % CHANNELS][t * 2 * CHANNELS + sample] =
            factor[i % CHANNELS][sample / 2] * Math.sqrt(CHANNELS) * (sample % 2 == 0 ? 1 : -1);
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
