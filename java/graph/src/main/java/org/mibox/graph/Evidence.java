package org.mibox.graph;

import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.mibox.core.signal.Recording;

/**
 * How much some scored trials can prove.
 *
 * @param independent the number of trials, each on its own, that would prove as much
 * @param confound given where the accuracy's interval begins, why it proves nothing
 */
record Evidence(int groups, int independent, DoubleFunction<Optional<String>> confound) {
  /** Takes the decisions on each trial. Recordings of separate calls keep the order given. */
  static Evidence of(List<List<Decision>> trials, List<String> classes) {
    IdentityHashMap<Recording, Integer> met = new IdentityHashMap<>();
    trials.forEach(trial -> met.putIfAbsent(moment(trial).recording(), met.size()));
    Comparator<Moment> byTime =
        Comparator.comparingInt(Moment::file)
            .thenComparingInt(moment -> met.getOrDefault(moment.recording(), 0))
            .thenComparingDouble(Moment::onset);
    List<List<Decision>> inOrder =
        trials.stream().sorted(Comparator.comparing(Evidence::moment, byTime)).toList();
    Groups groups = new Groups(inOrder.stream().map(Evidence::moment).toList());
    double[] hits = inOrder.stream().mapToDouble(Evidence::accuracy).toArray();
    return new Evidence(
        groups.count(), groups.effective(), low -> Confound.of(groups, classes, hits, low));
  }

  private static Moment moment(List<Decision> trial) {
    return trial.get(0).moment().orElseThrow();
  }

  static double accuracy(List<Decision> decisions) {
    return decisions.stream().filter(one -> one.predicted().equals(one.label())).count()
        / (double) decisions.size();
  }
}
