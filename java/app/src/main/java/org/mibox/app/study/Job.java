package org.mibox.app.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.mibox.app.sliding.Replay;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Classes;
import org.mibox.graph.Evaluation;
import org.mibox.graph.Experiment;
import org.mibox.graph.Folds;
import org.mibox.graph.Scenario;
import org.mibox.graph.internal.access.SharedWork;

/**
 * One evaluation. It holds all that its result depends on, but for the files' contents.
 *
 * @param classes the labels of each; empty if conventions give them
 * @param folds of cross-validation; empty if there are recordings to test on
 * @param curve the sizes of a learning curve, which then takes the place of the folds
 * @param sliding how held-out recordings are replayed, in place of scoring their trials
 * @param pool the people whose pool takes the place of training
 */
public record Job(
    String protocol,
    String subject,
    Variant variant,
    long seed,
    Map<String, List<String>> classes,
    String folds,
    List<Integer> curve,
    Optional<SlidingProtocol> sliding,
    List<Input> training,
    List<Input> test,
    Optional<Cohort> pool) {
  /** All that the result depends on. Names in the study do not count. */
  Object identity(JobNames names) {
    Function<List<Input>, Object> inputs = all -> all.stream().map(names::of).toList();
    return List.of(
        variant.candidates().size() > 1
            ? variant.candidates()
            : List.copyOf(variant.candidates().values()),
        variant.innerFolds(),
        pool.map(cohort -> List.of(names.of(cohort))).orElseGet(() -> names.ofPools(variant)),
        seed,
        classes,
        folds,
        curve,
        sliding.map(SlidingProtocol::step).orElse(0.0),
        inputs.apply(training),
        inputs.apply(test));
  }

  Outcome run(int threads, PoolStore pools, SharedWork shared) {
    List<Recording> open = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    try {
      List<Recording> fitted = open(training, open, shared);
      List<Recording> heldOut = open(test, open, shared);
      if (pool.isPresent()) {
        return PeopleProtocol.untrained(this, heldOut, pools.file(pool.get()));
      }
      Map<String, Scenario> candidates = new LinkedHashMap<>();
      variant
          .candidates()
          .forEach((name, json) -> candidates.put(name, Scenario.parse(json, variant.scenario())));
      Classes named = classes.isEmpty() ? Classes.conventional(fitted) : Classes.of(classes);
      Experiment experiment =
          new Experiment(candidates, Folds.parse(variant.innerFolds()), named)
              .withSeed(seed)
              .withThreads(threads)
              .withMonitor(warnings::add);
      boolean simulated = open.stream().anyMatch(Recording::simulated);
      if (!curve.isEmpty()) {
        return Outcome.ofCurve(experiment.curve(fitted, heldOut, curve), simulated, warnings);
      }
      if (sliding.isPresent()) {
        return Outcome.ofReplay(
            Replay.score(experiment, named, fitted, heldOut, sliding.get().step(), warnings::add),
            simulated,
            warnings);
      }
      Evaluation evaluation =
          test.isEmpty()
              ? experiment.crossValidate(fitted, Folds.parse(folds))
              : experiment.test(fitted, heldOut);
      return Outcome.of(evaluation, simulated, warnings);
    } finally {
      open.forEach(Recording::close);
    }
  }

  private List<Recording> open(List<Input> inputs, List<Recording> open, SharedWork shared) {
    List<Recording> recordings = new ArrayList<>();
    for (Input input : inputs) {
      for (Path file : input.recordings()) {
        Recording recording = input.open(file);
        open.add(recording);
        recordings.add(
            shared.sharing(input.labelled(recording, classes), List.of(file, input.options())));
      }
    }
    return recordings;
  }
}
