package org.mibox.io.sim;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;
import org.mibox.core.signal.Recording;
import org.mibox.internal.ChannelNames;
import org.mibox.internal.Text;

/**
 * A simulated cued session. Cues have the labels 769 to 772 (left, right, feet, tongue), come in
 * balanced random order about 6 s apart, and are followed by 4 s of imagery. Immutable.
 */
public final class Simulation {
  /** Two classes, 40 trials of each, 22 channels at 250 Hz, and a desynchronisation of 0.35. */
  public static final Simulation DEFAULT = new Simulation(2, 40, 22, 250, 0.35, 1);

  final int classes;
  final int trialsPerClass;
  final int channels;
  final int rate;
  final double desynchronisation;
  final int day;

  private Simulation(
      int classes, int trialsPerClass, int channels, int rate, double desynchronisation, int day) {
    require("the day", day, 1, Integer.MAX_VALUE);
    this.day = day;
    require("the number of classes", classes, 2, 4);
    require("the number of trials for each class", trialsPerClass, 1, 10_000);
    require("the number of channels", channels, 2, Scalp.ELECTRODES.size());
    require("the rate", rate, 64, 8192);
    require("the desynchronisation", desynchronisation, 0, 1);
    this.classes = classes;
    this.trialsPerClass = trialsPerClass;
    this.channels = channels;
    this.rate = rate;
    this.desynchronisation = desynchronisation;
  }

  private static void require(String name, double value, int least, int most) {
    if (!(value >= least && value <= most)) {
      throw new IllegalArgumentException(
          name + " is from " + least + " to " + most + ", not " + Text.number(value));
    }
  }

  /** Sets the number of classes, from 2 to 4, and of trials for each. */
  public Simulation withTrials(int classes, int trialsPerClass) {
    return new Simulation(classes, trialsPerClass, channels, rate, desynchronisation, day);
  }

  /** Sets the number of channels, from 2 to 64 with the motor strip first, and the rate in Hz. */
  public Simulation withAmplifier(int channels, int rate) {
    return new Simulation(classes, trialsPerClass, channels, rate, desynchronisation, day);
  }

  /**
   * Sets the smallest montage that has those of the channels that the simulator knows, and the
   * nearest whole rate.
   */
  public Simulation covering(List<String> names, double hertz) {
    int last = Arrays.stream(ChannelNames.match(names, Scalp.ELECTRODES)).max().orElse(0);
    return withAmplifier(
        Math.max(2, last + 1), (int) Math.max(64, Math.min(8192, Math.round(hertz))));
  }

  /** Sets the share of their amplitude that a class's rhythms lose; 0 leaves nothing to decode. */
  public Simulation withDesynchronisation(double desynchronisation) {
    return new Simulation(classes, trialsPerClass, channels, rate, desynchronisation, day);
  }

  /**
   * Sets the day, from 1. On each later one the cap sits a little elsewhere, each electrode has
   * another gain, and the rhythms have another strength and frequency.
   */
  public Simulation onDay(int day) {
    return new Simulation(classes, trialsPerClass, channels, rate, desynchronisation, day);
  }

  /** The session for a seed. Other seeds are other sessions of the same simulated head. */
  public Recording record(long seed) {
    return new SimulatedRecording(this, seed, null);
  }

  /**
   * A day with no cues. As each sample is read, {@code imagined} is asked for the class, from 0;
   * any other number is rest.
   */
  public Recording follow(long seed, IntSupplier imagined) {
    return new SimulatedRecording(this, seed, imagined);
  }
}
