package org.mibox.core.internal.stage;

import java.util.Arrays;
import org.mibox.core.Stage;

/** The stages of spectra, averages and normalising, in {@code burg.c} and {@code recent.c}. */
public final class ClassicStages {
  /** What is taken from a window before a model is fitted, in the order of C's {@code trend}. */
  public enum Detrend {
    NONE,
    MEAN,
    LINEAR
  }

  private ClassicStages() {}

  /**
   * From {@code [samples][channels]} to {@code [channels][bins]}: the one-sided power density of
   * Burg's model, averaged over each bin's {@code frequencies[bins][evaluations]} in Hz.
   */
  @SuppressWarnings("EnumOrdinal") // C has the same order.
  public static Stage burg(
      int order, Detrend detrend, double[][] frequencies, double rate, int samples, int channels) {
    return Operation.of("burg", (long) samples * channels, (long) channels * frequencies.length)
        .with("samples", samples)
        .with("order", order)
        .with("detrend", detrend.ordinal())
        .with("rate", rate)
        .with("evaluations", frequencies[0].length)
        .with("frequencies", Arrays.stream(frequencies).flatMapToDouble(Arrays::stream).toArray())
        .alone();
  }

  /** From {@code [samples][channels]} to each channel's mean. */
  public static Stage timeMean(int samples, int channels) {
    return Operation.of("time_mean", (long) samples * channels, channels)
        .with("samples", samples)
        .alone();
  }

  /** The mean of the latest items, or of all while there are fewer. */
  public static Stage recentMean(int size, int count) {
    return Operation.of("recent_mean", size, size).with("count", count).alone();
  }

  /**
   * Each input less its mean, over its deviation, both taken over the latest items.
   *
   * @param prior the trials that the given means and deviations count for until the buffer needs
   *     their room; with 0, the first item only gives a start
   * @param buffer in trials
   * @param scales whether the deviations follow too, or stay as given
   */
  public static Stage normalise(
      double[] means, double[] deviations, double prior, double buffer, boolean scales) {
    return Operation.of("normalise", means.length, means.length)
        .with("means", means)
        .with("deviations", deviations)
        .with("prior", prior)
        .with("buffer", buffer)
        .with("scales", scales ? 1 : 0)
        .with(Operation.WARMS_UP, prior == 0 ? 1 : 0)
        .alone();
  }
}
