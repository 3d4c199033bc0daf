package org.mibox.graph;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mibox.core.MiboxException;
import org.mibox.core.live.Findings;
import org.mibox.core.signal.Recording;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Values;
import org.mibox.graph.internal.History;
import org.mibox.graph.internal.ModelParts;
import org.mibox.graph.internal.data.Dataset;
import org.mibox.graph.internal.data.Labelling;
import org.mibox.graph.internal.data.Montage;
import org.mibox.graph.internal.data.People;
import org.mibox.graph.internal.data.Rehearsal;
import org.mibox.graph.internal.engine.Network;
import org.mibox.graph.internal.engine.Notes;
import org.mibox.graph.internal.engine.Plan;
import org.mibox.graph.internal.engine.Predictor;
import org.mibox.graph.internal.engine.Scope;
import org.mibox.internal.Labels;
import org.mibox.internal.Parallel;
import org.mibox.internal.Seeds;
import org.mibox.internal.Text;

/**
 * One call of an {@link Experiment}: the same trials through the preprocessing of each candidate
 * scenario.
 */
final class Run {
  private static final String TUNING = "tuning";

  private static final int FEW_TRIALS = 5;

  private record Candidate(String name, Scenario scenario, Plan plan, Dataset data) {}

  private final Experiment.Settings settings;
  private final List<String> classes;
  private final Set<String> warned = new HashSet<>();
  private final List<Candidate> candidates = new ArrayList<>();
  private final int trainingRecordings;
  private final List<String> recorded;

  Run(
      Experiment.Settings settings,
      List<? extends Recording> training,
      List<? extends Recording> test) {
    if (training.isEmpty()) {
      throw new IllegalArgumentException("there must be at least one recording");
    }
    this.settings = settings;
    classes = settings.classes().names();
    trainingRecordings = training.size();
    Stream.concat(training.stream(), test.stream())
        .forEach(recording -> recording.warnings().forEach(this::warn));
    People.warnIfPooled(training, test, this::warn);
    Montage montage =
        Montage.common(
            training,
            settings.candidates().values().stream()
                .allMatch(scenario -> scenario.graph().resamples()),
            this::warn);
    recorded = montage.recorded();
    Scope scope =
        Scope.of(classes, settings.seed(), training.get(0).name(), montage.leftOut(), this::warn)
            .on(Stream.concat(training.stream(), test.stream()).toList());
    Labelling labelling = new Labelling(settings.classes().labels(), false);
    settings
        .candidates()
        .forEach(
            (name, scenario) -> {
              Plan plan =
                  new Plan(
                      scenario.graph(), Shape.Signal.of(montage.channels(), montage.rate()), scope);
              Dataset data = new Dataset(plan);
              data.add(training, labelling, true, this::warn);
              if (!test.isEmpty()) {
                data.add(test, labelling, false, this::warn);
              }
              candidates.add(new Candidate(name, scenario, plan, data));
            });
    data().refuseCopies();
    // Candidates with other windows may lose other trials.
    candidates.forEach(candidate -> data().retain(candidate.data));
    candidates.forEach(candidate -> candidate.data.retain(data()));
  }

  private Dataset data() {
    return candidates.get(0).data;
  }

  private int[] trials(boolean training) {
    List<Dataset.Trial> all = data().trials();
    return IntStream.range(0, all.size())
        .filter(i -> (all.get(i).recording() < trainingRecordings) == training)
        .toArray();
  }

  private synchronized void warn(String message) {
    if (warned.add(message)) {
      settings.monitor().warn(message);
    }
  }

  Map<String, Shape> shapes() {
    for (String name : classes) {
      long count =
          data().trials().stream()
              .filter(trial -> classes.get(trial.cue().label()).equals(name))
              .count();
      if (count < FEW_TRIALS) {
        warn(
            "class "
                + Text.quote(name)
                + " has only "
                + Text.count(count, "trial")
                + ", too few for most boxes and for five folds");
      }
    }
    return candidates.get(0).plan.shapes();
  }

  Model train() {
    compute();
    settings.monitor().progress("fitting", 0, 1);
    int[] all = trials(true);
    Candidate best = choose(all, this::warn);
    Values values =
        Rehearsal.fitPolicy(
            best.data,
            best.plan,
            all,
            best.data.fit(all, this::warn),
            settings.threads(),
            this::warn);
    settings.monitor().progress("fitting", 1, 1);
    // Planned as a stored model is, which also lets go of the trials.
    Plan plan =
        new Plan(
            best.scenario.graph(),
            best.plan.input(),
            best.plan.scope().notingTo(Notes.IGNORED).on(List.of()));
    Map<String, List<String>> cues = new LinkedHashMap<>();
    classes.forEach(
        name ->
            cues.put(
                name,
                data().trials().stream()
                    .map(Dataset.Trial::cue)
                    .filter(cue -> classes.get(cue.label()).equals(name))
                    .map(cue -> cue.event().label())
                    .distinct()
                    .toList()));
    return new Model(
        best.scenario,
        settings.classes(),
        new ModelParts(
            plan,
            values,
            all.length,
            recorded,
            cues,
            best.data.statistics(trainingRecordings),
            History.EMPTY.plus(
                "train", data().recordings().stream().map(Recording::name).toList(), all.length)));
  }

  Evaluation crossValidate(Folds folds) {
    int[] all = trials(true);
    List<Folds.Split> splits = folds.split(data(), all, classes, settings.seed());
    if (folds.partsRecordings()) {
      candidates.forEach(candidate -> candidate.data.warnOfOverlap(this::warn));
    }
    return evaluate(splits, folds.repeats());
  }

  Evaluation test(String name) {
    return evaluate(List.of(new Folds.Split(name, trials(true), trials(false))), 1);
  }

  List<CurvePoint> curve(List<Integer> sizes) {
    Curve curve = new Curve(data(), candidates.get(0).plan, trials(true), trials(false), sizes);
    compute();
    return curve.points(
        (split, notes) -> decide(choose(split.train(), notes), split, notes), settings, this::warn);
  }

  private void compute() {
    int each = data().recordings().size();
    int total = each * candidates.size();
    settings.monitor().progress("filtering", 0, total);
    for (int i = 0; i < candidates.size(); i++) {
      int before = i * each;
      candidates
          .get(i)
          .data
          .compute(
              settings.threads(),
              this::warn,
              done -> settings.monitor().progress("filtering", before + done, total));
    }
  }

  private Evaluation evaluate(List<Folds.Split> splits, int repeats) {
    record Outcome(Evaluation.Fold fold, Set<String> warnings) {}

    compute();
    List<Evaluation.Fold> folds = new ArrayList<>();
    settings.monitor().progress("folds", 0, splits.size());
    IntFunction<Outcome> job =
        i -> {
          Folds.Split split = splits.get(i);
          Notes.Kept notes = new Notes.Kept();
          List<Decision> decisions;
          try {
            decisions = decide(choose(split.train(), notes), split, notes);
          } catch (MiboxException e) {
            throw splits.size() == 1
                ? e
                : new MiboxException(e.getMessage() + " (holding out " + split.name() + ")", e);
          }
          return new Outcome(
              new Evaluation.Fold(split.name(), decisions, notes.chosen()), notes.warnings());
        };
    Parallel.run(
        splits.size(),
        settings.threads(),
        job,
        outcome -> {
          outcome.warnings().forEach(this::warn);
          outcome.fold().decisions().forEach(this::warnOfFindings);
          folds.add(outcome.fold());
          settings.monitor().progress("folds", folds.size(), splits.size());
        });
    return new Evaluation(folds, repeats);
  }

  private void warnOfFindings(Decision decision) {
    Findings found = decision.findings();
    if (found.withheld().isEmpty()) {
      found
          .channels()
          .keySet()
          .forEach(
              channel ->
                  warn(decision.recording() + ": filled in " + channel + " where it was bad"));
    } else if (!Predictor.isOwn(found)) {
      warn(
          decision.recording()
              + ": some trials get no decision, which counts as wrong: "
              + found.withheld().get());
    }
  }

  private List<Decision> decide(Candidate candidate, Folds.Split split, Notes notes) {
    Network estimator = candidate.plan.load(candidate.data.fit(split.train(), notes), notes);
    return Decision.of(
        candidate.data,
        split.test(),
        estimator,
        classes,
        fault -> {
          throw fault;
        });
  }

  /** The candidate that cross-validates best within these trials; of equals, the first. */
  private Candidate choose(int[] training, Notes notes) {
    if (candidates.size() == 1 || training.length == 0) {
      return candidates.get(0);
    }
    List<Folds.Split> inner =
        settings
            .innerFolds()
            .split(data(), training, classes, Seeds.derive(settings.seed(), TUNING));
    Notes.Kept innerNotes = new Notes.Kept();
    double[] accuracies =
        candidates.stream()
            .mapToDouble(
                candidate ->
                    Scores.of(
                            inner.stream()
                                .flatMap(split -> decide(candidate, split, innerNotes).stream())
                                .toList(),
                            1)
                        .accuracy())
            .toArray();
    Candidate best = candidates.get(Labels.bestFirst(accuracies)[0]);
    innerNotes.warnings().forEach(notes::warn);
    notes.chose(TUNING, List.of(best.name));
    return best;
  }
}
