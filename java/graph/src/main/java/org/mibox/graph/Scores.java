package org.mibox.graph;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;

/**
 * How well decisions match their labels. Repeats of cross-validation add decisions but no trials,
 * so they narrow no interval. Nor do trials that belong together: they count as one {@link #groups
 * group}.
 */
public final class Scores {
  private static final double SIGNIFICANCE = 0.05;
  private static final double ROUNDING = 1e-12;

  /** The normal quantile that leaves 2.5 % above it. */
  private static final double Z = 1.959963984540054;

  private final List<String> classes;

  /** A further column counts withheld decisions. */
  private final int[][] confusion;

  private final int repeats;
  private final double decisions;

  private final int trials;

  private final Evidence evidence;

  /** The accuracies with shuffled classes, in rising order. */
  private final double[] shuffled;

  Scores(List<String> classes, int[][] confusion, int trials, int repeats) {
    this(
        classes,
        confusion,
        trials,
        repeats,
        new Evidence(trials, trials, low -> Optional.empty()),
        new double[0]);
  }

  private Scores(
      List<String> classes,
      int[][] confusion,
      int trials,
      int repeats,
      Evidence evidence,
      double[] shuffled) {
    this.evidence = evidence;
    this.shuffled = shuffled;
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
    List<List<Decision>> byTrial =
        repeats == 1
            ? decisions.stream().map(List::of).toList()
            : List.copyOf(
                decisions.stream().collect(Collectors.groupingBy(Decision::trial)).values());
    return new Scores(
        classes, confusion, byTrial.size(), repeats, Evidence.of(byTrial, classes), new double[0]);
  }

  /** The same scores, judged by what shuffled classes gave. */
  Scores against(double[] accuracies) {
    return new Scores(
        classes,
        confusion,
        trials,
        repeats,
        evidence,
        Arrays.stream(accuracies).sorted().toArray());
  }

  /** The classes, in the order of {@link #confusion}. */
  public List<String> classes() {
    return classes;
  }

  /** The number of distinct trials. */
  public int trials() {
    return trials;
  }

  /**
   * The number of groups, each of trials that overlap, repeat a cue or come from one block. The
   * interval and the verdict count these, and fewer if their sizes differ.
   */
  public int groups() {
    return evidence.groups();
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
    double n = evidence.independent();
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
   * sessions with so many groups, or that shuffled classes do if there is a {@link #permutationP}.
   * It is 1 where even that is too little; see {@link #beatsChance}.
   */
  public double chance() {
    return Math.min(1, needed());
  }

  /** Whether the accuracy is significantly above chance, with no {@link #confound}. */
  public boolean beatsChance() {
    return accuracy() >= needed() - ROUNDING;
  }

  /** Why no verdict is possible, where the order of the trials or their files tell the class. */
  public Optional<String> confound() {
    return evidence.confound().apply(low());
  }

  /** How often the classes were shuffled; see {@link Experiment#withPermutations}. */
  public int permutations() {
    return shuffled.length;
  }

  /** The share of labellings, the true one among them, that score at least as well. */
  public OptionalDouble permutationP() {
    double least = accuracy() - ROUNDING;
    long asGood = Arrays.stream(shuffled).filter(other -> other >= least).count();
    return shuffled.length == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of((asGood + 1.0) / (shuffled.length + 1));
  }

  private double needed() {
    if (confound().isPresent()) {
      return Double.POSITIVE_INFINITY;
    } else if (shuffled.length == 0) {
      return neededGroups() / (double) evidence.independent();
    }
    int allowed = (int) (SIGNIFICANCE * (shuffled.length + 1) + ROUNDING);
    return (Math.floor((shuffled[shuffled.length - allowed] + ROUNDING) * decisions) + 1)
        / decisions;
  }

  private int neededGroups() {
    return BinomialDistribution.of(evidence.independent(), guessing())
            .inverseSurvivalProbability(SIGNIFICANCE)
        + 1;
  }
}
