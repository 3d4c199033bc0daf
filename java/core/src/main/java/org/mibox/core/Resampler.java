package org.mibox.core;

import java.util.Arrays;
import org.mibox.core.internal.Text;

/**
 * Changes a stream's rate by causal windowed-sinc interpolation. Whatever the old rate, it delays
 * by 12 samples of the new one, and keeps what lies below a third of the lower rate. It starts as
 * if the first sample had always been there, and its output is the same for any chunking.
 */
public final class Resampler {
  /** The kernel's length, in samples of the new rate. */
  private static final int SPAN = 24;

  private final double from;
  private final double to;
  private final int channels;
  private final double[] weights;

  /** A ring of the latest samples, as many as there are weights. */
  private final double[] history;

  private long taken;
  private long given;

  /** The new rate may be at most twice the old one, and at least a thousandth of it. */
  public Resampler(double from, double to, int channels) {
    if (!(from > 0 && to <= 2 * from && 1000 * to >= from && Double.isFinite(from))) {
      throw new MiboxException(
          "cannot resample "
              + Text.rounded(from)
              + " Hz to "
              + Text.rounded(to)
              + " Hz; choose a rate of at most twice the lowest");
    }
    this.from = from;
    this.to = to;
    this.channels = Sizes.inRange("the number of channels", channels, 1, Sizes.MAX_DIMENSIONS);
    weights = new double[(int) Math.ceil(SPAN * from / to) + 1];
    history = Sizes.allocate((long) weights.length * channels);
  }

  /** How many samples the first {@code count} of a stream become. */
  public static long outputs(long count, double from, double to) {
    return (long) Math.ceil(count * to / from);
  }

  /**
   * Takes {@code in[count][channels]}, and returns how many samples it wrote: at most {@link
   * #outputs} of {@code count}, plus one.
   */
  public int process(double[] in, int count, double[] out) {
    Sizes.inAndOut(
        in, (long) count * channels, out, (outputs(taken + count, from, to) - given) * channels);
    int written = 0;
    for (int t = 0; t < count; t++) {
      for (int slot = taken == 0 ? weights.length - 1 : 0; slot >= 0; slot--) {
        System.arraycopy(
            in,
            t * channels,
            history,
            (int) ((taken + slot) % weights.length) * channels,
            channels);
      }
      taken++;
      for (; given < outputs(taken, from, to); given++) {
        interpolate(given * from / to - (taken - 1), out, written++ * channels);
      }
    }
    return written;
  }

  /** {@code phase} is how far past the newest sample the output lies, in old samples. */
  private void interpolate(double phase, double[] out, int at) {
    double cutoff = 0.44 * Math.min(from, to) / to;
    double total = 0;
    for (int age = 0; age < weights.length; age++) {
      double x = (age + phase) * to / from - SPAN / 2.0;
      double angle = 2 * Math.PI * cutoff * x;
      double cosine = Math.cos(2 * Math.PI * x / SPAN);
      double blackman = Math.abs(x) < SPAN / 2.0 ? 0.34 + 0.5 * cosine + 0.16 * cosine * cosine : 0;
      weights[age] = blackman * (angle == 0 ? 1 : Math.sin(angle) / angle);
      total += weights[age];
    }
    Arrays.fill(out, at, at + channels, 0);
    // Weights that sum to 1 at every phase keep a large offset from becoming a tone.
    for (int age = 0; age < weights.length; age++) {
      int sample = Math.floorMod(taken - 1 - age, weights.length) * channels;
      double weight = weights[age] / total;
      for (int c = 0; c < channels; c++) {
        out[at + c] += weight * history[sample + c];
      }
    }
  }

  /** Forgets the past, as after a gap in the signal. */
  public void reset() {
    taken = 0;
    given = 0;
  }
}
