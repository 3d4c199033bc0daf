package org.mibox.app.designer;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mibox.app.live.SampleClock;
import org.mibox.app.training.Reviewer;
import org.mibox.app.training.Series;
import org.mibox.core.MiboxException;
import org.mibox.graph.Model;
import org.mibox.graph.internal.access.LiveSink;
import org.mibox.internal.text.Json;

/**
 * What the page can ask of a source. There is one session at a time, and one series of runs on it.
 */
final class LiveRoutes implements AutoCloseable {
  /**
   * A stage hears of a trial's times at least so often. It is longer than a step, so that a request
   * is waiting when a decision comes.
   */
  private static final double STAGE_MILLIS = 100;

  private final Folder folder;
  private final Reviewer reviewer = new Reviewer();
  private final StudyRoutes study;
  private volatile @Nullable Session session;
  private volatile @Nullable Series series;

  LiveRoutes(Folder folder) {
    this.folder = folder;
    study =
        new StudyRoutes(
            folder, reviewer, files -> running().filter(runs -> runs.isWriting(files)).isPresent());
  }

  Object answer(String route, Request request) {
    return switch (route) {
      case "state" -> state(request);
      case "stage" -> stage(request);
      case "live" -> {
        plain().ifPresent(PlainRecording::stillWanted);
        yield session().state((long) request.number("known"));
      }
      case "watch" -> session().watch(request.watched());
      case "record" -> record();
      default -> act(route, request) || direct(route) ? Map.of() : study.answer(route, request);
    };
  }

  private boolean act(String route, Request request) {
    switch (route) {
      case "connect" -> connect(request);
      case "disconnect" -> {
        requireNoRecording();
        disconnect();
      }
      case "start" -> start(request);
      case "imagine" -> session().imagine(request.text("class"));
      case "loosen" -> session().loosen(request.text("channel"));
      case "cue" ->
          plain()
              .orElseThrow(() -> new MiboxException("nothing is being recorded"))
              .stamp(request.text("class"), request.number("at"));
      case "finish" -> plain().ifPresent(recording -> recording.ended(""));
      default -> {
        return false;
      }
    }
    return true;
  }

  private boolean direct(String route) {
    Consumer<Series> action =
        Map.<String, Consumer<Series>>of(
                "pause",
                Series::pause,
                "resume",
                Series::resume,
                "end-break",
                Series::endBreak,
                "stop",
                Series::stop)
            .get(route);
    if (action != null) {
      running().ifPresent(action);
    }
    return action != null;
  }

  /** The traces begin afresh for a page that knew another connection. */
  private Object state(Request request) {
    Object live =
        Optional.ofNullable(session)
            .map(
                own ->
                    own.state(
                        request.number("connection") == own.id()
                            ? (long) request.number("known")
                            : 0))
            .orElse(null);
    return Json.object(
        "live", live, "series", Optional.ofNullable(series).map(Series::state).orElse(null));
  }

  /** It answers the moment that there is a new decision. */
  private Object stage(Request request) {
    double asked = SampleClock.now();
    if (request.text("drawn").equals("true")) {
      running().ifPresent(runs -> runs.seen(request.text("own").equals("true")));
    }
    Object live =
        Optional.ofNullable(session)
            .map(own -> own.news((long) request.number("seen"), STAGE_MILLIS))
            .orElse(null);
    return Json.object(
        "live",
        live,
        "series",
        Optional.ofNullable(series).map(Series::state).orElse(null),
        "asked",
        asked,
        "now",
        SampleClock.now());
  }

  private Session session() {
    return Optional.ofNullable(session)
        .orElseThrow(() -> new MiboxException("no source is connected"));
  }

  private Optional<Series> running() {
    return Optional.ofNullable(series).filter(runs -> !runs.isOver());
  }

  private Optional<PlainRecording> plain() {
    return Optional.ofNullable(session)
        .flatMap(Session::activity)
        .filter(PlainRecording.class::isInstance)
        .map(PlainRecording.class::cast);
  }

  private void requireNoRecording() {
    if (running().isPresent()) {
      throw new MiboxException("a participant's run is being recorded; stop it under Participants");
    } else if (plain().filter(PlainRecording::isRecording).isPresent()) {
      throw new MiboxException(
          "a calibration is being recorded; finish it, or wait 10 s if its caller has gone");
    }
  }

  /** With a {@code model}, or with the canvas as the {@code decoder}, it also decodes. */
  private synchronized void connect(Request request) {
    requireNoRecording();
    Canvas canvas = new Canvas(request, folder);
    String name = request.text("model");
    Optional<Model> model =
        name.isEmpty() ? Optional.empty() : Optional.of(Model.read(folder.resolve(name)));
    boolean drawn = model.isEmpty() && request.text("decoder").equals("canvas");
    if (drawn && canvas.scenario().needsTrials()) {
      throw new MiboxException(
          "the scenario on the canvas must be trained first; do that under Evaluate, and choose its"
              + " model here");
    }
    Session next = new Session(Hookup.of(request, canvas, folder, model));
    List<LiveSink> sinks = drawn || model.isPresent() ? canvas.sinks() : List.of();
    disconnect();
    if (drawn || model.isPresent()) {
      next.attach(
          new FreeRun(
              next,
              drawn ? "the scenario on the canvas, with no calibration" : name,
              model,
              canvas::scenario,
              sinks));
    }
    open(next, false);
  }

  private void open(Session next, boolean holdBack) {
    session = next;
    next.begin(holdBack);
  }

  private synchronized void start(Request request) {
    requireNoRecording();
    Canvas canvas = new Canvas(request, folder);
    Hookup hookup = Hookup.of(request, canvas, folder, Optional.empty());
    Series.Order order = study.order(request, canvas, hookup);
    if (session == null || !session.serves(hookup)) {
      disconnect();
      open(new Session(hookup), hookup.source().recording().isPresent());
    }
    series = new Series(order, session(), reviewer);
  }

  private synchronized Object record() {
    requireNoRecording();
    if (session().activity().filter(FreeRun.class::isInstance).isPresent()) {
      throw new MiboxException(
          "the source was connected for a model; connect it with none, and then record");
    }
    String name =
        "calibration-"
            + LocalDateTime.now(ZoneId.systemDefault())
                .format(DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT))
            + ".xdf";
    plain().ifPresent(earlier -> earlier.ended(""));
    session().attach(new PlainRecording(session(), folder.resolve(name)));
    return Json.object("file", name);
  }

  private synchronized void disconnect() {
    Optional.ofNullable(series).ifPresent(Series::close);
    Optional.ofNullable(session).ifPresent(Session::close);
    series = null;
    session = null;
  }

  /** Also finishes a recording in progress. */
  @Override
  public void close() {
    disconnect();
    reviewer.close();
  }
}
