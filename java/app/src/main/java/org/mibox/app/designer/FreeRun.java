package org.mibox.app.designer;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mibox.app.live.Activity;
import org.mibox.app.live.ShownDecoder;
import org.mibox.app.pieces.Piece;
import org.mibox.core.live.StreamInfo;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Classes;
import org.mibox.graph.Experiment;
import org.mibox.graph.Model;
import org.mibox.graph.Scenario;
import org.mibox.graph.internal.access.ColdStart;
import org.mibox.graph.internal.access.Feed;
import org.mibox.graph.internal.access.LiveDecoder;
import org.mibox.graph.internal.access.LiveSink;
import org.mibox.io.Recordings;

/** A model on a stream, with no cues but those of a recording that is played. Nothing is kept. */
final class FreeRun implements Activity {
  private static final double CUE_SECONDS = 4;

  private final Session session;
  private final String name;
  private final List<LiveSink> sinks;
  private final Feed.Listener next;
  private Map<String, String> cues = Map.of();
  private volatile @Nullable ShownDecoder decoder;
  private double rate;
  private long clock;
  private long cuedAt;
  private String cued = "";

  /** With a trained model, or else one that a scenario makes with no calibration. */
  FreeRun(
      Session session,
      String name,
      Optional<Model> trained,
      Supplier<Scenario> scenario,
      List<LiveSink> sinks) {
    this.session = session;
    this.name = name;
    this.sinks = sinks;
    Optional<Recording> played = session.replay().map(Recordings::open);
    try {
      Optional<Model> model =
          trained.or(
              () ->
                  played.map(
                      recording ->
                          untrained(
                              scenario.get(),
                              Classes.conventional(List.of(recording)),
                              recording)));
      played.ifPresent(
          recording -> cues = LiveDecoder.cuesIn(recording, model.orElseThrow().classes()));
      next =
          model
              .<Feed.Listener>map(this::open)
              .orElseGet(
                  () ->
                      new ColdStart(
                          session.place(),
                          first ->
                              open(untrained(scenario.get(), Classes.parse("left,right"), first))));
    } finally {
      played.ifPresent(Recording::close);
    }
  }

  private Model untrained(Scenario scenario, Classes classes, Recording signal) {
    return new Experiment(scenario, classes).withMonitor(session::warn).untrained(List.of(signal));
  }

  private ShownDecoder open(Model model) {

    // A model that ends in a policy of its own keeps the last word.
    Model shown = LiveDecoder.hasPolicy(model) ? model : Piece.read("feedback", name).after(model);
    ShownDecoder made =
        new ShownDecoder(session.feed(), shown, false, decision -> {}, session::warn);
    decoder = made;
    made.sendTo(sinks);
    return made;
  }

  String name() {
    return name;
  }

  @Override
  public void start(StreamInfo info) {
    rate = info.rate();
    next.start(info);
  }

  @Override
  public void samples(double[] values, int count) {
    clock += count;
    next.samples(values, count);
  }

  @Override
  public void event(long sample, String label) {
    if (cues.containsKey(label)) {
      cued = cues.get(label);
      cuedAt = sample;
    }
  }

  @Override
  public void gap(long lost) {
    clock += lost;
    next.gap(lost);
  }

  @Override
  public Optional<ShownDecoder> decoder() {
    return Optional.ofNullable(decoder);
  }

  @Override
  public String cue() {
    return clock < cuedAt + CUE_SECONDS * rate ? cued : "";
  }

  @Override
  public void ended(String why) {
    decoder().ifPresent(ShownDecoder::close);
  }
}
