package org.mibox.app.training;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mibox.app.live.Activity;
import org.mibox.app.live.Directions;
import org.mibox.app.live.SampleClock;
import org.mibox.app.live.ShownDecoder;
import org.mibox.app.live.ShownDecoder.Shown;
import org.mibox.core.MiboxException;
import org.mibox.core.live.StreamInfo;
import org.mibox.graph.Model;
import org.mibox.graph.internal.access.Feed;
import org.mibox.graph.internal.access.LiveDecoder;
import org.mibox.internal.KnownCues;
import org.mibox.internal.Text;
import org.mibox.internal.text.Json;
import org.mibox.internal.text.PlacedException;

/**
 * One run, driven by the signal: it cues, decodes, scores and records. Its clock counts the samples
 * that are stored. A cue is stored, and can teach, only once its trial is whole.
 */
final class TrainingRun implements Activity, ShownDecoder.Listener, AutoCloseable {
  private static final int MOST_BROKEN = 3;

  private final RunPlan plan;
  private final Rig rig;
  private final Supplier<String> hold;
  private final double rate;
  private final int width;
  private final List<String> classes;
  private final Optional<ReplayCues> replay;
  private final Conductor conductor;
  private final Task task;
  private final RunScore score;
  private final SampleClock times;
  private final @Nullable ShownDecoder decoder;
  private final RunKeeper keeper;
  private final CompletableFuture<String> ending = new CompletableFuture<>();
  private double[] stored = new double[0];
  private long clock;
  private long lost;
  private long heldSince = -1;
  private long readyUntil;
  private long lessonsOver;
  private int brokenInARow;
  private @Nullable Outcome outcome;
  private @Nullable Outcome unasked;

  private record Outcome(long sample, int answer, boolean right) {}

  /**
   * {@code hold} says why the cues must wait, or is empty. No file is made unless the model fits
   * the stream.
   */
  TrainingRun(RunPlan plan, Rig rig, Optional<ReplayCues> replay, Supplier<String> hold) {
    this.plan = plan;
    this.rig = rig;
    this.replay = replay;
    this.hold = hold;
    StreamInfo info = rig.stream();
    Protocol protocol = plan.protocol();
    rate = info.rate();
    width = info.channels().size();
    classes = plan.model().map(Model::classes).orElse(protocol.classes()).names();
    conductor = new Conductor(protocol, rate, new Random());
    task =
        switch (protocol.feedback()) {
          case CURSOR ->
              new Cursor(classes, protocol, plan.model().map(LiveDecoder::windowEnd).orElse(0.0));
          case SELF_PACED -> new Task.FirstCommand();
          case BAR, NONE -> new Task.Bar();
        };
    double modelRate = plan.model().map(Model::rate).orElse(rate);
    score =
        new RunScore(
            classes,
            isSelfPaced(),
            Math.max(1, Math.round(ShownDecoder.STEP * modelRate)) / modelRate);
    times = new SampleClock(rate * rig.speed());
    ShownDecoder decoding =
        plan.model()
            .map(
                model ->
                    new ShownDecoder(
                        rig.feed(),
                        model.learningAfter(plan.learnsAfter()),
                        plan.learns(),
                        this,
                        rig::warn))
            .orElse(null);
    decoder = decoding;
    try {
      if (decoding != null) {
        PlacedException.at(
                rig.place(),
                () -> {
                  decoding.start(info);
                  return decoding;
                })
            .sendTo(plan.sinks());
      }
      keeper = new RunKeeper(plan, rig, info);
    } catch (MiboxException e) {
      Optional.ofNullable(decoding).ifPresent(ShownDecoder::close);
      throw e;
    }
    getReady(0);
  }

  private boolean isSelfPaced() {
    return plan.protocol().feedback() == Feedback.SELF_PACED;
  }

  /** It has been started as it was made. */
  @Override
  public void start(StreamInfo info) {}

  @Override
  public synchronized void samples(double[] values, int count) {
    if (ending.isDone()) {
      return;
    } else if (clock == 0) {
      keeper.score(score, "cut off");
    }
    times.arrived(clock + count, rig.feed().arrival() / 1e6);
    obey(!hold.get().isEmpty());
    for (int done = 0; done < count; ) {
      long until = conductor.trial().map(Trial::end).orElse(Long.MAX_VALUE);
      int taken = (int) Math.max(1, Math.min(count - done, until - clock));
      take(values, done, taken);
      done += taken;
      conductor
          .trial()
          .filter(trial -> clock >= trial.end() || (task.isSettled() && !isSelfPaced()))
          .ifPresent(this::finish);
    }
    if (keeper.recorder.hasFailed()) {
      ended("the recording cannot be written");
    } else if (heldSince < 0
        && replay.isEmpty()
        && !conductor.plan(clock)
        && clock >= lessonsOver) {
      ending.complete("");
    }
  }

  /** The decoder gets the floats that the file keeps, so that the file gives the same decisions. */
  private void take(double[] values, int first, int count) {
    if (stored.length < count * width) {
      stored = new double[count * width];
    }
    for (int i = 0; i < count * width; i++) {
      stored[i] = (float) values[first * width + i];
    }
    if (decoder != null) {
      decoder.samples(stored, count);
    }
    keeper.recorder.samples(stored, count);
    clock += count;
  }

  private void obey(boolean held) {
    if (held && heldSince < 0) {
      interrupt();
      heldSince = clock;
    } else if (!held && heldSince >= 0) {
      long since = heldSince;
      endPause();
      getReady(since);
    }
    if (decoder != null) {
      decoder.mute(held);
    }
  }

  private void endPause() {
    keeper.recorder.event(heldSince, clock - heldSince, KnownCues.PAUSE);
    heldSince = -1;
  }

  /** A replay cannot wait. */
  private void getReady(long since) {
    conductor.getReady(clock);
    readyUntil = replay.isPresent() ? clock : conductor.free();
    score.unscored(since / rate, readyUntil / rate);
  }

  private void interrupt() {
    conductor
        .trial()
        .filter(trial -> trial.cue() < clock)
        .ifPresent(
            trial -> {
              keeper.recorder.event(
                  trial.cue(), clock - trial.cue(), KnownCues.INTERRUPTED + trial.name());
              score.unscored(trial.cue() / rate, clock / rate);
            });
    conductor.postpone();
    task.reset();
    outcome = null;
  }

  private void finish(Trial trial) {
    keeper.recorder.event(trial.cue(), clock - trial.cue(), trial.name());
    boolean right = score.trial(trial.cue() / rate, clock / rate, trial.name(), task.answer());
    if (decoder != null) {
      decoder.event(trial.cue(), trial.name());
      keeper.recorder.event(clock - 1, 0, right ? "hit" : "miss");
      if (!(isSelfPaced() && task.isSettled())) {
        outcome = new Outcome(clock, task.answer(), right);
      }
    }
    lessonsOver = trial.cue() + Math.round((plan.learnsAfter() + 2 * ShownDecoder.STEP) * rate);
    conductor.finish(clock);
    brokenInARow = 0;
    task.reset();
    keeper.score(score, "cut off");
  }

  @Override
  public void shown(Shown decision) {
    keeper.decision(decision);
    long sample = decision.sample();
    Optional<Trial> running = conductor.trial().filter(trial -> sample > trial.cue());
    boolean resting = running.isEmpty() && heldSince < 0 && sample > readyUntil;
    boolean isCommand = score.hear(decision, sample / rate, resting);
    boolean wasSettled = task.isSettled();
    running.ifPresent(trial -> task.hear(decision, (sample - trial.cue()) / rate, isCommand));
    if (isCommand) {
      String name = classes.get(decision.predicted());
      keeper.recorder.event(sample - 1, 0, "command:" + name);
      if (resting) {
        unasked = new Outcome(sample, decision.predicted(), false);
      } else if (running.isPresent() && !wasSettled) {
        outcome = new Outcome(sample, decision.predicted(), name.equals(running.get().name()));
      }
    }
  }

  @Override
  public void learnt() {
    keeper.model(learntModel());
  }

  private Model learntModel() {
    return Objects.requireNonNull(decoder)
        .model(String.valueOf(plan.files().recording().getFileName()));
  }

  /** The source's own events are kept, but so that none is taken for a cue. */
  @Override
  public synchronized void event(long sample, String label) {
    long own = Math.max(0, sample - lost);
    if (ending.isDone()) {
      return;
    }
    keeper.recorder.event(own, 0, label.equals(Feed.GAP) ? "BAD_gap" : "source:" + label);
    Optional<String> name = replay.flatMap(cues -> cues.classOf(label));
    if (name.isPresent()
        && heldSince < 0
        && conductor.trial().filter(trial -> trial.cue() == own).isEmpty()) {
      conductor.trial().ifPresent(trial -> makeWay(trial, own));
      conductor.follow(own, name.get());
    }
  }

  /** One cue may end as the next begins, within a chunk. */
  private void makeWay(Trial trial, long next) {
    if (trial.end() <= next) {
      finish(trial);
    } else {
      rig.warn(
          "a trial is left out, as the next cue came "
              + Text.rounded((next - trial.cue()) / rate)
              + " s after it; shorten the protocol's imagery");
      interrupt();
    }
  }

  @Override
  public synchronized void gap(long missing) {
    if (ending.isDone()) {
      return;
    }
    lost += missing;
    times.reset();
    keeper.recorder.gap();
    if (decoder != null) {
      decoder.gap(0);
    }
    if (conductor.trial().filter(trial -> trial.cue() < clock).isPresent()
        && ++brokenInARow == MOST_BROKEN) {
      rig.warn(
          "gaps in the signal have broken "
              + MOST_BROKEN
              + " trials in a row; no trial counts unless its signal is whole");
    }
    interrupt();
    conductor.recover(clock);
  }

  @Override
  public Optional<ShownDecoder> decoder() {
    return Optional.ofNullable(decoder);
  }

  @Override
  public synchronized String cue() {
    return conductor
        .trial()
        .filter(trial -> clock >= trial.cue() && !task.isSettled())
        .map(Trial::name)
        .orElse("");
  }

  @Override
  public void ended(String why) {
    ending.complete(
        replay.isPresent() && why.isEmpty() ? "" : why.isEmpty() ? "the stream ended" : why);
  }

  /** Done once the run is over, with the reason if it is not whole. */
  CompletableFuture<String> ending() {
    return ending;
  }

  /** What the stage draws. Times are the server's, and may lie ahead. */
  synchronized Map<String, @Nullable Object> state() {
    Map<String, @Nullable Object> state = score.tally();
    state.putAll(
        Json.object(
            "classes",
            classes,
            "angles",
            Directions.of(classes),
            "total",
            replay.map(ReplayCues::count).orElse(conductor.total()),
            "decoder",
            plan.origin(),
            "place",
            task.place()));
    if (!Double.isNaN(times.timeOf(0))) {
      state.putAll(
          Json.object(
              "ready",
              times.timeOf(readyUntil),
              "outcome",
              json(outcome),
              "unasked",
              json(unasked),
              "trial",
              conductor
                  .trial()
                  .map(
                      trial ->
                          Json.object(
                              "class",
                              classes.indexOf(trial.name()),
                              "cross",
                              times.timeOf(trial.cross()),
                              "cue",
                              times.timeOf(trial.cue()),
                              "feedback",
                              times.timeOf(trial.cue() + conductor.samples(ProtocolKey.CUE))))
                  .orElse(null)));
    }
    return state;
  }

  private @Nullable Object json(@Nullable Outcome told) {
    return told == null
        ? null
        : Json.object(
            "id",
            told.sample,
            "at",
            times.timeOf(told.sample),
            "class",
            told.answer,
            "right",
            told.right);
  }

  /** Call it once no more signal comes. It waits for the disk. */
  @Override
  @SuppressWarnings("try")
  public void close() {
    try (keeper;
        ShownDecoder unused = decoder) {
      synchronized (this) {
        interrupt();
        if (heldSince >= 0) {
          score.unscored(heldSince / rate, clock / rate);
          endPause();
        }
        score.restedUntil(clock / rate);
        if (score.done() > 0 && decoder != null) {
          keeper.model(learntModel());
        }
        if (clock > 0) {
          keeper.score(score, ending.getNow("stopped"));
        }
      }
    }
  }
}
