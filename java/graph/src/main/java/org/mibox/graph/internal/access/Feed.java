package org.mibox.graph.internal.access;

import java.io.IOException;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mibox.core.MiboxException;
import org.mibox.core.live.Source;
import org.mibox.core.live.StreamInfo;
import org.mibox.internal.Text;
import org.mibox.internal.text.Json;
import org.mibox.internal.text.PlacedException;

/** Keeps a source connected, and gives its listener one clock across stalls and reconnections. */
public final class Feed {
  /** The state of the link. */
  public enum State {
    CONNECTING,
    LIVE,
    STALLED
  }

  /** Takes the stream, on the thread that runs the feed. */
  public interface Listener extends Source.Receiver {
    /** Comes once, before any sample. */
    void start(StreamInfo info);
  }

  /** Makes a connection. */
  @FunctionalInterface
  public interface Connector {
    /** An {@link IOException} is worth another try. */
    Source connect() throws IOException;
  }

  /** For how many seconds to try for a connection: before the first sample, and after. */
  public record Patience(double atFirst, double later) {}

  /** The label of the event that marks each gap. */
  public static final String GAP = "mibox:gap";

  private static final double STALL_SECONDS = 0.7;
  private static final double DEAD_SECONDS = 5;
  private static final double LATE_SECONDS = 1;
  private static final double REMINDER_SECONDS = 5;
  private static final double FIRST_PAUSE = 0.05;
  private static final double LONGEST_PAUSE = 2;

  private final String place;
  private final Connector connector;
  private final Patience patience;
  private final Consumer<String> warnings;
  private final CountDownLatch stopped = new CountDownLatch(1);
  private volatile State state = State.CONNECTING;
  private @Nullable StreamInfo info;
  private boolean simulated;
  private boolean live;
  private long clock;
  private long samples;
  private long lost;
  private long gaps;
  private long reconnections;
  private long arrival;
  private double chunkSeconds;
  private @Nullable SignalAge age;
  private double @Nullable [] stamps;
  private long newest;
  private double toldLate = Double.NEGATIVE_INFINITY;

  /** How many seconds of signal may still be a backlog from a stall. */
  private double backlog;

  /** Messages begin with the place. */
  public Feed(String place, Connector connector, Patience patience, Consumer<String> warnings) {
    this.place = place;
    this.connector = connector;
    this.patience = patience;
    this.warnings = warnings;
  }

  /** Ends {@link #run} soon, from any thread. */
  public void stop() {
    stopped.countDown();
  }

  /** Whether {@link #stop} has been called. */
  public boolean isStopped() {
    return stopped.getCount() == 0;
  }

  /** Runs until it is stopped, the stream ends, or no connection comes in time. */
  public void run(Listener listener) {
    long silentSince = System.nanoTime();
    double pause = FIRST_PAUSE;
    Set<String> told = new HashSet<>();
    while (!isStopped()) {
      long before = samples;
      try (Source source = connector.connect()) {
        new Connection(source, listener).follow();
        return;
      } catch (IOException e) {
        String why = Objects.requireNonNullElse(e.getMessage(), "the connection was closed");
        if (samples > before) {
          silentSince = System.nanoTime();
          pause = FIRST_PAUSE;
          warn("lost the link (" + why + "); reconnecting");
          mark(listener, 0);
          told.clear();
          told.add(why);
        } else if (samples > 0 ? told.add(why) : info == null && pause == FIRST_PAUSE) {
          warn("waiting for it (" + why + ")");
        }
        state = State.CONNECTING;
        double limit = samples == 0 ? patience.atFirst : patience.later;
        if (secondsSince(silentSince) >= limit) {
          throw new PlacedException(
              place
                  + ": no signal for "
                  + Text.rounded(limit)
                  + " s ("
                  + why
                  + "); check that it is running and sending");
        }
        sleep(pause);
        pause = Math.min(2 * pause, LONGEST_PAUSE);
      } catch (MiboxException e) {
        throw PlacedException.placed(place, e);
      }
    }
  }

  private void sleep(double seconds) {
    try {
      stopped.await((long) (1000 * seconds), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      stop();
    }
  }

  private static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }

  private void warn(String message) {
    warnings.accept(
        place
            + ": "
            + (info == null ? "" : "at " + Text.rounded(clock / info.rate()) + " s, ")
            + message);
  }

  /** A break that follows another with no signal between is the same gap. */
  private void mark(Listener listener, long missing) {
    if (state == State.LIVE) {
      gaps++;
      listener.event(clock, GAP);
    }
    listener.gap(missing);
    clock += missing;
    lost += missing;
  }

  private final class Connection implements Source.Receiver {
    private final Source source;
    private final Listener listener;
    private final double rate;
    private final SignalAge ownAge;
    private final long opened = System.nanoTime();

    /** Where this connection's clock begins on the feed's; unknown until it delivers. */
    private long origin = -1;

    private long idleSince = opened;
    private long waitedNanos;

    Connection(Source source, Listener listener) {
      this.source = source;
      this.listener = listener;
      StreamInfo now = source.info();
      rate = now.rate();
      ownAge = new SignalAge(rate, Feed.this::warn);
      age = ownAge;
      stamps = null;
      if (info == null) {
        simulated = source.isSimulated();
        live = source.isLive();
        listener.start(now);
        info = now;
      } else if (!now.equals(info)) {
        String change =
            now.rate() != info.rate()
                ? "its rate changed from "
                    + Text.rounded(info.rate())
                    + " to "
                    + Text.rounded(now.rate())
                    + " Hz"
                : "its channels changed from "
                    + Text.list(info.channels())
                    + " to "
                    + Text.list(now.channels());
        throw new MiboxException(change + "; restore its settings, or start again");
      }
    }

    void follow() throws IOException {
      while (!isStopped() && source.poll(this)) {
        double silence = secondsSince(idleSince);
        if (source.isLive()
            && state == State.LIVE
            && silence > Math.max(STALL_SECONDS, 1.5 * chunkSeconds)) {
          warn("stalled: no sample for " + Text.number(Math.rint(10 * silence) / 10) + " s");
          mark(listener, 0);
          state = State.STALLED;
        } else if (source.isLive() && silence > DEAD_SECONDS + 2 * chunkSeconds) {
          throw new IOException("it is silent");
        }
      }
    }

    private void begin() {
      if (origin < 0 && samples > 0) {
        reconnections++;
        mark(listener, Math.max(0, Math.round((opened - arrival) / 1e9 * rate)));
      }
      origin = origin < 0 ? clock : origin;
    }

    @Override
    public void stamps(double[] seconds) {
      stamps = seconds;
    }

    @Override
    public void arrived(long nanos) {
      waitedNanos = Math.max(0, System.nanoTime() - nanos);
    }

    @Override
    public void samples(double[] values, int count) {
      begin();
      double waited = secondsSince(idleSince);
      chunkSeconds = count / rate;
      // What a stalled link held back comes in a burst, which ends when we have to wait again.
      if (state == State.STALLED) {
        backlog = waited - STALL_SECONDS;
      } else if (waited > chunkSeconds / 2) {
        backlog = 0;
      }
      if (state != State.LIVE && samples > 0) {
        warn("resumed, with a fresh window");
      }
      state = State.LIVE;
      arrival = System.nanoTime() - waitedNanos;
      waitedNanos = 0;
      newest = clock + count - 1;
      if (stamps != null && count > 0) {
        ownAge.add(clock, stamps, count, arrival / 1e9);
      }
      listener.samples(values, count);
      stamps = null;
      backlog -= chunkSeconds;
      clock += count;
      samples += count;
      idleSince = System.nanoTime();
    }

    @Override
    public void event(long sample, String label) {
      begin();
      listener.event(origin + sample, label);
    }

    @Override
    public void gap(long missing) {
      begin();
      if (missing > 0 && source.isLive()) {
        warn("lost " + Text.count(missing, "sample"));
      } else if (missing == 0) {
        ownAge.forget();
      }
      mark(listener, missing);
    }

    @Override
    public void warn(String message) {
      Feed.this.warn(message);
    }
  }

  /** The state of the link, from any thread. */
  public State state() {
    return state;
  }

  /** Whether the signal is simulated; known from the listener's start on. */
  public boolean isSimulated() {
    return simulated;
  }

  /** Whether the source sends whether or not it is read; known from the listener's start on. */
  public boolean isLive() {
    return live;
  }

  /** When the latest samples came, by {@link System#nanoTime}. */
  public long arrival() {
    return arrival;
  }

  /** The stamps of the samples being delivered, if their source gives any. */
  public double @Nullable [] stamps() {
    return stamps;
  }

  /**
   * When a sample was measured, by {@link System#nanoTime}. Of a source with no stamps, only the
   * {@link #arrival} is known.
   */
  public long measured(long sample) {
    return arrival - (age == null ? 0 : (long) (1e9 * age.of(Math.min(sample, newest))));
  }

  /** When the latest sample was measured. */
  public long measured() {
    return measured(newest);
  }

  /** Whether the samples being delivered are late by their stamps, or follow a stall. */
  public boolean isStale() {
    return backlog > 0 || arrival - measured() > LATE_SECONDS * 1e9;
  }

  /**
   * Whether a decision on signal that was {@link #measured} then must be dropped. Lateness is
   * warned of, every few seconds while it lasts.
   */
  public boolean rejects(long measured) {
    boolean late = age != null && age.isKnown() && secondsSince(measured) > LATE_SECONDS;
    if (late && Source.now() - toldLate > REMINDER_SECONDS) {
      toldLate = Source.now();
      warn(
          "a decision is "
              + Text.number(Math.rint(10 * secondsSince(measured)) / 10)
              + " s late by its samples' time stamps, and late ones are dropped; check the link,"
              + " the sender's clock and this machine's load");
    }
    return late || isStale();
  }

  /**
   * The counts so far: {@code samples}, {@code lost_samples}, {@code gaps} and {@code
   * reconnections}.
   */
  public Map<String, @Nullable Object> counts() {
    return Json.object(
        "samples", samples, "lost_samples", lost, "gaps", gaps, "reconnections", reconnections);
  }
}
