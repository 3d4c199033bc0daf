package org.mibox.graph;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.mibox.internal.Text;

/** Finds where a trial's time tells its class, so that any drift would pass for an effect. */
final class Confound {
  /** Classes follow time if shuffling parts them so far this rarely. */
  private static final double RARE = 0.01;

  /** A smaller group is one trial, cued again. */
  private static final int LEAST_BLOCK = 3;

  /** With more than this share of a class in one group, the others cannot stand in for it. */
  private static final double NEARLY_ALL = 0.75;

  /** So many trials against the trend can show that the decisions do not just follow it. */
  private static final int LEAST_EXCEPTIONS = 8;

  private final Groups groups;
  private final double[] hits;
  private final List<String> names;
  private final int[] labels;
  private final int[] classes;

  private Confound(Groups groups, List<String> names, double[] hits) {
    this.hits = hits;
    this.groups = groups;
    this.names = names;
    labels = groups.trials().stream().mapToInt(Moment::label).toArray();
    classes = Arrays.stream(labels).distinct().toArray();
  }

  /**
   * Why a score may owe nothing to the classes.
   *
   * @param hits the share of each trial's decisions that are right
   * @param low where the accuracy's interval begins
   */
  static Optional<String> of(Groups groups, List<String> classes, double[] hits, double low) {
    Confound confound = new Confound(groups, classes, hits);
    return confound.classes.length < 2 || isFileForEachTrial(groups)
        ? Optional.empty()
        : confound.loneBlock().or(() -> confound.trend(low));
  }

  /** Such files come sorted by name, which says nothing of when they were recorded. */
  static boolean isFileForEachTrial(Groups groups) {
    return groups.recordings().size() == groups.trials().size();
  }

  /** Whether a group holds all of its class's trials, or nearly all. */
  static boolean dominates(int[] group, int trials) {
    return group.length >= LEAST_BLOCK && group.length > NEARLY_ALL * trials;
  }

  private boolean isOneBlock(int label) {
    int[] own = trialsOf(label);
    return groups.gather(own).stream().anyMatch(group -> dominates(group, own.length));
  }

  private int[] trialsOf(int label) {
    return IntStream.range(0, labels.length).filter(i -> labels[i] == label).toArray();
  }

  private Optional<String> loneBlock() {
    List<String> lone =
        Arrays.stream(classes)
            .filter(this::isOneBlock)
            .mapToObj(c -> Text.quote(names.get(c)))
            .toList();
    if (lone.isEmpty()) {
      return Optional.empty();
    }
    String which = lone.size() == classes.length ? "each class" : "class " + Text.list(lone);
    return Optional.of(
        groups.isSortedIntoFiles()
            ? "class and file are confounded, and so are class and time: "
                + which
                + " is a file of its own, so any difference between the files would score too"
            : "class and time are confounded: "
                + which
                + " lies all or mostly in one block, so any drift of the signal would score too");
  }

  private Optional<String> trend(double low) {
    Optional<String> overall =
        trend(IntStream.range(0, labels.length).toArray(), low, "a trial's place in the order");
    if (overall.isPresent() || !groups.isBlocked() || groups.isSortedIntoFiles()) {
      return overall;
    }
    // Blocks in the same order in every file follow whatever settles after each start.
    double[] share = new double[labels.length];
    for (int[] recording : groups.recordings()) {
      Arrays.stream(recording).forEach(i -> share[i] = (i - recording[0] + 0.5) / recording.length);
    }
    int[] within =
        IntStream.range(0, labels.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> share[i]))
            .mapToInt(i -> i)
            .toArray();
    return trend(within, low, "a trial's place in its file");
  }

  private Optional<String> trend(int[] trials, double low, String clue) {
    int[] order = Arrays.stream(trials).map(i -> labels[i]).toArray();
    int n = order.length;
    double[] counts = new double[names.size()];
    double[] ranks = new double[names.size()];
    for (int i = 0; i < n; i++) {
      counts[order[i]]++;
      ranks[order[i]] += i - (n - 1) / 2.0;
    }
    // Kruskal and Wallis's test. Repeated cues add no evidence, but blocks are no shuffled order.
    double statistic =
        Arrays.stream(classes).mapToDouble(c -> ranks[c] * ranks[c] / counts[c]).sum()
            * 12
            / (n * (n + 1.0))
            * (groups.isBlocked() ? 1 : groups.effective() / (double) n);
    int[] earlyFirst =
        Arrays.stream(classes)
            .boxed()
            .sorted(Comparator.comparingDouble(c -> ranks[c] / counts[c]))
            .mapToInt(c -> c)
            .toArray();
    int right = rightByTime(order, earlyFirst);
    // With more classes, the exceptions cannot acquit an order that was shuffled badly.
    double rare = classes.length == 2 || groups.isBlocked() ? RARE : RARE / 10;
    boolean follows =
        (right == n && groups.count() > 3 * classes.length)
            || ChiSquaredDistribution.of(classes.length - 1).survivalProbability(statistic) < rare;
    return follows && low <= right / (double) n && !getsExceptionsRight(trials, earlyFirst[0])
        ? Optional.of(
            "class and time are confounded: "
                + clue
                + " tells the class of "
                + Math.round(100.0 * right / n)
                + " % of them, so a drift of the signal could score as well")
        : Optional.empty();
  }

  /** A drift gets those wrong that come in the other class's time; a real effect does not. */
  private boolean getsExceptionsRight(int[] trials, int early) {
    int turn = trialsOf(early).length;
    double[] exceptions =
        IntStream.range(0, trials.length)
            .filter(i -> (labels[trials[i]] == early) != (i < turn))
            .mapToDouble(i -> hits[trials[i]])
            .toArray();
    return classes.length == 2
        && !groups.isBlocked()
        && exceptions.length >= LEAST_EXCEPTIONS
        && Arrays.stream(exceptions).average().orElseThrow() > 0.5;
  }

  /** The most trials that one stretch of time for each class, in this order, can get right. */
  private static int rightByTime(int[] order, int[] classes) {
    int[] best = new int[classes.length];
    for (int label : order) {
      for (int c = 0; c < best.length; c++) {
        best[c] = Math.max(best[c] + (classes[c] == label ? 1 : 0), c > 0 ? best[c - 1] : 0);
      }
    }
    return best[best.length - 1];
  }
}
