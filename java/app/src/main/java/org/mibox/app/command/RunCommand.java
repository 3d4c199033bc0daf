package org.mibox.app.command;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mibox.app.live.DecisionDispatcher;
import org.mibox.app.live.FailSafe;
import org.mibox.app.live.RecordingTee;
import org.mibox.app.terminal.Terminal;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Classes;
import org.mibox.graph.Model;
import org.mibox.graph.internal.access.ColdStart;
import org.mibox.graph.internal.access.Feed;
import org.mibox.graph.internal.access.LiveDecoder;
import org.mibox.graph.internal.access.LiveSink;
import org.mibox.graph.internal.access.LiveSource;
import org.mibox.graph.internal.access.SinkQueue;
import org.mibox.internal.text.Json;
import org.mibox.io.Recordings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Decode a live stream, with a trained model or with no calibration.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "",
      "Each decision is printed, and Ctrl-C ends the run. For example:",
      "  mibox run default --source lsl://EEG --classes left,right --learn --save me.json",
      "  mibox run model.json --source lsl://EmotivDataStream-EEG --smooth 0.5 --record live.xdf"
    })
final class RunCommand implements Runnable {
  static final String STEP = "From one sliding decision to the next; 0.125 by default.";
  static final String CUED = "Decide once at each cue, and not on sliding windows.";

  private final Terminal terminal;

  @Spec CommandSpec spec;
  @Mixin SourceOptions source;
  @Mixin ModelOptions modelOptions;
  @Mixin CommonOptions common;

  @Mixin LearningOptions learning;

  @Parameters(paramLabel = "MODEL|SCENARIO", description = StartingPoint.HELP)
  String modelOrScenario;

  @Option(
      names = "--sink",
      order = 1,
      paramLabel = "URL",
      description =
          "Also send decisions to lsl://NAME, fieldtrip://HOST:1972, bci2000://HOST:1972,"
              + " appconnector://HOST:20320, signalsharing://, openvibe://HOST:15361,"
              + " osc://HOST:9000, udp://HOST:9001, serial:///dev/ttyACM0, or a file of JSON lines."
              + " When decisions stop, a sink goes to neutral; ?heartbeat=SECONDS sets its"
              + " heartbeat. May be repeated.")
  List<String> sinkUrls = new ArrayList<>();

  @Option(names = "--cued", order = 2, description = CUED)
  boolean cued;

  @Option(
      names = "--step",
      order = 3,
      paramLabel = "SECONDS",
      converter = Converters.ToSeconds.class,
      description = STEP)
  double step = 0.125;

  @Option(
      names = "--stop-after",
      order = 4,
      paramLabel = "N",
      converter = Converters.ToCount.class,
      description = "Stop after so many decisions.")
  @Nullable Integer limit;

  @Option(
      names = "--record",
      order = 5,
      paramLabel = "FILE",
      description =
          "Keep the signal, events, decisions and scenario in a new .xdf, .bdf or .edf file.")
  @Nullable Path record;

  RunCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    learning.check(spec, !cued);
    StartingPoint start = StartingPoint.of(modelOrScenario, modelOptions);
    LiveSource from = source.source(Optional.of(start.scenario()), spec);
    // A recording's name and events tell what its cues mean.
    Optional<Recording> played = from.recording().map(file -> Recordings.open(Path.of(file)));
    try {
      run(start, from, played);
    } finally {
      source.close();
      played.ifPresent(Recording::close);
    }
  }

  @SuppressWarnings("try")
  private void run(StartingPoint start, LiveSource from, Optional<Recording> played) {
    Classes chosen = start.classes(played.stream().toList());
    List<String> classes = chosen.names();
    Optional<Model> model =
        start
            .trained()
            .or(
                () ->
                    played.map(recording -> start.modelFor(List.of(recording), chosen, terminal)));
    List<LiveSink> sinkBoxes =
        sinkUrls.isEmpty()
            ? LiveSink.of(start.scenario())
            : sinkUrls.stream().filter(url -> !url.equals("-")).map(LiveSink::of).toList();
    Feed feed = source.feed(from, model, terminal::warn);
    RecordingTee tee = new RecordingTee(feed, record, start.scenario().toJson(), terminal::warn);
    List<SinkQueue> sinks = new ArrayList<>();
    DecisionDispatcher dispatcher =
        new DecisionDispatcher(
            feed, tee, classes, sinks, limit == null ? Long.MAX_VALUE : limit, terminal::warn);
    try (Interrupts unused = new Interrupts(feed::stop);
        tee;
        LiveSession session = new LiveSession(learning, from.place(), played, terminal)) {
      Function<Model, Feed.Listener> open =
          ready -> {
            dispatcher.cued(cued ? LiveDecoder.windowEnd(ready) : 0);
            return session.open(ready, cued ? 0 : step, dispatcher);
          };
      Feed.Listener decoder =
          model
              .map(open)
              .orElseGet(
                  () ->
                      new ColdStart(
                          from.place(),
                          first -> open.apply(start.modelFor(List.of(first), chosen, terminal))));
      try {
        sinks.add(
            new SinkQueue(
                "standard output",
                names -> terminal.decisions(names, common.json),
                classes,
                failure -> {}));
        sinkBoxes.forEach(
            sink -> sinks.add(new SinkQueue(sink.place(), sink.box(), classes, terminal::warn)));
        tee.stopAfter(source.duration);
        tee.passTo(decoder);
        feed.run(new FailSafe(feed, tee, sinks));
      } finally {
        // All at once, as closing a slow one takes time.
        sinks.forEach(SinkQueue::neutral);
        sinks.forEach(SinkQueue::close);
      }
    }
    report(dispatcher.counts(), feed.counts(), sinks);
  }

  /** On standard error, so that standard output holds nothing but decisions. */
  private void report(
      Map<String, @Nullable Object> summary,
      Map<String, @Nullable Object> link,
      List<SinkQueue> sinks) {
    summary.putAll(link);
    if (common.json) {
      summary.put("sinks", sinks.stream().map(SinkQueue::counts).toList());
      terminal.err().println(Json.line(summary));
      return;
    }
    terminal.note(Terminal.inWords(summary));
    for (SinkQueue sink : sinks) {
      Map<String, @Nullable Object> counts = sink.counts();
      Object name = counts.remove("sink");
      Map<?, ?> latency = (Map<?, ?>) requireNonNull(counts.remove("latency_ms"));
      terminal.note(
          name + ": " + Terminal.inWords(counts) + "; latency in ms: " + Terminal.inWords(latency));
    }
  }
}
