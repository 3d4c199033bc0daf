package org.mibox.graph;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Recording;
import org.mibox.graph.box.Values;
import org.mibox.graph.internal.ModelParts;
import org.mibox.graph.internal.data.Dataset;
import org.mibox.graph.internal.data.Labelling;
import org.mibox.graph.internal.data.Montage;
import org.mibox.graph.internal.engine.Network;
import org.mibox.graph.internal.engine.Notes;
import org.mibox.graph.internal.engine.Plan;
import org.mibox.graph.internal.engine.Predictor;
import org.mibox.graph.internal.engine.SignalInput;
import org.mibox.graph.internal.engine.SlidingModel;
import org.mibox.internal.Text;

/** A trained scenario. Immutable, and safe to share between threads. */
public final class Model {
  static {
    ModelParts.grant(model -> model.parts);
  }

  private final Scenario scenario;
  private final Classes classes;
  private final Plan plan;
  private final Values values;
  private final ModelParts parts;
  private final Notes.Kept notes = new Notes.Kept();
  private final Network estimator;
  private final double learnsAfter;

  Model(Scenario scenario, Classes classes, ModelParts parts) {
    this(scenario, classes, parts, 0);
  }

  private Model(Scenario scenario, Classes classes, ModelParts parts, double learnsAfter) {
    this.learnsAfter = learnsAfter;
    this.scenario = scenario;
    this.classes = classes;
    this.parts = parts;
    plan = parts.plan();
    values = parts.values();
    estimator = plan.load(values, notes);
  }

  /** Reads a model file of this release or any earlier one. */
  public static Model read(Path file) {
    return ModelFile.read(file);
  }

  /** Writes the model as JSON, atomically. */
  public void write(Path file) {
    ModelFile.write(this, file);
  }

  /** The scenario, with the settings that it was trained with. */
  public Scenario scenario() {
    return scenario;
  }

  /** The classes, with the labels that they were trained from. */
  public Classes classes() {
    return classes;
  }

  /** The channels that it needs, as its first training recording spelt them. */
  public List<String> channels() {
    return plan.input().channels();
  }

  /** The rate that it works at, in Hz; a stream must have it too, unless the scenario resamples. */
  public double rate() {
    return plan.input().rate();
  }

  /** The number of trials that it was trained on. */
  public int trials() {
    return parts.trials();
  }

  /** The names of the features that each selecting box keeps, by the box's path. */
  public Map<String, List<String>> chosen() {
    return notes.chosen();
  }

  /** The same model, for recordings whose cues have other labels. */
  public Model withLabels(Classes others) {
    if (!Set.copyOf(others.names()).equals(Set.copyOf(classes.names()))) {
      throw new MiboxException(
          "the model's classes are "
              + Text.list(classes.names())
              + ", not "
              + Text.list(others.names())
              + "; give a label to each of those");
    }
    Map<String, List<String>> labels = new LinkedHashMap<>(classes.labels());
    labels.putAll(others.labels());
    return new Model(
        scenario,
        Classes.of(labels),
        new ModelParts(
            plan, values, trials(), parts.recorded(), labels, parts.signal(), parts.history()),
        learnsAfter);
  }

  /**
   * The same model with one more policy box at its end, such as {@code {type: smooth, time: 1}}.
   */
  public Model plus(String id, String box) {
    Scenario longer = scenario.plus(id, box);
    if (longer.graph().policies().size() == scenario.graph().policies().size()) {
      throw new MiboxException(
          id + ": only a policy such as smooth can be added to a trained model");
    }
    return new Model(
        longer,
        classes,
        new ModelParts(
            new Plan(longer.graph(), plan.input(), plan.scope()),
            values,
            trials(),
            parts.recorded(),
            parts.cues(),
            parts.signal(),
            parts.history()),
        learnsAfter);
  }

  /** Decides at each cue. Every recording is a fresh stream, and no label reaches a box. */
  public List<Decision> predict(List<? extends Recording> recordings, Monitor monitor) {
    Dataset data = trialsOf(recordings, monitor);
    int[] all = IntStream.range(0, data.trials().size()).toArray();
    data.refuseCopies();
    monitor.progress("filtering", 0, recordings.size());
    data.compute(1, monitor::warn, done -> monitor.progress("filtering", done, recordings.size()));
    List<Decision> decisions =
        Decision.of(data, all, estimator, classes.names(), Decoder.warningOnce(monitor::warn));
    Decision.announce(decisions, monitor::warn);
    return decisions;
  }

  /** Decides every {@code step} seconds on the latest window, with no need of cues. */
  public List<Decision> predictSliding(Recording recording, double step, Monitor monitor) {
    SlidingReplay replay = new SlidingReplay(this, recording, step, monitor);
    replay.play();
    return replay.decisions();
  }

  Dataset trialsOf(List<? extends Recording> recordings, Monitor monitor) {
    recordings.forEach(recording -> recording.warnings().forEach(monitor::warn));
    Dataset data = new Dataset(plan);
    data.add(recordings, new Labelling(classes.labels(), true), false, monitor::warn);
    try (Predictor predictor = predictor(monitor)) {
      if (!predictor.isGuarded()) {
        data.watchChannels();
      }
    }
    return data;
  }

  Predictor predictor(Monitor monitor) {
    return new Predictor(plan, estimator, 0, Decoder.warningOnce(monitor::warn));
  }

  /** Whether it can go on learning during use. */
  public boolean learns() {
    try (Network.Run run = estimator.open()) {
      return !run.learners().isEmpty();
    }
  }

  /**
   * The same model, but while windows slide a cue teaches no sooner than so many seconds after it,
   * up to 120. Feedback that outlasts the trial's window then owes nothing to the trial's own
   * label. Only cues teach then, and no rest between them. A model file does not keep this.
   */
  public Model learningAfter(double seconds) {
    if (!(seconds >= 0 && seconds <= 120)) {
      throw new MiboxException(
          "learning can wait from 0 to 120 s, and not " + Text.number(seconds));
    }
    return new Model(scenario, classes, parts, seconds);
  }

  boolean learnsLate() {
    return learnsAfter > 0;
  }

  SlidingModel learningWhileSliding(double step) {
    return SlidingModel.learning(plan, values, hop(step), learnsAfter);
  }

  void requireLearner() {
    if (!learns()) {
      throw new MiboxException(
          "this model ("
              + scenario.name()
              + ") has no box that learns during use; train the default scenario of this release,"
              + " or start from it with no model");
    }
  }

  /** This model, once a predictor of it has learnt from a stream. */
  Model after(Predictor predictor, String source) {
    int learnt = predictor.learnt();
    return learnt == 0
        ? this
        : new Model(
            scenario,
            classes,
            new ModelParts(
                plan,
                predictor.values(values),
                trials() + learnt,
                parts.recorded(),
                parts.cues(),
                parts.signal(),
                parts.history().plus("learn", List.of(source), learnt)),
            learnsAfter);
  }

  /**
   * Starts on a stream with these channels, in any order and spelling, to decide at each {@link
   * Decoder#cue}.
   */
  public Decoder open(List<String> channels, double rate, Decoder.Listener listener) {
    return new Decoder(this, estimator, signalInput(channels, rate), listener);
  }

  /** As {@link #open}, to decide every {@code step} seconds on the latest window. */
  public Decoder openSliding(
      List<String> channels, double rate, double step, Decoder.Listener listener) {
    return new Decoder(
        this,
        SlidingModel.of(plan, values, hop(step)),
        false,
        signalInput(channels, rate),
        listener);
  }

  /**
   * As {@link #openSliding}, or as {@link #open} if {@code step} is 0, for a decoder that learns
   * from each {@link Decoder#cue(long, int)}.
   */
  public Decoder openLearning(
      List<String> channels, double rate, double step, Decoder.Listener listener) {
    requireLearner();
    Decoder decoder =
        step == 0
            ? open(channels, rate, listener)
            : new Decoder(
                this, learningWhileSliding(step), true, signalInput(channels, rate), listener);
    return decoder.learning(listener);
  }

  private SignalInput signalInput(List<String> channels, double rate) {
    return new SignalInput(plan, Montage.locate(plan, channels, rate), channels.size(), rate);
  }

  long hop(double step) {
    if (!(step > 0 && step <= 3600)) {
      throw new MiboxException(
          "a sliding step of "
              + Text.number(step)
              + " s is out of range; choose one above 0 and up to 3600");
    }
    return Math.max(1, Math.round(step * rate()));
  }
}
