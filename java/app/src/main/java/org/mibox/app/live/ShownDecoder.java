package org.mibox.app.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mibox.core.live.Findings;
import org.mibox.core.live.Sink;
import org.mibox.core.live.StreamInfo;
import org.mibox.graph.Decoder;
import org.mibox.graph.Model;
import org.mibox.graph.internal.access.Feed;
import org.mibox.graph.internal.access.LiveDecoder;
import org.mibox.graph.internal.access.LiveSink;
import org.mibox.graph.internal.access.SinkQueue;
import org.mibox.internal.Labels;
import org.mibox.internal.text.Json;

/**
 * A model that slides over a stream for a page to show, with its sinks. It lives on the feed's
 * thread.
 */
public final class ShownDecoder implements Feed.Listener, AutoCloseable {
  /** The seconds between decisions. */
  public static final double STEP = 0.0625;

  /**
   * A decision.
   *
   * @param predicted negative if it is withheld
   * @param arrival when its last samples came, by {@link SampleClock#now}
   * @param latency in milliseconds, from their stamps if they have any
   */
  public record Shown(
      long sample,
      int predicted,
      double[] probabilities,
      Findings findings,
      double arrival,
      double latency) {
    public Object json() {
      return Json.object(
          "probabilities",
          probabilities,
          "decided",
          predicted >= 0,
          "findings",
          findings.toJson(),
          "arrival",
          arrival,
          "latency",
          latency);
    }
  }

  /** Hears what is fresh enough to show. */
  public interface Listener {
    void shown(Shown decision);

    /** The model has learnt from one more trial. */
    default void learnt() {}
  }

  private final Feed feed;
  private final Model first;
  private final List<String> classes;
  private final Listener listener;
  private final Consumer<String> warnings;
  private final LiveDecoder decoder;
  private final List<SinkQueue> sinks = new ArrayList<>();
  private final FailSafe failSafe;
  private double rate;
  private boolean muted;
  private volatile @Nullable Shown latest;

  public ShownDecoder(
      Feed feed, Model model, boolean learns, Listener listener, Consumer<String> warnings) {
    this.feed = feed;
    first = model;
    this.listener = listener;
    this.warnings = warnings;
    classes = model.classes().names();
    decoder = new LiveDecoder(model, Optional.empty(), STEP, learns, new Relay(), warnings);
    failSafe = new FailSafe(feed, decoder, sinks);
  }

  /** Connects these, before any sample comes. */
  public void sendTo(List<LiveSink> boxes) {
    if (LiveSink.of(first.scenario()).stream()
        .anyMatch(own -> boxes.stream().noneMatch(sink -> sink.box().equals(own.box())))) {
      warnings.accept(
          "the model was made with a sink that is not on the canvas, and so gets nothing here");
    }
    boxes.forEach(sink -> sinks.add(new SinkQueue(sink.place(), sink.box(), classes, warnings)));
  }

  /** While it is muted, the sinks stay at neutral. */
  public void mute(boolean silence) {
    if (silence && !muted) {
      sinks.forEach(SinkQueue::neutral);
    }
    muted = silence;
  }

  /** For a watcher of its links. */
  public LiveDecoder watched() {
    return decoder;
  }

  public List<String> classes() {
    return classes;
  }

  /** Empty before the window is full, and after a gap. */
  public Optional<Shown> latest() {
    return Optional.ofNullable(latest);
  }

  /** With all that it has learnt from the stream of this name. */
  public Model model(String source) {
    return decoder.model(source);
  }

  /** What each sink has been sent, and has missed. */
  public List<?> sinkCounts() {
    return sinks.stream().map(SinkQueue::counts).toList();
  }

  @Override
  public void start(StreamInfo info) {
    rate = info.rate();
    failSafe.start(info);
  }

  @Override
  public void samples(double[] values, int count) {
    (muted ? decoder : failSafe).samples(values, count);
  }

  @Override
  public void event(long sample, String label) {
    failSafe.event(sample, label);
  }

  @Override
  public void gap(long lost) {
    latest = null;
    failSafe.gap(lost);
  }

  @Override
  public void close() {
    latest = null;
    sinks.forEach(SinkQueue::neutral);
    sinks.forEach(SinkQueue::close);
    decoder.close();
  }

  private final class Relay implements Decoder.Listener {
    private Findings findings = Findings.NONE;

    @Override
    public void found(Findings now) {
      findings = now;
    }

    @Override
    public void warn(String message) {
      warnings.accept(message);
    }

    @Override
    public void learnt() {
      listener.learnt();
    }

    @Override
    public void decided(long sample, double[] probabilities) {
      send(sample, Labels.largest(probabilities), probabilities);
    }

    @Override
    public void undecided(long sample, double[] probabilities) {
      send(sample, Sink.UNDECIDED, probabilities);
    }

    private void send(long sample, int predicted, double[] probabilities) {
      long measured = feed.measured();
      if (feed.rejects(measured)) {
        latest = null;
        sinks.forEach(SinkQueue::neutral);
        return;
      }
      for (int i = 0; i < sinks.size() && !muted; i++) {
        sinks.get(i).offer(sample / rate, predicted, probabilities, findings, measured);
      }
      double arrival = feed.arrival() / 1e6;
      Shown decision =
          new Shown(
              sample,
              predicted,
              probabilities.clone(),
              findings,
              arrival,
              SampleClock.now() - measured / 1e6);
      latest = decision;
      listener.shown(decision);
    }
  }
}
