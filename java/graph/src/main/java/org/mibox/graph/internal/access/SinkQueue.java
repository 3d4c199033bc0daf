package org.mibox.graph.internal.access;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import org.mibox.core.MiboxException;
import org.mibox.core.live.Findings;
import org.mibox.core.live.Sink;
import org.mibox.graph.box.SinkBox;
import org.mibox.internal.text.Json;
import org.mibox.internal.text.PlacedException;

/**
 * A bounded queue and a thread in front of one sink, so that the decoder never waits for it. One
 * thread offers; nothing is allocated on the way.
 */
public final class SinkQueue implements AutoCloseable {
  private static final int CAPACITY = 1 << 16;
  private static final long SECOND = 1_000_000_000L;
  private static final long TICK = 20_000_000L;

  private final String name;
  private final SinkBox box;
  private final List<String> classes;
  private final Consumer<String> warnings;
  private final double[] onsets = new double[CAPACITY];
  private final int[] choices = new int[CAPACITY];
  private final long[] arrivals = new long[CAPACITY];
  private final Findings[] findings = new Findings[CAPACITY];
  private final double[] probabilities;
  private final Histogram latency = new Histogram(3600 * SECOND, 3);
  private final Thread thread = new Thread(this::serve, "mibox sink");
  private final AtomicLong offered = new AtomicLong();
  private final AtomicLong taken = new AtomicLong();
  private final AtomicLong sent = new AtomicLong();
  private final SinkWatchdog watchdog;
  private long refused;
  private volatile boolean closing;
  private volatile boolean failing;
  private @Nullable Sink sink;

  /**
   * Connects at once, so that a wrong setting ends the run before it begins; a consumer that is not
   * there yet does not.
   */
  public SinkQueue(String name, SinkBox box, List<String> classes, Consumer<String> warnings) {
    this.name = name;
    this.box = box;
    this.classes = classes;
    this.warnings = warnings;
    watchdog = new SinkWatchdog(box.heartbeat());
    probabilities = new double[CAPACITY * classes.size()];
    try {
      sink = box.connect(classes);
    } catch (IOException e) {
      fail(e);
    } catch (MiboxException e) {
      throw PlacedException.placed(name, e);
    }
    thread.setDaemon(true);
    thread.start();
  }

  /** Queues a decision whose last sample is of the time {@code arrival}, or counts it as missed. */
  public void offer(double onset, int predicted, double[] values, Findings found, long arrival) {
    if (offered.get() - taken.get() == CAPACITY) {
      refused++;
      return;
    }
    int slot = (int) (offered.get() % CAPACITY);
    onsets[slot] = onset;
    choices[slot] = predicted;
    arrivals[slot] = arrival;
    findings[slot] = found;
    System.arraycopy(values, 0, probabilities, slot * values.length, values.length);
    offered.incrementAndGet();
    LockSupport.unpark(thread);
  }

  /** Sends the sink to neutral once it has had what is queued. */
  public void neutral() {
    watchdog.stopAfter(offered.get());
    LockSupport.unpark(thread);
  }

  /** A fresh chunk of so many seconds has been decoded; without these, the sink goes to neutral. */
  public void pulse(double seconds) {
    watchdog.pulse(seconds);
  }

  private void serve() {
    double[] values = new double[classes.size()];
    long retry = System.nanoTime();
    long pause = TICK;
    while (!closing || taken.get() < offered.get()) {
      try {
        if (sink == null && !closing && System.nanoTime() - retry >= 0) {
          sink = box.connect(classes);
        }
        watch();
        if (serveOne(values)) {
          pause = TICK;
        }
      } catch (IOException | RuntimeException e) {
        fail(e);
        pause = Math.min(2 * pause, 2 * SECOND);
        retry = System.nanoTime() + pause;
      }
    }
    try {
      watchdog.release();
      watch();
    } catch (IOException | RuntimeException e) {
      fail(e);
    }
    if (sink != null) {
      sink.close();
    }
  }

  private void watch() throws IOException {
    if (sink != null) {
      watchdog.serve(sink, taken.get());
    }
  }

  /** Returns whether it sent one. */
  private boolean serveOne(double[] values) throws IOException {
    if (taken.get() == offered.get()) {
      LockSupport.parkNanos(TICK);
      if (sink != null && taken.get() == offered.get()) {
        sink.idle();
      }
      return false;
    }
    int slot = (int) (taken.get() % CAPACITY);
    double onset = onsets[slot];
    int predicted = choices[slot];
    long arrival = arrivals[slot];
    Findings found = findings[slot];
    System.arraycopy(probabilities, slot * values.length, values, 0, values.length);
    taken.incrementAndGet();
    if (sink == null || (!sink.wantsOld() && System.nanoTime() - arrival > SECOND)) {
      watchdog.release();
      return false;
    }
    watchdog.hold(taken.get());
    sink.send(onset, predicted, values, found);
    synchronized (latency) {
      latency.recordValue(Math.min(System.nanoTime() - arrival, 3600 * SECOND));
    }
    sent.incrementAndGet();
    failing = false;
    return true;
  }

  private void fail(Exception cause) {
    if (!failing) {
      warnings.accept(
          name
              + ": cannot send ("
              + Objects.requireNonNullElse(cause.getMessage(), "the connection was closed")
              + "); decisions for it are counted as missed");
    }
    failing = true;
    watchdog.release();
    if (sink != null) {
      sink.close();
      sink = null;
    }
  }

  /** Whether its last attempt failed. */
  public boolean isFailing() {
    return failing;
  }

  /**
   * Waits for what is queued for as long as the sink keeps taking some, and then leaves it behind.
   */
  @Override
  public void close() {
    closing = true;
    LockSupport.unpark(thread);
    try {
      for (long before = -1; thread.isAlive() && taken.get() > before; ) {
        before = taken.get();
        thread.join(1000);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * Its {@code sink}, {@code sent}, {@code missed} and {@code latency_ms}, from a decision's last
   * sample, by its stamp or else its arrival, to its leaving.
   */
  public Map<String, @Nullable Object> counts() {
    long delivered = sent.get();
    synchronized (latency) {
      Object percentiles =
          Json.object(
              "p50",
              latency.getValueAtPercentile(50) / 1e6,
              "p99",
              latency.getValueAtPercentile(99) / 1e6,
              "max",
              latency.getMaxValue() / 1e6);
      return Json.object(
          "sink",
          name,
          "sent",
          delivered,
          "missed",
          offered.get() + refused - delivered,
          "latency_ms",
          percentiles);
    }
  }
}
