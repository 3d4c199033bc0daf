package org.mibox.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mibox.core.MiboxException;
import org.mibox.graph.internal.data.RelabelledFold;
import org.mibox.internal.Parallel;
import org.mibox.internal.Seeds;

/** What a procedure scores when the classes are shuffled among the groups. */
final class Permutations {
  private Permutations() {}

  /** Takes what gives the accuracy if the trials have such labels. */
  static double[] accuracies(
      Groups groups, Experiment.Settings settings, ToDoubleFunction<int[]> accuracy) {
    List<List<int[]>> strata = strata(groups);
    List<Double> found = new ArrayList<>();
    settings.monitor().progress("permutations", 0, settings.permutations());
    Parallel.run(
        settings.permutations(),
        settings.threads(),
        i -> {
          try {
            return accuracy.applyAsDouble(shuffle(groups, strata, settings, "permutation " + i));
          } catch (MiboxException e) {
            // Labels that cannot be fitted count against the verdict, which keeps the test valid.
            return 1.0;
          }
        },
        one -> {
          found.add(one);
          settings.monitor().progress("permutations", found.size(), settings.permutations());
        });
    return found.stream().mapToDouble(one -> one).toArray();
  }

  /**
   * The same on one set of folds, which spares all work that no label reaches. Folds that are
   * balanced for the true classes would favour those, so these are drawn for shuffled ones, and the
   * true classes are scored on them too. Their rank there is an exact p. Where {@code scored} is
   * higher, the shuffles are raised by as much, so that both scores must beat them. Empty if some
   * labelling cannot be fitted.
   */
  static Optional<double[]> onKeptFolds(
      Groups groups,
      Experiment.Settings settings,
      Function<int[], List<Folds.Split>> split,
      Function<Folds.Split, RelabelledFold> open,
      double scored) {
    List<List<int[]>> strata = strata(groups);
    int count = settings.permutations();
    int[] truth = groups.trials().stream().mapToInt(Moment::label).toArray();
    IntFunction<int[]> labels =
        i -> i == count ? truth : shuffle(groups, strata, settings, "permutation " + i);
    double[] hits = new double[count + 1];
    settings.monitor().progress("permutations", 0, count);
    try {
      List<Folds.Split> splits = split.apply(shuffle(groups, strata, settings, "kept folds"));
      AtomicLong done = new AtomicLong();
      Parallel.run(
          splits.size(),
          settings.threads(),
          s -> {
            try (RelabelledFold fold = open.apply(splits.get(s))) {
              return IntStream.rangeClosed(0, count).map(i -> fold.hits(labels.apply(i))).toArray();
            }
          },
          own -> {
            Arrays.setAll(hits, i -> hits[i] + own[i]);
            settings
                .monitor()
                .progress(
                    "permutations", (int) (done.incrementAndGet() * count / splits.size()), count);
          });
      double decisions = splits.stream().mapToInt(each -> each.test().length).sum();
      return Optional.of(
          Arrays.stream(hits, 0, count)
              .map(own -> Math.max(own / decisions, scored + (own - hits[count]) / decisions))
              .toArray());
    } catch (MiboxException e) {
      return Optional.empty();
    }
  }

  /** Groups trade classes within their recording; recordings of one class, with each other. */
  private static List<List<int[]>> strata(Groups groups) {
    List<List<int[]>> strata = new ArrayList<>();
    List<int[]> whole = new ArrayList<>();
    for (int[] recording : groups.recordings()) {
      List<int[]> own = groups.gather(recording);
      if (own.size() == 1) {
        whole.addAll(own);
      } else {
        strata.add(own);
      }
    }
    strata.add(whole);
    return strata;
  }

  private static int[] shuffle(
      Groups groups, List<List<int[]>> strata, Experiment.Settings settings, String purpose) {
    Random random = new Random(Seeds.derive(settings.seed(), purpose));
    int[] labels = new int[groups.trials().size()];
    for (List<int[]> stratum : strata) {
      List<int[]> donors = new ArrayList<>(stratum);
      Collections.shuffle(donors, random);
      IntStream.range(0, donors.size())
          .forEach(
              i -> {
                int label = groups.trials().get(donors.get(i)[0]).label();
                Arrays.stream(stratum.get(i)).forEach(trial -> labels[trial] = label);
              });
    }
    return labels;
  }
}
