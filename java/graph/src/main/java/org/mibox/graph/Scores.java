package org.mibox.graph;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;

/**
 * How well decisions match their labels. Repeats of cross-validation add decisions but no trials,
 * so they narrow no interval.
 */
public final class Scores {
  private static final double SIGNIFICANCE = 0.05;

  /** The normal quantile that leaves 2.5 % above it. */
  private static final double Z = 1.959963984540054;

  private final List<String> classes;

  /** A further column counts withheld decisions. */
  private final int[][] confusion;

  private final int repeats;
  private final double decisions;

  private final int trials;

  Scores(List<String> classes, int[][] confusion, int trials, int repeats) {
    this.trials = trials;
    this.classes = classes;
    this.confusion = confusion;
    this.repeats = repeats;
    decisions = Arrays.stream(confusion).flatMapToInt(Arrays::stream).sum();
  }

  /** Scores the decisions that have a label, each on a trial of its own; empty if none has. */
  public static Optional<Scores> of(List<Decision> decisions) {
    List<Decision> labelled =
        decisions.stream().filter(decision -> decision.label().isPresent()).toList();
    return labelled.isEmpty() ? Optional.empty() : Optional.of(of(labelled, 1));
  }

  /**
   * Scores trials that were counted elsewhere, as {@code [true class][predicted class]}, with a
   * further column for those with no decision; empty if there are none.
   */
  public static Optional<Scores> ofCounts(List<String> classes, int[][] counts) {
    if (counts.length != classes.size()
        || Arrays.stream(counts)
            .anyMatch(
                row ->
                    row.length != counts.length + 1
                        || Arrays.stream(row).anyMatch(count -> count < 0))) {
      throw new IllegalArgumentException("each class needs a count for each class, and one more");
    }
    int[][] copy = Arrays.stream(counts).map(int[]::clone).toArray(int[][]::new);
    int trials = Arrays.stream(copy).flatMapToInt(Arrays::stream).sum();
    return trials == 0
        ? Optional.empty()
        : Optional.of(new Scores(List.copyOf(classes), copy, trials, 1));
  }

  static Scores of(List<Decision> decisions, int repeats) {
    List<String> classes = List.copyOf(decisions.get(0).probabilities().keySet());
    int[][] confusion = new int[classes.size()][classes.size() + 1];
    decisions.forEach(
        decision ->
            confusion[classes.indexOf(decision.label().orElseThrow())][
                decision.predicted().map(classes::indexOf).orElse(classes.size())]++);
    long trials =
        repeats == 1
            ? decisions.size()
            : decisions.stream().map(Decision::trial).distinct().count();
    return new Scores(classes, confusion, (int) trials, repeats);
  }

  /** The classes, in the order of {@link #confusion}. */
  public List<String> classes() {
    return classes;
  }

  /** The number of distinct trials. */
  public int trials() {
    return trials;
  }

  /** How often the trials were split anew. */
  public int repeats() {
    return repeats;
  }

  /** Counts of decisions over all repeats, as {@code [true class][predicted class]}. */
  public int[][] confusion() {
    return Arrays.stream(confusion)
        .map(row -> Arrays.copyOf(row, confusion.length))
        .toArray(int[][]::new);
  }

  /** The number of withheld decisions. They are not in {@link #confusion}, and count as wrong. */
  public int undecided() {
    return (int) decisions - Arrays.stream(confusion()).flatMapToInt(Arrays::stream).sum();
  }

  /** The share of right decisions. */
  public double accuracy() {
    return IntStream.range(0, confusion.length).map(c -> confusion[c][c]).sum() / decisions;
  }

  /** The lower end of the accuracy's 95 % Wilson interval. */
  public double low() {
    return Math.max(0, wilson(-Z));
  }

  /** The upper end of the accuracy's 95 % Wilson interval. */
  public double high() {
    return Math.min(1, wilson(Z));
  }

  private double wilson(double z) {
    double n = trials();
    double p = accuracy();
    return (p + z * z / (2 * n) + z * Math.sqrt(p * (1 - p) / n + z * z / (4 * n * n)))
        / (1 + z * z / n);
  }

  /** Cohen's kappa; 0 where one class is all that is true and predicted. */
  public double kappa() {
    double expected =
        IntStream.range(0, confusion.length)
            .mapToDouble(
                c -> share(c) * Arrays.stream(confusion).mapToInt(row -> row[c]).sum() / decisions)
            .sum();
    return expected < 1 ? (accuracy() - expected) / (1 - expected) : 0;
  }

  private double share(int label) {
    return Arrays.stream(confusion[label]).sum() / decisions;
  }

  /** The accuracy of always guessing the commonest class. */
  public double guessing() {
    return IntStream.range(0, confusion.length).mapToDouble(this::share).max().orElseThrow();
  }

  /**
   * The accuracy needed to beat chance: the least that {@link #guessing} reaches in at most 5 % of
   * sessions with so many trials. It is 1 where even that is too little; see {@link #beatsChance}.
   */
  public double chance() {
    return Math.min(1, neededTrials() / (double) trials());
  }

  /** Whether the accuracy is significantly above {@link #guessing}. */
  public boolean beatsChance() {
    return accuracy() * trials >= neededTrials() - 1e-9;
  }

  private int neededTrials() {
    return BinomialDistribution.of(trials(), guessing()).inverseSurvivalProbability(SIGNIFICANCE)
        + 1;
  }
}
