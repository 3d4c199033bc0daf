package org.mibox.app.training;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.mibox.app.lab.Participant;
import org.mibox.app.lab.PastRun;
import org.mibox.app.lab.RunFiles;
import org.mibox.app.live.SampleClock;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Model;
import org.mibox.graph.Scenario;
import org.mibox.graph.internal.access.LiveSink;
import org.mibox.internal.text.Json;
import org.mibox.io.Recordings;

/**
 * A protocol's runs and breaks with one participant, on a thread of its own. Each run starts from
 * the model that the last one left.
 */
public final class Series implements AutoCloseable {
  private static final long TICK_MILLIS = 50;
  private static final String STOPPED = "stopped";
  private static final String ABANDONED = "no page was open for ten minutes";

  /**
   * What the operator asked for.
   *
   * @param scenario what is trained, or started from the pool
   * @param model a file to start from, in place of {@code start}
   */
  public record Order(
      Participant who,
      int day,
      Protocol protocol,
      Scenario scenario,
      Decoders.Start start,
      Optional<Path> model,
      List<LiveSink> sinks) {}

  private enum Phase {
    PREPARING,
    RUNNING,
    BREAK,
    OVER
  }

  private final Order order;
  private final Rig rig;
  private final Reviewer reviewer;
  private final Decoders decoders;
  private final int runs;
  private final Attendance attendance;
  private final Thread thread = new Thread(this::conduct, "mibox runs");
  private final CountDownLatch stopped = new CountDownLatch(1);
  private volatile Phase phase = Phase.PREPARING;
  private volatile int number = 1;
  private volatile boolean paused;
  private volatile boolean hurried;
  private volatile double breakLeft;
  private volatile String failure = "";
  private volatile @Nullable TrainingRun run;
  private volatile @Nullable RunFiles writing;
  private volatile @Nullable PastRun last;

  public Series(Order order, Rig rig, Reviewer reviewer) {
    this(order, rig, reviewer, new Attendance(SampleClock::now));
  }

  Series(Order order, Rig rig, Reviewer reviewer, Attendance attendance) {
    this.attendance = attendance;
    this.order = order;
    this.rig = rig;
    this.reviewer = reviewer;
    decoders = new Decoders(order.who, order.protocol, rig);
    runs = rig.replay().isPresent() ? 1 : (int) order.protocol.number(ProtocolKey.RUNS);
    thread.setDaemon(true);
    thread.start();
  }

  private void conduct() {
    try {
      Decoders.Choice choice =
          order
              .model
              .map(file -> decoders.given(Model.read(file), String.valueOf(file.getFileName())))
              .orElseGet(() -> decoders.choose(order.start, order.scenario));
      String ending = isStopped() ? STOPPED : perform(choice);
      for (int next = 2; ending.isEmpty() && next <= runs && takeBreak(); next++) {
        number = next;
        phase = Phase.PREPARING;
        choice = decoders.leftBy(Objects.requireNonNull(last)).orElse(choice);
        ending = perform(choice);
      }
      failure = whyUnfinished(ending);
    } catch (RuntimeException | ExecutionException | InterruptedException e) {
      failure = e instanceof MiboxException ? String.valueOf(e.getMessage()) : e.toString();
    } finally {
      phase = Phase.OVER;
    }
  }

  /** From the last run's ending. A whole run that was not the last was followed by a break. */
  private String whyUnfinished(String ending) {
    if (ending.isEmpty() && number < runs && !isStopped()) {
      return "The runs ended after run " + number + " of " + runs + ", as " + ABANDONED;
    }
    return ending.isEmpty() || ending.equals(STOPPED)
        ? ""
        : "Run " + number + " was broken off, and keeps its trials so far: " + ending;
  }

  /** Returns why the run is not whole, or an empty text. */
  private String perform(Decoders.Choice choice) throws ExecutionException, InterruptedException {
    Protocol protocol = order.protocol;
    RunPlan plan =
        new RunPlan(
            order.who.nextRun(order.day, protocol.task()),
            protocol,
            choice.model(),
            choice.origin(),
            order.sinks);
    Optional<ReplayCues> cues =
        rig.replay()
            .map(
                file -> {
                  try (Recording played = Recordings.open(file)) {
                    return ReplayCues.in(played, protocol);
                  }
                });
    String ending;
    writing = plan.files();
    try {
      try (TrainingRun made = new TrainingRun(plan, rig, cues, this::hold)) {
        ending = follow(made);
      }
      if (Files.exists(plan.files().recording())) {
        conclude(plan);
      }
    } finally {
      writing = null;
    }
    return ending;
  }

  private String follow(TrainingRun made) throws ExecutionException, InterruptedException {
    run = made;
    phase = Phase.RUNNING;
    rig.attach(made);
    try {
      while (true) {
        try {
          return made.ending().get(TICK_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillRunning) {
          if (isStopped() || attendance.isAbandoned()) {
            made.ended(isStopped() ? STOPPED : ABANDONED);
          }
        }
      }
    } finally {
      rig.detach();
      phase = Phase.PREPARING;
      run = null;
    }
  }

  private boolean isStopped() {
    return stopped.getCount() == 0;
  }

  /**
   * A model that could not learn during the run is trained after it, unless it knows more trials
   * than their runs hold.
   */
  private void conclude(RunPlan plan) {
    PastRun past = PastRun.read(plan.files());
    if (order.protocol.isOn(ProtocolKey.LEARN) && !plan.learns() && past.hasTrials()) {
      try {
        Model trained = decoders.train(plan.model().map(Model::scenario).orElse(order.scenario));
        if (trained.trials() >= plan.model().map(Model::trials).orElse(0)) {
          trained.write(plan.files().model());
        }
      } catch (MiboxException e) {
        rig.warn("no model could be trained after this run: " + e.getMessage());
      }
    }
    last = past;
    reviewer.review(past, rig::warn);
  }

  /** Returns whether the next run is to begin. */
  private boolean takeBreak() throws InterruptedException {
    hurried = false;
    breakLeft = order.protocol.number(ProtocolKey.BREAK) / rig.speed();
    phase = Phase.BREAK;
    for (double then = SampleClock.now(); !hurried && (breakLeft > 0 || !hold().isEmpty()); ) {
      if (stopped.await(TICK_MILLIS, TimeUnit.MILLISECONDS) || attendance.isAbandoned()) {
        return false;
      }
      double now = SampleClock.now();
      breakLeft = Math.max(0, breakLeft - (paused ? 0 : now - then) / 1e3);
      then = now;
    }
    return !isStopped();
  }

  private String hold() {
    return paused ? "paused" : attendance.absence();
  }

  /** A page is drawing the stage; {@code own} if it is the participant's window. */
  public void seen(boolean own) {
    attendance.seen(own);
  }

  /** The trial in hand is dropped, and comes again at the end. */
  public void pause() {
    paused = true;
  }

  /** Also goes on without a participant's window that has gone. */
  public void resume() {
    paused = false;
    attendance.excuseParticipant();
  }

  public void endBreak() {
    hurried = true;
  }

  public boolean isOver() {
    return phase == Phase.OVER;
  }

  /** Whether these files are still being written. */
  public boolean isWriting(RunFiles files) {
    return Optional.ofNullable(writing).filter(own -> own.stem().equals(files.stem())).isPresent();
  }

  /** All that the stage and the operator's panel draw. */
  public Object state() {
    Protocol protocol = order.protocol;
    return Json.object(
        "participant",
        order.who.code(),
        "day",
        order.day,
        "name",
        protocol.text(ProtocolKey.NAME),
        "feedback",
        protocol.feedback().key(),
        "tones",
        protocol.isOn(ProtocolKey.TONES),
        "words",
        protocol.words(),
        "phase",
        phase.name().toLowerCase(Locale.ROOT),
        "number",
        number,
        "runs",
        runs,
        "hold",
        isOver() ? "" : hold(),
        "break",
        breakLeft,
        "failure",
        failure,
        "run",
        Optional.ofNullable(run).map(TrainingRun::state).orElse(null),
        "last",
        Optional.ofNullable(last)
            .map(
                past ->
                    Json.object(
                        "stem",
                        past.files().stem(),
                        "score",
                        past.facts().get("score"),
                        "commands",
                        past.facts().get("commands")))
            .orElse(null));
  }

  /** Ends the run in hand, which keeps all that it has. It does not wait for that. */
  public void stop() {
    stopped.countDown();
  }

  /** Stops, and waits until all is on disk. */
  @Override
  public void close() {
    stop();
    try {
      thread.join(TimeUnit.MINUTES.toMillis(1));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
