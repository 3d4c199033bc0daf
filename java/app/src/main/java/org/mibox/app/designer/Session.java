package org.mibox.app.designer;

import java.nio.file.Path;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.mibox.app.designer.watch.LinkWatch;
import org.mibox.app.live.Activity;
import org.mibox.app.live.Directions;
import org.mibox.app.live.SampleClock;
import org.mibox.app.live.ShownDecoder;
import org.mibox.app.live.ShownDecoder.Shown;
import org.mibox.app.training.Rig;
import org.mibox.core.MiboxException;
import org.mibox.core.live.StreamInfo;
import org.mibox.core.signal.Recording;
import org.mibox.graph.internal.access.Feed;
import org.mibox.graph.internal.access.LiveSource;
import org.mibox.internal.Text;
import org.mibox.internal.text.Json;

/**
 * One connection to a source, whose signal goes to the traces and to one activity at a time. The
 * feed's thread and the requests take turns.
 */
final class Session implements Feed.Listener, Rig, AutoCloseable {
  private static final int MOST_WARNINGS = 5;
  private static final double PATIENCE_MILLIS = 15_000;
  private static final AtomicInteger CONNECTIONS = new AtomicInteger();

  private final int id = CONNECTIONS.incrementAndGet();
  private final Hookup hookup;
  private final Feed feed;
  private final Thread thread = new Thread(this::follow, "mibox source");
  private final Subject subject = new Subject();
  private final LinkWatch watch = new LinkWatch();
  private final Deque<String> warnings = new ConcurrentLinkedDeque<>();
  private @Nullable Open open;
  private @Nullable Activity activity;
  private boolean holdsBack;
  private String ended = "";
  private String cue = "";
  private long clock;
  private long origin;

  private record Open(StreamInfo info, Traces traces, Glimpses glimpses) {}

  /** It connects at {@link #begin}. */
  Session(Hookup hookup) {
    this.hookup = hookup;
    LiveSource source = hookup.source();
    feed =
        new Feed(
            source.place(),
            source.connector(hookup.wanted(), hookup.day(), subject::imagined),
            new Feed.Patience(10, Double.POSITIVE_INFINITY),
            this::warn);
    thread.setDaemon(true);
  }

  /**
   * With {@code holdBack}, no sample is read until there is an activity, so that it gets a
   * recording from its start.
   */
  synchronized void begin(boolean holdBack) {
    holdsBack = holdBack;
    thread.start();
  }

  private void follow() {
    String why = "";
    try {
      feed.run(this);
      why = feed.isStopped() ? "disconnected" : "";
    } catch (RuntimeException e) {
      why = e instanceof MiboxException ? String.valueOf(e.getMessage()) : e.toString();
    }
    synchronized (this) {
      ended = why.isEmpty() ? "the stream has ended" : why;
      if (activity != null) {
        activity.ended(why);
      }
      watch.close();
      Optional.ofNullable(open).ifPresent(stream -> stream.traces.close());
      notifyAll();
    }
  }

  /** Returns whether the condition came to hold in time. The caller holds the lock. */
  private boolean await(BooleanSupplier condition, double millis) {
    double until = SampleClock.now() + millis;
    try {
      while (!condition.getAsBoolean() && ended.isEmpty() && SampleClock.now() < until) {
        wait((long) Math.max(1, Math.min(100, until - SampleClock.now())));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return condition.getAsBoolean();
  }

  @Override
  public void warn(String message) {
    warnings.remove(message);
    warnings.add(message);
    if (warnings.size() > MOST_WARNINGS) {
      warnings.poll();
    }
  }

  @Override
  public synchronized void start(StreamInfo given) {
    if (!hookup.cap().isEmpty() && hookup.cap().size() != given.channels().size()) {
      throw new MiboxException(
          "it has "
              + Text.count(given.channels().size(), "channel")
              + ", and the cap names "
              + hookup.cap().size()
              + "; name each in order, or none");
    }
    StreamInfo info = given.renamed(hookup.cap());
    open = new Open(info, new Traces(info), new Glimpses(info));
    watch.start(info);
    if (activity != null) {
      activity.start(info);
    }
    notifyAll();
    await(() -> !holdsBack || activity != null || feed.isStopped(), Double.POSITIVE_INFINITY);
  }

  @Override
  public synchronized void samples(double[] values, int count) {
    Open stream = Objects.requireNonNull(open);
    subject.disturb(values, count, stream.info.channels().size());
    if (activity != null) {
      activity.samples(values, count);
    }
    notifyAll();
    clock += count;
    stream.traces.add(values, count);
    stream.glimpses.add(values, count);
    watch.follow(activity().flatMap(Activity::decoder).map(ShownDecoder::watched));
    watch.samples(values, count);
    String now = activity == null ? "" : activity.cue();
    if (!now.equals(cue)) {
      cue = now;
      if (!now.isEmpty()) {
        stream.traces.mark(now);
      }
      subject.imagine(now, Double.POSITIVE_INFINITY);
    }
  }

  @Override
  public synchronized void event(long sample, String label) {
    if (activity != null) {
      activity.event(sample - origin, label);
    } else if (replay().isPresent()) {
      Objects.requireNonNull(open).traces.mark(label);
    }
  }

  @Override
  public synchronized void gap(long lost) {
    clock += lost;
    Objects.requireNonNull(open).traces.gap();
    watch.gap();
    if (activity != null) {
      activity.gap(lost);
    }
  }

  private void require(BooleanSupplier condition) {
    if (!await(condition, PATIENCE_MILLIS) || !ended.isEmpty()) {
      throw new MiboxException(
          ended.isEmpty() ? place() + ": no signal comes; check that it is sending" : ended);
    }
  }

  @Override
  public synchronized StreamInfo stream() {
    require(() -> open != null);
    return Objects.requireNonNull(open).info;
  }

  @Override
  public synchronized List<Recording> glimpses() {
    require(() -> open != null && open.glimpses.isReady());
    return Objects.requireNonNull(open).glimpses.recordings(place());
  }

  /** Before {@link #begin}, the activity is started with the stream. */
  @Override
  public synchronized void attach(Activity next) {
    activity = next;
    origin = clock;
    if (!ended.isEmpty()) {
      next.ended(ended);
    }
    notifyAll();
  }

  @Override
  public synchronized void detach() {
    watch.follow(Optional.empty());
    activity = null;
  }

  @Override
  public Feed feed() {
    return feed;
  }

  @Override
  public double speed() {
    return hookup.source().speed();
  }

  @Override
  public String place() {
    return hookup.source().place();
  }

  @Override
  public Optional<Path> replay() {
    return hookup.source().recording().map(Path::of);
  }

  synchronized Optional<Activity> activity() {
    return Optional.ofNullable(activity);
  }

  /** Whether runs that ask for this can take the signal as it is. */
  synchronized boolean serves(Hookup asked) {
    return ended.isEmpty()
        && !(activity instanceof FreeRun)
        && replay().isEmpty()
        && hookup.serves(asked);
  }

  void imagine(String name) {
    subject.imagine(name, Double.POSITIVE_INFINITY);
  }

  /** Takes the name of a simulated channel, or any other text for none. */
  void loosen(String channel) {
    if (!hookup.source().isSteerable()) {
      throw new MiboxException("only the simulator's electrodes can be loosened from here");
    }
    subject.loosen(stream().channels().indexOf(channel));
  }

  /** It holds no lock, so that decoding never waits for it. */
  Object watch(LinkWatch.Query query) {
    return watch.answer(query);
  }

  private Optional<Shown> decision() {
    return activity()
        .filter(any -> ended.isEmpty())
        .flatMap(Activity::decoder)
        .flatMap(ShownDecoder::latest);
  }

  /**
   * What a stage draws, as soon as there is a decision other than the one at this sample, or after
   * so long.
   */
  synchronized Map<String, @Nullable Object> news(long seen, double millis) {
    await(() -> decision().filter(latest -> latest.sample() != seen).isPresent(), millis);
    List<String> classes =
        activity().flatMap(Activity::decoder).map(ShownDecoder::classes).orElse(List.of());
    return Json.object(
        "link", ended.isEmpty() ? feed.state().name().toLowerCase(Locale.ROOT) : "ended",
        "speed", speed(),
        "classes", classes,
        "angles", Directions.of(classes),
        "cue", cue,
        "seen", decision().map(Shown::sample).orElse(-1L),
        "decision", decision().map(Shown::json).orElse(null));
  }

  /** All that the page shows, with the traces after so many points. */
  synchronized Map<String, @Nullable Object> state(long known) {
    Map<String, @Nullable Object> state = news(0, 0);
    state.putAll(
        Json.object(
            "now",
            SampleClock.now(),
            "connection",
            id,
            "source",
            place(),
            "ended",
            ended,
            "warnings",
            List.copyOf(warnings),
            "model",
            activity instanceof FreeRun free ? free.name() : "",
            "sinks",
            activity()
                .flatMap(Activity::decoder)
                .<Object>map(ShownDecoder::sinkCounts)
                .orElse(List.of()),
            "recording",
            activity instanceof PlainRecording plain && plain.isRecording()));
    state.putAll(feed.counts());
    if (open != null) {
      state.putAll(
          Json.object(
              "channels", open.info.channels(),
              "rate", open.info.rate(),
              "simulated", feed.isSimulated(),
              "loose", hookup.source().isSteerable() ? subject.loose() : null,
              "traces", open.traces.since(known)));
    }
    return state;
  }

  int id() {
    return id;
  }

  @Override
  public void close() {
    feed.stop();
    try {
      thread.join(5000);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
