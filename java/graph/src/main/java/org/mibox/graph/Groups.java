package org.mibox.graph;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Which trials belong together: neighbours of one class that overlap, repeat a cue or form a block.
 * They share whatever else went on at the time, so they are one piece of evidence.
 */
final class Groups {
  /** A cue this many seconds after the last may begin a new trial, however slow the others are. */
  private static final double NEW_TRIAL = 3.9;

  /** A repeated cue comes within this share of the least time that a change of class takes. */
  private static final double TOO_SOON = 0.6;

  /** Durations that are meant to end at the next cue may pass it by so many seconds. */
  private static final double OVERRUN = 0.5;

  /** An order counts as designed if shuffling gives the like this rarely. */
  private static final double RARE = 0.001;

  /**
   * Blocks leave so many standard deviations fewer runs than shuffling; by luck, about as rarely.
   */
  private static final double FEWER_RUNS = 3.1;

  /** The same over all recordings, where a weak shuffle adds up too. */
  private static final double FEWER_RUNS_IN_ALL = 4;

  /** Fewer trials of a recording may be of one class by luck. */
  private static final int LEAST_BLOCK = 4;

  private final List<Moment> trials;
  private final List<int[]> recordings = new ArrayList<>();

  /** Whether each trial is in the group of the one before. */
  private final boolean[] joined;

  private final boolean blocked;
  private final int[] groupOf;

  /** Takes trials in recording order. */
  Groups(List<Moment> trials) {
    this.trials = trials;
    joined = new boolean[trials.size()];
    for (int from = 0, i = 1; i <= trials.size(); i++) {
      if (i == trials.size() || !trials.get(i).sharesRecording(trials.get(from))) {
        recordings.add(IntStream.range(from, i).toArray());
        from = i;
      }
    }
    recordings.forEach(this::joinNeighbours);
    recordings.forEach(this::joinMultiples);
    blocked = classes(IntStream.range(0, joined.length).toArray()) > 1 && joinBlocks();
    groupOf = new int[joined.length];
    for (int i = 1; i < joined.length; i++) {
      groupOf[i] = groupOf[i - 1] + (joined[i] ? 0 : 1);
    }
  }

  private int label(int trial) {
    return trials.get(trial).label();
  }

  private long classes(int[] among) {
    return Arrays.stream(among).map(this::label).distinct().count();
  }

  private void joinNeighbours(int[] recording) {
    double change =
        Arrays.stream(recording)
            .skip(1)
            .filter(i -> label(i) != label(i - 1))
            .mapToDouble(i -> trials.get(i).onset() - trials.get(i - 1).onset())
            .min()
            .orElse(0);
    double soon = Math.min(NEW_TRIAL, TOO_SOON * change);
    double lasts = Double.NEGATIVE_INFINITY;
    for (int i = recording[0] + 1; i < recording[0] + recording.length; i++) {
      Moment last = trials.get(i - 1);
      Moment next = trials.get(i);
      double end = last.onset() + last.cue().event().duration() - OVERRUN;
      lasts = joined[i - 1] ? Math.max(lasts, end) : end;
      joined[i] =
          last.label() == next.label()
              && (last.distance(next) < 0
                  || last.cue().origin() == next.cue().origin()
                  || next.onset() < Math.max(lasts, last.onset() + soon));
    }
  }

  /** The first trial of each group so far. */
  private int[] heads(int[] recording) {
    return Arrays.stream(recording).filter(i -> !joined[i]).toArray();
  }

  /** The lengths of the stretches of one class. */
  private int[] runs(int[] heads) {
    int[] ends =
        IntStream.rangeClosed(1, heads.length)
            .filter(i -> i == heads.length || label(heads[i]) != label(heads[i - 1]))
            .toArray();
    return IntStream.range(0, ends.length).map(i -> ends[i] - (i > 0 ? ends[i - 1] : 0)).toArray();
  }

  /** Cues that always come in twos, or in tens, were given so, however far apart they are. */
  private void joinMultiples(int[] recording) {
    int[] heads = heads(recording);
    int[] runs = runs(heads);
    int each =
        Arrays.stream(runs)
            .mapToObj(BigInteger::valueOf)
            .reduce(BigInteger.ZERO, BigInteger::gcd)
            .intValue();
    // Of a fair coin's runs, 1 in 2^each - 1 has such a length.
    if (runs.length > 2 && Math.pow(Math.pow(2, each) - 1, -runs.length) < RARE) {
      IntStream.range(0, heads.length).forEach(i -> joined[heads[i]] = i % each > 0);
    }
  }

  /** Wald and Wolfowitz's test: the runs found, and what shuffling gives. */
  private record RunCount(double found, double expected, double variance) {
    static final RunCount NONE = new RunCount(0, 0, 0);

    RunCount plus(RunCount other) {
      return new RunCount(
          found + other.found, expected + other.expected, variance + other.variance);
    }

    boolean isTooFew(double deviations) {
      return found < 0.6 * expected && found + 0.5 < expected - deviations * Math.sqrt(variance);
    }
  }

  private RunCount runCount(int[] heads) {
    double n = heads.length;
    if (classes(heads) < 2) {
      return RunCount.NONE;
    }
    Map<Integer, Long> counts =
        Arrays.stream(heads)
            .boxed()
            .collect(Collectors.groupingBy(this::label, Collectors.counting()));
    double squares = counts.values().stream().mapToDouble(c -> Math.pow(c, 2)).sum();
    double cubes = counts.values().stream().mapToDouble(c -> Math.pow(c, 3)).sum();
    return new RunCount(
        runs(heads).length,
        n + 1 - squares / n,
        (squares * (squares + n * (n + 1)) - 2 * n * cubes - n * n * n) / (n * n * (n - 1)));
  }

  /** Where the class changes too seldom for a shuffled order, each run is a block. */
  private boolean joinBlocks() {
    boolean everywhere =
        recordings.stream()
            .map(recording -> runCount(heads(recording)))
            .reduce(RunCount.NONE, RunCount::plus)
            .isTooFew(FEWER_RUNS_IN_ALL);
    boolean sorted = isSortedIntoFiles();
    boolean found = false;
    for (int[] recording : recordings) {
      int[] heads = heads(recording);
      boolean lone = classes(recording) == 1 && (sorted || heads.length >= LEAST_BLOCK);
      if (everywhere || lone || runCount(heads).isTooFew(FEWER_RUNS)) {
        Arrays.stream(recording).skip(1).forEach(i -> joined[i] = label(i) == label(i - 1));
        found |= recording.length > 1;
      }
    }
    return found;
  }

  List<Moment> trials() {
    return trials;
  }

  /** The trials of each recording. */
  List<int[]> recordings() {
    return recordings;
  }

  /** Whether no recording has two classes. */
  boolean isSortedIntoFiles() {
    return recordings.stream().allMatch(recording -> classes(recording) == 1);
  }

  /** Whether classes come in blocks of several trials. */
  boolean isBlocked() {
    return blocked;
  }

  /** A trial's group; they are numbered from 0, in order. */
  int of(int trial) {
    return groupOf[trial];
  }

  int count() {
    return groupOf.length == 0 ? 0 : groupOf[groupOf.length - 1] + 1;
  }

  /** As many groups of equal size would say as much (Kish's effective number). */
  int effective() {
    int[] sizes = new int[count()];
    Arrays.stream(groupOf).forEach(group -> sizes[group]++);
    double squares = Arrays.stream(sizes).mapToDouble(size -> (double) size * size).sum();
    return (int) Math.round(Math.pow(groupOf.length, 2) / squares);
  }

  /** These trials, which are in order, group by group. */
  List<int[]> gather(int[] among) {
    List<int[]> groups = new ArrayList<>();
    for (int from = 0, i = 1; i <= among.length; i++) {
      if (i == among.length || groupOf[among[i]] != groupOf[among[from]]) {
        groups.add(Arrays.copyOfRange(among, from, i));
        from = i;
      }
    }
    return groups;
  }

  /** Those of {@code train} whose windows keep so many seconds from all of {@code test}. */
  int[] apart(int[] train, int[] test, double margin) {
    return Arrays.stream(train)
        .filter(
            trial -> {
              int next = -Arrays.binarySearch(test, trial) - 1;
              return IntStream.of(next - 1, next)
                  .filter(i -> i >= 0 && i < test.length)
                  .allMatch(i -> trials.get(trial).distance(trials.get(test[i])) >= margin);
            })
        .toArray();
  }
}
