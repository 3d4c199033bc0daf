package org.mibox.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mibox.core.MiboxException;
import org.mibox.graph.Folds.Split;
import org.mibox.graph.internal.data.Dataset;
import org.mibox.graph.internal.data.Labelling;
import org.mibox.internal.Seeds;
import org.mibox.internal.Text;

/** Splits trials so that groups stay whole, and no fit sees a sample of what it is tested on. */
final class Splitter {
  /** For sampling, a class that is one block is cut into so many stretches. */
  private static final int STRETCHES = 5;

  private final Dataset data;
  private final Groups groups;
  private final int[] among;
  private final List<String> classes;
  private final Consumer<String> warnings;

  Splitter(
      Dataset data, Groups groups, int[] among, List<String> classes, Consumer<String> warnings) {
    this.data = data;
    this.groups = groups;
    this.among = among;
    this.classes = classes;
    this.warnings = warnings;
  }

  List<Split> byRecording() {
    int[] recordingOf = data.trials().stream().mapToInt(Dataset.Trial::recording).toArray();
    List<Split> splits =
        Arrays.stream(among)
            .map(trial -> recordingOf[trial])
            .distinct()
            .mapToObj(r -> holdingOut(data.recording(r).name(), recordingOf, r, 0))
            .toList();
    if (splits.size() < 2) {
      throw new MiboxException(
          splits.get(0).name()
              + ": leaving one file out needs two files with trials; add one, or use --cv 5x5");
    }
    return splits;
  }

  /** Dealing goes on from class to class, so that folds differ by at most one group. */
  List<Split> stratified(int repeats, int wanted, long seed) {
    List<List<int[]>> byClass = byClass(wanted);
    int folds = possible(byClass, wanted);
    List<Split> splits = new ArrayList<>();
    for (int repeat = 1; repeat <= repeats; repeat++) {
      Random random = random(seed, repeat);
      int[] foldOf = new int[data.trials().size()];
      int dealt = 0;
      for (List<int[]> own : byClass) {
        for (int[] group : shuffled(own, random)) {
          assign(foldOf, group, dealt++ % folds);
        }
      }
      for (int fold = 0; fold < folds; fold++) {
        splits.add(holdingOut("repeat " + repeat + ", fold " + (fold + 1), foldOf, fold, 0));
      }
    }
    if (splits.stream().anyMatch(s -> 2 * s.train().length < among.length - s.test().length)) {
      warnings.accept(
          "so many trials share samples that shuffled folds leave too few to train on; the folds"
              + " are in recording order instead, as with --cv time");
      return inTime(folds);
    }
    return splits;
  }

  /** Whole groups train, until each class has at least so many trials. */
  List<Split> sampled(int repeats, int size, long seed) {
    List<List<int[]>> byClass = byClass(STRETCHES);
    List<Split> splits = new ArrayList<>();
    for (int repeat = 1; repeat <= repeats; repeat++) {
      Random random = random(seed, repeat);
      int[] foldOf = new int[data.trials().size()];
      for (int c = 0; c < classes.size(); c++) {
        List<int[]> own = shuffled(byClass.get(c), random);
        int taken = 0;
        for (int i = 0; i < own.size() - 1 && taken < size; i++) {
          assign(foldOf, own.get(i), 1);
          taken += own.get(i).length;
        }
        if (taken < size) {
          throw tooFew(c, own, "to train on " + size + " and test on more; train on fewer");
        }
      }
      splits.add(holdingOut("repeat " + repeat + ", fold 1", foldOf, 0, 0));
    }
    return splits;
  }

  /** Stretches of time, each a window's length away from the trials that train for it. */
  List<Split> inTime(int wanted) {
    List<int[]> all = groups.gather(among);
    List<Split> splits = inOrder(List.of(all), Math.min(wanted, all.size()));
    if (splits.stream().allMatch(split -> keepsEnoughOfEachClass(split.train()))) {
      warnOfFewer(splits.size(), wanted, "there are only " + Text.count(all.size(), "group"));
      return splits;
    }
    List<List<int[]>> byClass = byClass(wanted);
    int folds = possible(byClass, wanted);
    warnings.accept(
        "one stretch of time holds nearly all of a class, so each class is cut into folds on its"
            + " own");
    return inOrder(byClass, folds);
  }

  private List<Split> inOrder(List<List<int[]>> sequences, int folds) {
    int[] foldOf = new int[data.trials().size()];
    for (List<int[]> sequence : sequences) {
      for (int i = 0; i < sequence.size(); i++) {
        assign(foldOf, sequence.get(i), i * folds / sequence.size());
      }
    }
    double margin = groups.trials().get(0).span();
    return IntStream.range(0, folds)
        .mapToObj(fold -> holdingOut("fold " + (fold + 1), foldOf, fold, margin))
        .toList();
  }

  private int label(int trial) {
    return data.trials().get(trial).cue().label();
  }

  private boolean keepsEnoughOfEachClass(int[] train) {
    return IntStream.range(0, classes.size())
        .allMatch(c -> count(train, c) > 0 && 4 * count(train, c) >= count(among, c));
  }

  private long count(int[] trials, int label) {
    return Arrays.stream(trials).filter(trial -> label(trial) == label).count();
  }

  /**
   * Each class's groups. One that is nearly all of its class can only be scored by cutting it into
   * stretches, and {@link Confound} then withholds the verdict.
   */
  private List<List<int[]>> byClass(int stretches) {
    List<List<int[]>> byClass = new ArrayList<>();
    for (int c = 0; c < classes.size(); c++) {
      int label = c;
      int[] own = Arrays.stream(among).filter(trial -> label(trial) == label).toArray();
      byClass.add(
          groups.gather(own).stream()
              .flatMap(group -> cut(group, Confound.dominates(group, own.length) ? stretches : 1))
              .toList());
    }
    return byClass;
  }

  private static Stream<int[]> cut(int[] group, int stretches) {
    int parts = Math.min(stretches, group.length);
    return IntStream.range(0, parts)
        .mapToObj(
            i ->
                Arrays.copyOfRange(
                    group, i * group.length / parts, (i + 1) * group.length / parts));
  }

  /** The number of folds, which is less than wanted where trials form too few groups. */
  private int possible(List<List<int[]>> byClass, int wanted) {
    int scarcest = 0;
    for (int c = 0; c < classes.size(); c++) {
      List<int[]> own = byClass.get(c);
      if (own.size() < (groups.count() < groups.trials().size() ? 2 : wanted)) {
        throw tooFew(
            c,
            own,
            "for " + wanted + " folds; add recordings, use fewer folds, or leave the class out");
      }
      scarcest = own.size() < byClass.get(scarcest).size() ? c : scarcest;
    }
    int folds = Math.min(wanted, byClass.get(scarcest).size());
    warnOfFewer(folds, wanted, census(scarcest, byClass.get(scarcest)));
    return folds;
  }

  private void warnOfFewer(int folds, int wanted, String cause) {
    if (folds < wanted) {
      warnings.accept(cause + ", so there are " + folds + " folds and not " + wanted);
    }
  }

  private String census(int label, List<int[]> own) {
    int trials = own.stream().mapToInt(group -> group.length).sum();
    return "class "
        + Text.quote(classes.get(label))
        + " has "
        + Text.count(trials, "trial")
        + (own.size() < trials ? " in " + Text.count(own.size(), "group") : "");
  }

  private MiboxException tooFew(int label, List<int[]> own, String purpose) {
    return new MiboxException(
        Labelling.names(data.recordings()) + ": " + census(label, own) + ", too few " + purpose);
  }

  private static Random random(long seed, int repeat) {
    return new Random(Seeds.derive(seed, "repeat " + repeat));
  }

  private static List<int[]> shuffled(List<int[]> groups, Random random) {
    List<int[]> copy = new ArrayList<>(groups);
    Collections.shuffle(copy, random);
    return copy;
  }

  private static void assign(int[] foldOf, int[] group, int fold) {
    Arrays.stream(group).forEach(trial -> foldOf[trial] = fold);
  }

  private Split holdingOut(String name, int[] foldOf, int fold, double margin) {
    int[] test = Arrays.stream(among).filter(trial -> foldOf[trial] == fold).toArray();
    int[] others = Arrays.stream(among).filter(trial -> foldOf[trial] != fold).toArray();
    return new Split(name, groups.apart(others, test, margin), test);
  }
}
