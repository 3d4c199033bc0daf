package org.mibox.graph;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Recording;
import org.mibox.graph.box.Shape;
import org.mibox.graph.internal.data.Labelling;

/**
 * Scores or trains a scenario on recordings. Results follow from the recordings and the seed,
 * whatever the number of threads. Immutable.
 */
public final class Experiment {
  record Settings(
      Map<String, Scenario> candidates,
      Folds innerFolds,
      Classes classes,
      long seed,
      int threads,
      Monitor monitor,
      int permutations) {}

  /** With fewer, p cannot reach 0.05. */
  private static final int LEAST_PERMUTATIONS = 19;

  private static final int MOST_PERMUTATIONS = 100_000;

  private final Settings settings;

  /**
   * Starts with seed 0, a thread for each processor, and warnings sent to the {@code org.mibox}
   * logger.
   */
  public Experiment(Scenario scenario, Classes classes) {
    this(Map.of(scenario.name(), scenario), Folds.stratified(1, 5), classes);
  }

  /**
   * An experiment that tunes: before each fit, it takes the candidate that scores best in a
   * cross-validation of that fit's training trials alone.
   *
   * @param candidates by name; of equals, the first wins
   */
  public Experiment(Map<String, Scenario> candidates, Folds innerFolds, Classes classes) {
    this(
        new Settings(
            new LinkedHashMap<>(candidates),
            innerFolds,
            classes,
            0,
            Runtime.getRuntime().availableProcessors(),
            message -> System.getLogger("org.mibox").log(System.Logger.Level.WARNING, message),
            0));
  }

  private Experiment(Settings settings) {
    if (settings.threads < 1 || settings.candidates.isEmpty()) {
      throw new IllegalArgumentException("there must be at least one thread and one scenario");
    }
    this.settings = settings;
  }

  private Experiment with(long seed, int threads, Monitor monitor) {
    return new Experiment(
        new Settings(
            settings.candidates,
            settings.innerFolds,
            settings.classes,
            seed,
            threads,
            monitor,
            settings.permutations));
  }

  /**
   * Makes {@link #crossValidate} and {@link #test} take their verdict from so many shuffles of the
   * classes among the {@link Scores#groups groups}. Each repeats all fits of a cross-validation
   * that labels reach.
   */
  public Experiment withPermutations(int count) {
    if (count < LEAST_PERMUTATIONS || count > MOST_PERMUTATIONS) {
      throw new MiboxException(
          "a permutation test takes from "
              + LEAST_PERMUTATIONS
              + " to "
              + MOST_PERMUTATIONS
              + " permutations, as p cannot reach 0.05 with fewer; try 199");
    }
    return new Experiment(
        new Settings(
            settings.candidates,
            settings.innerFolds,
            settings.classes,
            settings.seed,
            settings.threads,
            settings.monitor,
            count));
  }

  /** Sets the seed of the folds and of every box. */
  public Experiment withSeed(long seed) {
    return with(seed, settings.threads, settings.monitor);
  }

  /** Sets how many recordings or folds are worked on at once. */
  public Experiment withThreads(int threads) {
    return with(settings.seed, threads, settings.monitor);
  }

  /** Sets who hears of warnings and progress. */
  public Experiment withMonitor(Monitor monitor) {
    return with(settings.seed, settings.threads, monitor);
  }

  /**
   * Checks the scenario against the recordings, fitting nothing. Returns each box's output, by its
   * id.
   */
  public Map<String, Shape> check(List<? extends Recording> recordings) {
    return new Run(settings, recordings, List.of()).shapes();
  }

  /** Fits the scenario on all trials. */
  public Model train(List<? extends Recording> recordings) {
    return new Run(settings, recordings, List.of()).train();
  }

  /**
   * A model that has seen no trial, for a scenario that does not {@link Scenario#needsTrials need}
   * any. The recordings give it only its channels and its rate, and tell whom to leave out of a
   * pool.
   */
  public Model untrained(List<? extends Recording> recordings) {
    return Untrained.model(settings, recordings);
  }

  /**
   * Fits every trainable box anew in each fold, and decides on the trials that the fold holds out.
   */
  public Evaluation crossValidate(List<? extends Recording> recordings, Folds folds) {
    return new Run(settings, recordings, List.of()).crossValidate(folds);
  }

  /**
   * Fits on some recordings and decides on others, exactly as {@link #train} and {@link
   * Model#predict} do, but that a cue which marks a block gives several trials.
   */
  public Evaluation test(List<? extends Recording> training, List<? extends Recording> test) {
    if (test.isEmpty()) {
      throw new IllegalArgumentException("there must be at least one recording to test on");
    }
    return new Run(settings, training, test).test(Labelling.names(test));
  }

  /**
   * A learning curve. Each point fits on the first so many trials, in the order of the recordings,
   * and all decide on the same later trials. A size at which the scenario cannot be trained gives a
   * point that says why.
   *
   * @param test recordings to decide on; if empty, the trials after the largest size serve
   * @param sizes numbers of trials; if empty, some from 0 to all, or without {@code test} to two
   *     thirds
   * @return a point for each size, in rising order
   */
  public List<CurvePoint> curve(
      List<? extends Recording> training, List<? extends Recording> test, List<Integer> sizes) {
    return new Run(settings, training, test).curve(sizes);
  }
}
