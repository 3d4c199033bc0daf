package org.mibox.graph.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.mibox.core.signal.Recording;
import org.mibox.internal.Samples;

/** A few short stretches of a recording, which tell enough at a cost that does not grow with it. */
final class Probes {
  private static final int SPREAD = 16;
  private static final int LENGTH = 256;

  /** Of the steps' power, the most that rounding may change. Unrelated ones differ by all of it. */
  private static final double COARSEST = 0.4;

  /** One place of a fingerprint. */
  static final class Steps {
    private final double[] values;
    private double usual = Double.NaN;

    private Steps(double[] values) {
      this.values = values;
    }

    /** An amplifier may begin every recording with the same jump, which would outweigh all else. */
    private double usual() {
      if (Double.isNaN(usual)) {
        usual = Arrays.stream(values).map(Math::abs).sorted().toArray()[values.length * 9 / 10];
      }
      return usual;
    }
  }

  private Probes() {}

  /** The channels that stand still in at least half of the stretches in which any channel moves. */
  static BitSet flat(Recording recording, int[] channels) {
    long samples = recording.samples(recording.rate());
    int length = (int) Math.min(samples, Math.max(LENGTH, (long) recording.rate()));
    int[] still = new int[channels.length];
    int lively = 0;
    // The simulator has to generate all that it skips, and has no flat channel.
    for (int probe = 0;
        probe < (recording.simulated() ? 1 : SPREAD) && channels.length > 0;
        probe++) {
      double[] values =
          read(recording, channels, (samples - length) * probe / (SPREAD - 1), length);
      int[] own =
          IntStream.range(0, channels.length)
              .filter(c -> standsStill(values, c, channels.length))
              .toArray();
      if (own.length < channels.length) {
        lively++;
        Arrays.stream(own).forEach(c -> still[c]++);
      }
    }
    BitSet flat = new BitSet();
    for (int c = 0; c < channels.length; c++) {
      flat.set(c, 2 * still[c] >= lively);
    }
    return flat;
  }

  /** So many stretches, less those that lack a value; none if the recording is too short. */
  static List<double[]> stretches(Recording recording, int[] channels, int count, int length) {
    long room = recording.samples(recording.rate()) - length;
    List<double[]> stretches = new ArrayList<>();
    for (int i = 0; i < count && room >= 0; i++) {
      double[] values = read(recording, channels, room * (2L * i + 1) / (2L * count), length);
      if (Samples.areValues(values, 0, values.length)) {
        stretches.add(values);
      }
    }
    return stretches;
  }

  private static double[] read(Recording recording, int[] channels, long first, int count) {
    double[] values = new double[count * channels.length];
    recording.read(channels, first, count, values);
    return values;
  }

  private static boolean standsStill(double[] values, int column, int width) {
    double seen = Double.NaN;
    for (int i = column; i < values.length; i += width) {
      if (Samples.isValue(values[i])) {
        if (!Double.isNaN(seen) && values[i] != seen) {
          return false;
        }
        seen = values[i];
      }
    }
    return true;
  }

  /**
   * The steps from sample to sample at a few fixed places, as many as the recording is long enough
   * for.
   */
  static List<Steps> fingerprint(Recording recording, int[] channels) {
    long samples = recording.samples(recording.rate());
    return LongStream.of(0, 8, 32)
        .map(block -> block * LENGTH)
        .filter(first -> first + LENGTH <= samples)
        .mapToObj(first -> read(recording, channels, first, LENGTH))
        .map(
            values ->
                IntStream.range(channels.length, values.length)
                    .mapToDouble(i -> values[i] - values[i - channels.length])
                    .map(step -> Double.isFinite(step) ? step : 0)
                    .toArray())
        .map(Steps::new)
        .toList();
  }

  /**
   * Whether two fingerprints differ by no more than another file format's rounding would make them.
   */
  static boolean alike(List<Steps> one, List<Steps> other) {
    double power = 0;
    double difference = 0;
    double unexplained = 0;
    for (int probe = 0;
        probe < Math.min(one.size(), other.size())
            && one.get(0).values.length == other.get(0).values.length;
        probe++) {
      double[] steps = one.get(probe).values;
      double[] theirs = other.get(probe).values;
      double usual = one.get(probe).usual();
      for (int i = 0; i < steps.length; i++) {
        power += Math.pow(Math.min(Math.abs(steps[i]), usual), 2);
        difference += Math.pow(Math.min(Math.abs(steps[i] - theirs[i]), usual), 2);
      }
      if (difference >= COARSEST * power && power > 0) {
        return false;
      }
      int width = steps.length / (LENGTH - 1);
      for (int c = 0; c < width; c++) {
        double quantum = Math.max(quantum(steps, c, width), quantum(theirs, c, width));
        for (int i = c; i < steps.length; i += width) {
          double beyond = Math.max(0, Math.abs(steps[i] - theirs[i]) - quantum);
          unexplained += Math.pow(Math.min(beyond, usual), 2);
        }
      }
    }
    return unexplained < 1e-3 * power;
  }

  /** The grid that a channel's steps lie on. Such a jump stretches EDF's 16 bits to microvolts. */
  private static double quantum(double[] steps, int channel, int width) {
    double[] own =
        IntStream.range(0, LENGTH - 1)
            .mapToDouble(t -> steps[t * width + channel])
            .sorted()
            .toArray();
    return IntStream.range(1, own.length)
        .mapToDouble(i -> own[i] - own[i - 1])
        .filter(gap -> gap > 1e-7)
        .min()
        .orElse(0);
  }
}
