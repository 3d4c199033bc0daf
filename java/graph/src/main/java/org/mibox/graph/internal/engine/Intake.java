package org.mibox.graph.internal.engine;

import java.util.stream.IntStream;

/**
 * Picks a scenario's channels from a stream, and holds each one's last value over samples that have
 * none.
 */
public final class Intake {
  /** A million volts: beyond it a value is a fault's marker, and its square could overflow. */
  private static final double LARGEST = 1e12;

  private final int[] channels;
  private final int width;
  private final double[] last;
  private final long[] held;

  /** Takes the indices of the channels among the {@code width} that a sample has. */
  public Intake(int[] channels, int width) {
    this.channels = channels.clone();
    this.width = width;
    last = new double[channels.length];
    held = new long[channels.length];
  }

  /** Takes every channel. */
  public static Intake all(int width) {
    return new Intake(IntStream.range(0, width).toArray(), width);
  }

  /** Whether a sample is a measurement. */
  public static boolean isValue(double sample) {
    return Math.abs(sample) < LARGEST;
  }

  /** How many samples of the picked channel had no value. */
  public long held(int channel) {
    return held[channel];
  }

  int width() {
    return width;
  }

  void take(double[] in, int first, int count, double[] out) {
    for (int t = 0; t < count; t++) {
      int from = (first + t) * width;
      for (int c = 0; c < channels.length; c++) {
        double value = in[from + channels[c]];
        if (isValue(value)) {
          last[c] = value;
        } else {
          held[c]++;
        }
        out[t * channels.length + c] = last[c];
      }
    }
  }
}
