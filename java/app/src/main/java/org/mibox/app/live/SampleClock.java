package org.mibox.app.live;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.OptionalLong;

/**
 * Says which sample was being measured at a moment, by the chunk that came soonest of the latest
 * ones.
 */
public final class SampleClock {
  private static final int REMEMBERED = 64;

  private final double perMilli;
  private final Deque<Double> origins = new ArrayDeque<>();

  /** Takes the samples that come in a second. */
  public SampleClock(double perSecond) {
    perMilli = perSecond / 1e3;
  }

  /** The server's time in milliseconds, to which the page relates its own. */
  public static double now() {
    return System.nanoTime() / 1e6;
  }

  /** So many samples, lost ones included, had come by this time. */
  public void arrived(long samples, double millis) {
    if (origins.size() == REMEMBERED) {
      origins.remove();
    }
    origins.add(millis - samples / perMilli);
  }

  /** Forgets the past, as after a gap. */
  public void reset() {
    origins.clear();
  }

  /** When a sample was or will be measured; NaN before any has come. */
  public double timeOf(long sample) {
    return origins.isEmpty() ? Double.NaN : Collections.min(origins) + sample / perMilli;
  }

  public OptionalLong sampleAt(double millis) {
    return origins.isEmpty()
        ? OptionalLong.empty()
        : OptionalLong.of(Math.round((millis - Collections.min(origins)) * perMilli));
  }
}
