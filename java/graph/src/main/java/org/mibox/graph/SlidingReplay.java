package org.mibox.graph;

import java.util.ArrayList;
import java.util.List;
import org.mibox.core.live.Findings;
import org.mibox.core.live.Sink;
import org.mibox.core.signal.Recording;
import org.mibox.graph.internal.ModelParts;
import org.mibox.graph.internal.data.Dataset;
import org.mibox.graph.internal.data.Playback;
import org.mibox.graph.internal.engine.Plan;
import org.mibox.graph.internal.engine.Predictor;
import org.mibox.graph.internal.engine.Preprocessor;
import org.mibox.graph.internal.engine.SlidingModel;
import org.mibox.internal.Labels;

/** Plays one recording through a model's sliding windows, and keeps the decisions. */
final class SlidingReplay implements Decoder.Listener {
  private final Model model;
  private final Recording recording;
  private final Monitor monitor;
  private final Plan plan;
  private final double step;
  private final long hop;
  private final Playback playback;
  private final List<String> classes;
  private Findings findings = Findings.NONE;
  private final List<Decision> decisions = new ArrayList<>();

  SlidingReplay(Model model, Recording recording, double step, Monitor monitor) {
    this.model = model;
    this.recording = recording;
    this.monitor = monitor;
    plan = ModelParts.of(model).plan();
    recording.warnings().forEach(monitor::warn);
    playback = new Playback(recording, plan);
    this.step = step;
    hop = model.hop(step);
    classes = model.classes().names();
  }

  void play() {
    SlidingModel sliding = SlidingModel.of(plan, ModelParts.of(model).values(), hop);
    try (Predictor predictor = Decoder.predictor(plan, sliding, this)) {
      Preprocessor.Listener listener = Decoder.deciding(predictor, this, playback::timeAfter);
      playback.play(
          input ->
              Decoder.watched(new Preprocessor(plan, input, sliding, 0, listener), predictor, this),
          monitor::warn);
    }
  }

  /** Returns the model that these trials make of it. */
  Model learn(List<Dataset.Trial> trials) {
    SlidingModel sliding = model.learningWhileSliding(step);
    try (Predictor predictor = Decoder.predictor(plan, sliding, this)) {
      predictor.startLearning(this::warn);
      playback.play(
          input -> {
            Preprocessor preprocessor =
                new Preprocessor(
                    plan,
                    input,
                    sliding,
                    hop,
                    Decoder.deciding(predictor, this, playback::timeAfter));
            trials.forEach(trial -> preprocessor.cue(trial.sample(), trial.cue().label()));
            return Decoder.watched(preprocessor, predictor, this);
          },
          monitor::warn);
      return model.after(predictor, recording.name());
    }
  }

  List<Decision> decisions() {
    if (decisions.isEmpty()) {
      warn("no stretch of it is as long as the model's window, so there is no decision");
    }
    return decisions;
  }

  @Override
  public void decided(long sample, double[] probabilities) {
    add(sample, Labels.largest(probabilities), probabilities);
  }

  @Override
  public void undecided(long sample, double[] probabilities) {
    add(sample, Sink.UNDECIDED, probabilities);
  }

  @Override
  public void warn(String message) {
    monitor.warn(recording.name() + ": " + message);
  }

  @Override
  public void found(Findings latest) {
    findings = latest;
  }

  private void add(long sample, int predicted, double[] probabilities) {
    double onset = playback.timeAfter(sample);
    decisions.add(
        new Decision(
            recording.name(),
            decisions.size(),
            onset,
            null,
            classes,
            predicted,
            probabilities,
            findings));
  }
}
