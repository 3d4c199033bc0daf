package org.mibox.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;
import org.mibox.graph.internal.data.Dataset;
import org.mibox.graph.internal.data.Fingerprints;
import org.mibox.graph.internal.engine.Predictor;

/**
 * A model that decides on recordings, and learns from each cued trial once its decision is out. It
 * carries on from one recording to the next, just as if it were saved and read between them.
 */
public final class Learning {
  private Model model;

  /** A few stretches of each recording so far. */
  private final Fingerprints met = new Fingerprints();

  /** Refuses a model that has no box that learns. */
  public Learning(Model start) {
    start.requireLearner();
    model = start;
  }

  /** With all that it has learnt so far. */
  public Model model() {
    return model;
  }

  /** Decides at each cue. */
  public List<Decision> predict(Recording recording, Monitor monitor) {
    Dataset data = model.trialsOf(List.of(recording), monitor);
    data.refuseCopies(met);
    data.compute(1, monitor::warn, done -> {});
    List<Decision> decisions = new ArrayList<>();
    Consumer<String> warnings = message -> monitor.warn(recording.name() + ": " + message);
    try (Predictor predictor = model.predictor(monitor)) {
      predictor.startLearning(warnings);
      data.warmUp(predictor, 0);
      for (int trial = 0; trial < data.trials().size(); trial++) {
        data.windowsOf(trial).forEach(predictor::add);
        decisions.add(Decision.of(data, trial, predictor, model.classes().names()));
        predictor.learn(data.trials().get(trial).cue().label());
      }
      model = model.after(predictor, recording.name());
    }
    Decision.announce(decisions, monitor::warn);
    return decisions;
  }

  /** Decides every {@code step} seconds on the latest window; cues only teach. */
  public List<Decision> predictSliding(Recording recording, double step, Monitor monitor) {
    Set<Event> marked = Set.copyOf(recording.events());
    List<Dataset.Trial> trials =
        model.trialsOf(List.of(recording), monitor).trials().stream()
            .filter(trial -> !model.learnsLate() || marked.contains(trial.cue().event()))
            .toList();
    SlidingReplay replay = new SlidingReplay(model, recording, step, monitor);
    model = replay.learn(trials);
    return replay.decisions();
  }
}
