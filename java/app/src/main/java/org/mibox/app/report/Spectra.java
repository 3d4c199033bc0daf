package org.mibox.app.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.jspecify.annotations.Nullable;
import org.mibox.app.pieces.Piece;
import org.mibox.graph.internal.access.Inspection;
import org.mibox.internal.ChannelNames;
import org.mibox.internal.Labels;
import org.mibox.internal.text.Json;

/**
 * Each class's log spectrum in the trials' window, on every channel. Its mean, its spread and the
 * number of trials give the page the r² of any two classes.
 */
final class Spectra {
  static final int LOWEST = 4;
  static final int HIGHEST = 40;
  private static final double DECIBELS = 10 / Math.log(10);
  private static final double SIGNIFICANCE = 0.05;

  /** A common average takes out what the reference electrode adds to all, but needs so many. */
  private static final int FEWEST_AVERAGED = 16;

  /** Of a class's log powers, {@code [channel][frequency]}. */
  private record Moments(int trials, double[] means, double[] deviations) {}

  private final int step;
  private final int[] hertz;
  private final boolean averaged;
  private final Inspection trials;
  private final List<String> channels;
  private final List<Moments> classes = new ArrayList<>();

  Spectra(Setup setup, Inspection own) {
    double rate = own.input().rate();
    step = (int) Math.ceil(rate / Math.min(Math.floor(rate), (double) own.windowSamples()) - 0.01);
    hertz =
        IntStream.iterate(LOWEST, f -> f <= HIGHEST && f + step < rate / 2, f -> f + step)
            .toArray();
    List<String> bands =
        Arrays.stream(hertz).mapToObj(f -> (f - step / 2.0) + "-" + (f + step / 2.0)).toList();
    averaged = own.input().channels().size() >= FEWEST_AVERAGED;
    Piece piece =
        SideScenario.like(own, "spectra").keepingIf(averaged, "average").with("bands", bands);
    trials = own.through(piece.boxes());
    channels = trials.input().channels().stream().map(ChannelNames::key).toList();
    for (int c = 0; c < setup.classes().names().size(); c++) {
      int label = c;
      double[][] logs = trials.items("power", each -> each == label);
      classes.add(new Moments(logs.length, Labels.mean(logs), Labels.deviations(logs)));
    }
  }

  /** The trials, on every channel. */
  Inspection trials() {
    return trials;
  }

  /** Whether the channels are taken against their average. */
  boolean averaged() {
    return averaged;
  }

  /** The channels with plots of their own: C3, Cz and C4, or else those that tell most. */
  int[] shown() {
    int[] motor =
        Stream.of("C3", "CZ", "C4").mapToInt(channels::indexOf).filter(c -> c >= 0).toArray();
    double[] merits = IntStream.range(0, channels.size()).mapToDouble(this::merit).toArray();
    return motor.length > 1
        ? motor
        : Arrays.stream(Labels.bestFirst(merits)).limit(3).sorted().toArray();
  }

  /** The largest share of a mu or beta frequency's variance that the classes explain. */
  private double merit(int channel) {
    return IntStream.range(0, hertz.length)
        .filter(f -> hertz[f] >= 8 && hertz[f] <= 30)
        .mapToDouble(f -> explained(channel * hertz.length + f))
        .max()
        .orElse(0);
  }

  private double explained(int feature) {
    double mean =
        classes.stream().mapToDouble(own -> own.trials * own.means[feature]).sum()
            / classes.stream().mapToInt(Moments::trials).sum();
    double between = 0;
    double within = 0;
    for (Moments own : classes) {
      between += own.trials * Math.pow(own.means[feature] - mean, 2);
      within += own.trials * Math.pow(own.deviations[feature], 2);
    }
    return between > 0 ? between / (between + within) : 0;
  }

  /** The r² that chance exceeds anywhere in at most one map of twenty, by Bonferroni's bound. */
  private double luck(int count) {
    return count < 3
        ? 1
        : BetaDistribution.of(0.5, (count - 2) / 2.0)
            .inverseSurvivalProbability(SIGNIFICANCE / channels.size() / hertz.length);
  }

  private double[][] byChannel(double[] logs, DoubleUnaryOperator scale) {
    return IntStream.range(0, channels.size())
        .mapToObj(
            channel ->
                Arrays.stream(logs, channel * hertz.length, (channel + 1) * hertz.length)
                    .map(log -> Math.rint(100 * scale.applyAsDouble(log)) / 100)
                    .toArray())
        .toArray(double[][]::new);
  }

  /**
   * {@code decibels}, of µV²/Hz, and their {@code deviations} are {@code
   * [class][channel][frequency]}; {@code luck} is {@code [class][class]}.
   */
  Map<String, @Nullable Object> json() {
    return Json.object(
        "hertz",
        hertz,
        "averaged",
        averaged,
        "channels",
        channels,
        "shown",
        shown(),
        "trials",
        classes.stream().map(Moments::trials).toList(),
        "decibels",
        classes.stream()
            .map(own -> byChannel(own.means, log -> DECIBELS * (log - Math.log(step))))
            .toList(),
        "deviations",
        classes.stream().map(own -> byChannel(own.deviations, log -> DECIBELS * log)).toList(),
        "luck",
        classes.stream()
            .map(a -> classes.stream().map(b -> luck(a.trials + b.trials)).toList())
            .toList());
  }
}
