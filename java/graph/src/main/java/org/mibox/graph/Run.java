package org.mibox.graph;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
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
import org.mibox.graph.internal.data.RelabelledFold;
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

  private record Candidate(String name, Scenario scenario, Plan plan, Dataset data) {
    Candidate relabelled(int[] labels) {
      return new Candidate(name, scenario, plan, data.relabelled(labels));
    }
  }

  private final Experiment.Settings settings;
  private final List<String> classes;
  private final Set<String> warned = new HashSet<>();
  private final List<Candidate> candidates = new ArrayList<>();
  private final int trainingRecordings;
  private final List<String> recorded;

  /** Of the training trials, by the longest of the candidates' windows. */
  private final Groups groups;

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
              Dataset data = new Dataset(plan).cuttingBlocks();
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
    groups = groups(trials(true));
  }

  private Groups groups(int[] trials) {
    double span = candidates.stream().mapToDouble(one -> one.data.span()).max().orElseThrow();
    return new Groups(Moment.of(data(), trials, span));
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
    Candidate best = choose(candidates, all, this::warn);
    Values values =
        Rehearsal.fitPolicy(
            best.data,
            best.plan,
            all,
            Parallel.lending(settings.threads(), () -> best.data.fit(all, this::warn)),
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
    List<Folds.Split> splits = split(folds, data(), trials(true), settings.seed(), this::warn);
    if (folds.partsRecordings()) {
      tellOfGroups();
    }
    Evaluation evaluation = evaluate(splits, folds.repeats(splits));
    return judged(
        evaluation,
        groups,
        () -> onKeptFolds(folds, evaluation).orElseGet(() -> onNewFolds(folds)));
  }

  private Optional<double[]> onKeptFolds(Folds folds, Evaluation evaluation) {
    Plan plan = candidates.get(0).plan;
    return candidates.size() > 1 || !RelabelledFold.serves(plan)
        ? Optional.empty()
        : Permutations.onKeptFolds(
            groups,
            settings,
            labels -> splitQuietly(folds, data().relabelled(labels)),
            split -> new RelabelledFold(data(), plan, split.train(), split.test()),
            evaluation.scores().accuracy());
  }

  private double[] onNewFolds(Folds folds) {
    return Permutations.accuracies(
        groups,
        settings,
        labels -> {
          List<Candidate> shuffled =
              candidates.stream().map(one -> one.relabelled(labels)).toList();
          return accuracy(
              splitQuietly(folds, shuffled.get(0).data),
              split ->
                  decide(choose(shuffled, split.train(), Notes.IGNORED), split, Notes.IGNORED));
        });
  }

  private List<Folds.Split> splitQuietly(Folds folds, Dataset data) {
    return split(folds, data, trials(true), settings.seed(), said -> {});
  }

  private List<Folds.Split> split(
      Folds folds, Dataset data, int[] among, long seed, Consumer<String> warnings) {
    return folds.split(new Splitter(data, groups, among, classes, warnings), seed);
  }

  private void tellOfGroups() {
    List<Moment> all = groups.trials();
    if (groups.count() < all.size()) {
      warn(
          "trials that overlap, repeat a cue or come from one block count as one: the "
              + all.size()
              + " trials are "
              + Text.count(groups.count(), "group"));
    }
    long overlaps =
        IntStream.range(1, all.size())
            .filter(
                i -> groups.of(i) != groups.of(i - 1) && all.get(i).distance(all.get(i - 1)) < 0)
            .count();
    if (overlaps > 0) {
      warn(
          "the window makes "
              + Text.count(overlaps, "trial")
              + " share samples with one of another class, so a fold does not train on the"
              + " neighbours of its test trials; a shorter --window keeps them");
    }
  }

  /** No test label reaches a decision, so shuffling those labels needs no new fit. */
  Evaluation test(String name) {
    Evaluation evaluation =
        evaluate(List.of(new Folds.Split(name, trials(true), trials(false))), 1);
    int[] predicted =
        evaluation.folds().get(0).decisions().stream()
            .mapToInt(decision -> decision.predicted().map(classes::indexOf).orElse(-1))
            .toArray();
    Groups scored = groups(trials(false));
    ToDoubleFunction<int[]> accuracy =
        labels ->
            IntStream.range(0, labels.length).filter(i -> labels[i] == predicted[i]).count()
                / (double) labels.length;
    return judged(evaluation, scored, () -> Permutations.accuracies(scored, settings, accuracy));
  }

  private Evaluation judged(Evaluation evaluation, Groups scored, Supplier<double[]> shuffled) {
    warnOfConfound(evaluation);
    if (Confound.isFileForEachTrial(scored) && scored.count() > 1) {
      warn(
          "each trial is a file, so their order in time is not known; the verdict holds only if"
              + " the classes took turns");
    }
    return settings.permutations() == 0 ? evaluation : evaluation.against(shuffled.get());
  }

  private void warnOfConfound(Evaluation evaluation) {
    evaluation
        .scores()
        .confound()
        .ifPresent(why -> warn(why + "; record the classes in turns, in shuffled order"));
  }

  List<CurvePoint> curve(List<Integer> sizes) {
    Curve curve =
        new Curve(data(), candidates.get(0).plan, groups, trials(true), trials(false), sizes);
    compute();
    List<CurvePoint> points =
        curve.points(
            (split, notes) -> decide(choose(candidates, split.train(), notes), split, notes),
            settings,
            this::warn);
    points.forEach(point -> point.evaluation().ifPresent(this::warnOfConfound));
    return points;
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
            decisions = decide(choose(candidates, split.train(), notes), split, notes);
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

  private static double accuracy(
      List<Folds.Split> splits, Function<Folds.Split, List<Decision>> decide) {
    return Evidence.accuracy(
        splits.stream().flatMap(split -> decide.apply(split).stream()).toList());
  }

  /** The candidate that cross-validates best within these trials; of equals, the first. */
  private Candidate choose(List<Candidate> among, int[] training, Notes notes) {
    if (among.size() == 1 || training.length == 0) {
      return among.get(0);
    }
    Notes.Kept innerNotes = new Notes.Kept();
    List<Folds.Split> inner =
        split(
            settings.innerFolds(),
            among.get(0).data,
            training,
            Seeds.derive(settings.seed(), TUNING),
            message -> innerNotes.warn("in tuning, " + message));
    double[] accuracies =
        among.stream()
            .mapToDouble(
                candidate -> accuracy(inner, split -> decide(candidate, split, innerNotes)))
            .toArray();
    Candidate best = among.get(Labels.bestFirst(accuracies)[0]);
    innerNotes.warnings().forEach(notes::warn);
    notes.chose(TUNING, List.of(best.name));
    return best;
  }
}
