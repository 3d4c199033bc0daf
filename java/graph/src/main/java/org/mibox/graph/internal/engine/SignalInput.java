package org.mibox.graph.internal.engine;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mibox.core.Resampler;
import org.mibox.internal.Samples;

/**
 * Picks a scenario's channels from a stream, and holds each one's last value over samples that have
 * none.
 */
public final class SignalInput {
  private final int[] channels;
  private final int width;
  private final double[] last;
  private final long[] held;

  private final boolean takesAll;
  private final double ratio;
  private final @Nullable Resampler resampler;
  private double[] picked = new double[0];

  /**
   * Takes the indices of the channels among the {@code width} that a sample has, or -1 for one that
   * it lacks, and the stream's rate.
   */
  public SignalInput(Plan plan, int[] channels, int width, double rate) {
    this(channels, width, ratio(plan, rate), plan.resamples());
  }

  SignalInput(int[] channels, int width, double ratio, boolean resamples) {
    this.channels = channels.clone();
    this.width = width;
    last = new double[channels.length];
    held = new long[channels.length];
    takesAll = Arrays.equals(channels, IntStream.range(0, width).toArray());
    this.ratio = ratio;
    resampler = resamples ? new Resampler(1, ratio, channels.length) : null;
  }

  /** How many of the scenario's samples one of a stream becomes. */
  public static double ratio(Plan plan, double rate) {
    return plan.resamples() ? plan.input().rate() / rate : 1;
  }

  /** How many samples of the picked channel had no value. */
  public long held(int channel) {
    return held[channel];
  }

  int width() {
    return width;
  }

  /** As {@link #ratio(Plan, double)}, for this stream. */
  public double ratio() {
    return ratio;
  }

  void reset() {
    if (resampler != null) {
      resampler.reset();
    }
  }

  /** Returns the number of samples written. */
  int take(double[] in, int first, int count, double[] out) {
    if (resampler == null) {
      pick(in, first, count, out);
      return count;
    }
    if (picked.length < count * channels.length) {
      picked = new double[count * channels.length];
    }
    pick(in, first, count, picked);
    return resampler.process(picked, count, out);
  }

  private void pick(double[] in, int first, int count, double[] out) {
    if (takesAll && count > 0 && Samples.areValues(in, first * width, (first + count) * width)) {
      System.arraycopy(in, first * width, out, 0, count * width);
      System.arraycopy(out, (count - 1) * width, last, 0, width);
      return;
    }
    for (int t = 0; t < count; t++) {
      int from = (first + t) * width;
      for (int c = 0; c < channels.length; c++) {
        double value = channels[c] < 0 ? 0 : in[from + channels[c]];
        if (Samples.isValue(value)) {
          last[c] = value;
        } else {
          held[c]++;
        }
        out[t * channels.length + c] = last[c];
      }
    }
  }
}
