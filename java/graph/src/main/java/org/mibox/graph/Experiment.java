package org.mibox.graph;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.mibox.core.signal.Recording;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Values;
import org.mibox.graph.internal.Parallel;
import org.mibox.graph.internal.data.Dataset;
import org.mibox.graph.internal.data.Labelling;
import org.mibox.graph.internal.data.Montage;
import org.mibox.graph.internal.engine.Network;
import org.mibox.graph.internal.engine.Plan;
import org.mibox.graph.internal.engine.Scope;

/**
 * Scores or trains a scenario on recordings. Results follow from the recordings and the seed,
 * whatever the number of threads. Immutable.
 */
public final class Experiment {
  private final Scenario scenario;
  private final Classes classes;
  private final long seed;
  private final int threads;
  private final Monitor monitor;

  /**
   * Starts with seed 0, a thread for each processor, and warnings sent to the {@code org.mibox}
   * logger.
   */
  public Experiment(Scenario scenario, Classes classes) {
    this(
        scenario,
        classes,
        0,
        Runtime.getRuntime().availableProcessors(),
        message -> System.getLogger("org.mibox").log(System.Logger.Level.WARNING, message));
  }

  private Experiment(Scenario scenario, Classes classes, long seed, int threads, Monitor monitor) {
    if (threads < 1) {
      throw new IllegalArgumentException("there must be at least one thread");
    }
    this.scenario = scenario;
    this.classes = classes;
    this.seed = seed;
    this.threads = threads;
    this.monitor = monitor;
  }

  /** Sets the seed of the folds and of every box. */
  public Experiment withSeed(long other) {
    return new Experiment(scenario, classes, other, threads, monitor);
  }

  /** Sets how many recordings or folds are worked on at once. */
  public Experiment withThreads(int count) {
    return new Experiment(scenario, classes, seed, count, monitor);
  }

  /** Sets who hears of warnings and progress. */
  public Experiment withMonitor(Monitor other) {
    return new Experiment(scenario, classes, seed, threads, other);
  }

  /**
   * Checks the scenario against the recordings, fitting nothing. Returns each box's output, by its
   * id.
   */
  public Map<String, Shape> check(List<? extends Recording> recordings) {
    return new Run(recordings).plan.shapes();
  }

  /** Fits the scenario on all trials. */
  public Model train(List<? extends Recording> recordings) {
    Run run = new Run(recordings);
    run.compute();
    monitor.progress("fitting", 0, 1);
    Values values = run.data.fit(run.training, run::warn);
    monitor.progress("fitting", 1, 1);
    // Planned as a stored model is, which also lets go of the trials.
    Plan plan =
        new Plan(
            scenario.nodes(), run.plan.input(), run.plan.scope().warningTo(saidInTraining -> {}));
    return new Model(scenario, classes, plan, values, run.training.length);
  }

  /**
   * Fits every trainable box anew in each fold, and decides on the trials that the fold holds out.
   */
  public Evaluation crossValidate(List<? extends Recording> recordings, Folds folds) {
    Run run = new Run(recordings);
    List<Folds.Split> splits = folds.split(run.data, classes.names(), seed);
    if (folds.partsRecordings()) {
      run.data.warnOfOverlap(run::warn);
    }
    return run.evaluate(splits, run.training.length);
  }

  /**
   * Fits on some recordings and decides on others, exactly as {@link #train} and {@link
   * Model#predict} do.
   */
  public Evaluation test(List<? extends Recording> training, List<? extends Recording> test) {
    Run run = new Run(training);
    int[] heldOut = run.add(test, false);
    return run.evaluate(
        List.of(new Folds.Split(Labelling.names(test), run.training, heldOut)), heldOut.length);
  }

  /** The state of one call. */
  private final class Run {
    private final Set<String> warned = new HashSet<>();
    private final Plan plan;
    private final Dataset data;
    private final int[] training;

    Run(List<? extends Recording> recordings) {
      if (recordings.isEmpty()) {
        throw new IllegalArgumentException("there must be at least one recording");
      }
      recordings.forEach(recording -> recording.warnings().forEach(this::warn));
      Montage montage = Montage.common(recordings, this::warn);
      Scope scope =
          Scope.of(classes.names(), seed, recordings.get(0).name(), montage.leftOut(), this::warn);
      plan = new Plan(scenario.nodes(), Shape.Signal.of(montage.channels(), montage.rate()), scope);
      data = new Dataset(plan);
      training = add(recordings, true);
    }

    int[] add(List<? extends Recording> recordings, boolean forTraining) {
      recordings.forEach(recording -> recording.warnings().forEach(this::warn));
      int[] added = data.add(recordings, new Labelling(classes.labels()), forTraining, this::warn);
      data.refuseCopies();
      return added;
    }

    synchronized void warn(String message) {
      if (warned.add(message)) {
        monitor.warn(message);
      }
    }

    void compute() {
      int total = data.recordings().size();
      monitor.progress("filtering", 0, total);
      data.compute(threads, this::warn, done -> monitor.progress("filtering", done, total));
    }

    Evaluation evaluate(List<Folds.Split> splits, int trials) {
      record Outcome(Evaluation.Fold fold, Set<String> warnings) {}

      compute();
      List<Evaluation.Fold> folds = new ArrayList<>();
      monitor.progress("folds", 0, splits.size());
      IntFunction<Outcome> job =
          i -> {
            Folds.Split split = splits.get(i);
            Set<String> warnings = new LinkedHashSet<>();
            Network back = plan.load(data.fit(split.train(), warnings::add), warnings::add);
            return new Outcome(
                new Evaluation.Fold(
                    split.name(), Decision.of(data, split.test(), back, classes.names())),
                warnings);
          };
      Parallel.run(
          splits.size(),
          threads,
          job,
          outcome -> {
            outcome.warnings().forEach(this::warn);
            folds.add(outcome.fold());
            monitor.progress("folds", folds.size(), splits.size());
          });
      return new Evaluation(folds, trials);
    }
  }
}
