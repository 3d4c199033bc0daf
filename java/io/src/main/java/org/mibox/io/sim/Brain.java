package org.mibox.io.sim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/**
 * Generates EEG a sample at a time: mu and beta sources over each class's cortex, which weaken
 * while that class is imagined, over 1/f noise, occipital alpha, sensor noise and mains hum.
 * Amplitudes are in microvolts RMS. Only strict arithmetic is used, so a seed means the same
 * everywhere.
 */
final class Brain {
  static final int RESTING = -1;

  /** Where the left hand, right hand, feet and tongue lie. */
  private static final List<List<String>> CORTEX =
      List.of(List.of("C4"), List.of("C3"), List.of("Cz"), List.of("C5", "C6"));

  private static final double MAINS_HZ = 50;
  private static final double MAINS = 4;
  private static final double SENSOR_NOISE = 1.2;
  private static final double RESPONSE_SECONDS = 0.25;

  private final double rate;
  private final Day day;
  private final Random random;
  private final List<Source> sources = new ArrayList<>();
  private final double[] hum;
  private final double response;
  private long sample;

  private static final class Source {
    private final DoubleSupplier wave;
    private final double[] gains;
    private final int owner;
    private double level = 1;

    Source(DoubleSupplier wave, double[] gains, int owner) {
      this.wave = wave;
      this.gains = gains;
      this.owner = owner;
    }
  }

  Brain(List<String> electrodes, double rate, long seed, Day day) {
    this.day = day;
    this.rate = rate;
    random = new Random(seed);
    response = 1 - StrictMath.exp(-1 / (RESPONSE_SECONDS * rate));
    for (int owner = 0; owner < CORTEX.size(); owner++) {
      for (String site : CORTEX.get(owner)) {
        sources.add(
            new Source(
                rhythm(10.5 + day.hertz(), 2.5),
                gains(electrodes, site, 0.45, 8 * day.strength()),
                owner));
        sources.add(
            new Source(
                rhythm(21 + day.hertz(), 6),
                gains(electrodes, site, 0.35, 4 * day.strength()),
                owner));
      }
    }
    int nobody = CORTEX.size();
    sources.add(new Source(rhythm(9.5, 1.5), gains(electrodes, "Oz", 0.8, 15), nobody));
    for (String site : Scalp.ELECTRODES.subList(0, 36)) {
      sources.add(new Source(pinkNoise(), gains(electrodes, site, 0.5, 6), nobody));
    }
    hum =
        electrodes.stream()
            .mapToDouble(e -> MAINS * Math.sqrt(2) * (0.5 + random.nextDouble()))
            .toArray();
  }

  private double[] gains(List<String> electrodes, String site, double spread, double rms) {
    return electrodes.stream()
        .mapToDouble(e -> rms * day.gain(e) * Scalp.gain(e, site, spread, day))
        .toArray();
  }

  /** Uniform noise of unit variance. Each use filters or sums it, so it need not be Gaussian. */
  private double noise() {
    return (random.nextDouble() - 0.5) * Math.sqrt(12);
  }

  /** A noise-driven resonator of unit variance, which waxes and wanes as real rhythms do. */
  private DoubleSupplier rhythm(double hertz, double width) {
    double radius = StrictMath.exp(-Math.PI * width / rate);
    double a1 = 2 * radius * StrictMath.cos(2 * Math.PI * hertz / rate);
    double a2 = -radius * radius;
    double drive = Math.sqrt((1 + a2) * ((1 - a2) * (1 - a2) - a1 * a1) / (1 - a2));
    double[] past = new double[2];
    return () -> {
      double value = a1 * past[0] + a2 * past[1] + drive * noise();
      past[1] = past[0];
      past[0] = value;
      return value;
    };
  }

  /** Relaxations of equal variance, two octaves apart, sum to a spectrum near 1/f. */
  private DoubleSupplier pinkNoise() {
    double[] keep =
        DoubleStream.of(0.25, 1, 4, 16, 64)
            .map(hertz -> StrictMath.exp(-2 * Math.PI * hertz / rate))
            .toArray();
    double[] drive = Arrays.stream(keep).map(k -> Math.sqrt((1 - k * k) / keep.length)).toArray();
    double[] state = new double[keep.length];
    return () -> {
      double sum = 0;
      for (int i = 0; i < state.length; i++) {
        state[i] = keep[i] * state[i] + drive[i] * noise();
        sum += state[i];
      }
      return sum;
    };
  }

  /**
   * Writes the next sample, while the rhythms of class {@code imagined} lose a share of their
   * amplitude.
   */
  void next(int imagined, double desynchronisation, double[] out) {
    double mains =
        MAINS_HZ < rate / 2 ? StrictMath.sin(2 * Math.PI * (MAINS_HZ * sample % rate) / rate) : 0;
    sample++;
    for (int c = 0; c < out.length; c++) {
      out[c] = hum[c] * mains + SENSOR_NOISE * noise();
    }
    for (Source source : sources) {
      source.level +=
          response * ((source.owner == imagined ? 1 - desynchronisation : 1) - source.level);
      double value = source.level * source.wave.getAsDouble();
      for (int c = 0; c < out.length; c++) {
        out[c] += source.gains[c] * value;
      }
    }
  }
}
