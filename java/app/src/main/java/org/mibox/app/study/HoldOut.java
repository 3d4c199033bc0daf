package org.mibox.app.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mibox.internal.RestClass;

/** What to hold out of one person's runs. Those that say most of later use come first. */
enum HoldOut {
  LAST_SESSION("last session", "trained on the earlier sessions and tested on the last"),
  RUNS("by run", "one run is left out at a time"),
  FOLDS("5x5", "5x5 folds, which flatter, as neighbouring trials are alike");

  /** Of each class, to train on. */
  static final int FEWEST_TRIALS = 5;

  final String title;
  final String description;

  HoldOut(String title, String description) {
    this.title = title;
    this.description = description;
  }

  /** The first that leaves every class enough trials. The runs are in order. */
  static Optional<HoldOut> best(List<CuedRun> runs, Map<String, List<String>> classes) {
    // Rest with no cue of its own is taken from the gaps between trials.
    List<List<String>> cued =
        classes.entrySet().stream()
            .filter(each -> !RestClass.is(each.getKey()) || have(runs, List.of(each.getValue()), 1))
            .map(Map.Entry::getValue)
            .toList();
    List<CuedRun> last = lastSession(runs);
    if (have(last, cued, 1) && have(without(runs, last), cued, FEWEST_TRIALS)) {
      return Optional.of(LAST_SESSION);
    } else if (runs.stream()
        .allMatch(run -> have(without(runs, List.of(run)), cued, FEWEST_TRIALS))) {
      return Optional.of(RUNS);
    }
    return have(runs, cued, FEWEST_TRIALS) ? Optional.of(FOLDS) : Optional.empty();
  }

  static List<CuedRun> lastSession(List<CuedRun> runs) {
    String last = runs.get(runs.size() - 1).run().session();
    return runs.stream().filter(each -> each.run().session().equals(last)).toList();
  }

  static List<CuedRun> without(List<CuedRun> runs, List<CuedRun> heldOut) {
    return runs.stream().filter(run -> !heldOut.contains(run)).toList();
  }

  private static boolean have(List<CuedRun> runs, List<List<String>> classes, int trials) {
    return classes.stream()
        .allMatch(labels -> runs.stream().mapToInt(run -> run.trials(labels)).sum() >= trials);
  }
}
