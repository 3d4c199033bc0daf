package org.mibox.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mibox.core.MiboxException;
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
          Random random = new Random(Seeds.derive(settings.seed(), "permutation " + i));
          try {
            return accuracy.applyAsDouble(shuffle(groups, strata, random));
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

  private static int[] shuffle(Groups groups, List<List<int[]>> strata, Random random) {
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
