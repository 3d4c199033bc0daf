package org.mibox.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mibox.core.live.Findings;
import org.mibox.core.live.Sink;
import org.mibox.graph.internal.data.Cue;
import org.mibox.graph.internal.data.Dataset;
import org.mibox.graph.internal.engine.Announcer;
import org.mibox.graph.internal.engine.Network;
import org.mibox.graph.internal.engine.Predictor;
import org.mibox.graph.internal.scenario.InvalidOutputException;

/** What a model made of one trial or window. */
public final class Decision {
  private final String recording;
  private final int trial;
  private final double onset;
  private final @Nullable Moment moment;
  private final List<String> classes;
  private final int predicted;
  private final double[] probabilities;
  private final Findings findings;

  Decision(
      String recording,
      int trial,
      double onset,
      @Nullable Moment moment,
      List<String> classes,
      int predicted,
      double[] probabilities,
      Findings findings) {
    this.findings = findings;
    this.predicted = predicted;
    this.recording = recording;
    this.trial = trial;
    this.onset = onset;
    this.moment = moment;
    this.classes = classes;
    this.probabilities = probabilities.clone();
  }

  /** The decisions on these trials. */
  static List<Decision> of(
      Dataset data,
      int[] trials,
      Network estimator,
      List<String> classes,
      Consumer<InvalidOutputException> faults) {

    List<Decision> decisions = new ArrayList<>();
    data.decide(
        estimator,
        trials,
        faults,
        (index, predictor) -> decisions.add(of(data, index, predictor, classes)));
    return Collections.unmodifiableList(decisions);
  }

  /** Ends the trial whose windows the predictor has had. */
  static Decision of(Dataset data, int index, Predictor predictor, List<String> classes) {
    Dataset.Trial trial = data.trials().get(index);
    return new Decision(
        data.recording(trial.recording()).name(),
        index,
        trial.cue().event().onset(),
        Moment.of(data, index, data.span()),
        classes,
        predictor.finish(),
        predictor.probabilities(),
        predictor.findings());
  }

  /** Equal in decisions on one trial. */
  int trial() {
    return trial;
  }

  /** Empty for a sliding window. */
  Optional<Moment> moment() {
    return Optional.ofNullable(moment);
  }

  /** The recording's name. */
  public String recording() {
    return recording;
  }

  /** The time in seconds of the cue, or of a sliding window's end. */
  public double onset() {
    return onset;
  }

  /** The label of the cue's event; empty for a sliding window. */
  public Optional<String> event() {
    return Optional.ofNullable(moment).map(known -> known.cue().event().label());
  }

  /** The true class, where the cue tells it. */
  public Optional<String> label() {
    return Optional.ofNullable(moment)
        .filter(known -> known.label() != Cue.UNKNOWN)
        .map(known -> classes.get(known.label()));
  }

  /**
   * The most probable class, the first such in a tie; empty if a gate or a policy withheld the
   * decision.
   */
  public Optional<String> predicted() {
    return predicted == Sink.UNDECIDED ? Optional.empty() : Optional.of(classes.get(predicted));
  }

  /** What was wrong with the signal. */
  public Findings findings() {
    return findings;
  }

  /** Tells when channels went and returned, in decisions that are in order. */
  static void announce(List<Decision> decisions, Consumer<String> warnings) {
    Map<String, Announcer> announcers = new HashMap<>();
    for (Decision decision : decisions) {
      announcers
          .computeIfAbsent(
              decision.recording,
              name -> new Announcer(message -> warnings.accept(name + ": " + message)))
          .hear(decision.findings, decision.onset);
    }
  }

  /** Each class's probability, in the classes' order. */
  public Map<String, Double> probabilities() {
    Map<String, Double> byClass = new LinkedHashMap<>();
    IntStream.range(0, classes.size()).forEach(c -> byClass.put(classes.get(c), probabilities[c]));
    return byClass;
  }
}
