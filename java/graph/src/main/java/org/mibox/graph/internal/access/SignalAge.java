package org.mibox.graph.internal.access;

import java.util.function.Consumer;
import org.mibox.internal.RecentStamps;

/** Tells when samples were measured, from their source's stamps. Times are in seconds. */
final class SignalAge {
  /** First stamps that are older, or further ahead, are not on this machine's clock. */
  private static final double OLDEST = 60;

  private static final double EARLIEST = -2;

  /** How much slower than ours another clock may run. */
  private static final double DRIFT = 0.002;

  /** A rise of the least delay by more, all at once, is no drift. */
  private static final double STEP = 0.1;

  /** So much of a slow rise still counts as delay. */
  private static final double COUNTED = 0.25;

  private final RecentStamps stamps;
  private final Consumer<String> warnings;
  private boolean foreign;
  private boolean warned;
  private double offset;
  private double arrival;

  /** The least delay of late, when it was seen, and the least of all. */
  private double floor;

  private double floorSeen;
  private double least;

  SignalAge(double rate, Consumer<String> warnings) {
    stamps = new RecentStamps(rate);
    this.warnings = warnings;
  }

  /** The next stamps may be on another clock. */
  void forget() {
    stamps.clear();
  }

  /** Takes the stamps of samples that have come now. */
  void add(long first, double[] seconds, int count, double now) {
    double delay = now - seconds[count - 1];
    if (stamps.isEmpty()) {
      foreign = delay > OLDEST || delay < EARLIEST;
      offset = foreign ? delay : 0;
      floor = delay;
      floorSeen = now;
      least = delay;
    } else if (foreign) {
      offset = Math.min(delay, offset + DRIFT * (now - arrival));
    } else {
      followDrift(delay, now);
    }
    if (offset != 0 && !warned) {
      warned = true;
      warnings.accept(
          foreign
              ? "its time stamps are not on this machine's clock, so latency leaves out the least"
                  + " delay on their way here"
              : "its time stamps drift behind this machine's clock, as when they are computed from"
                  + " the nominal rate; latency leaves out further drift");
    }
    arrival = now;
    for (int t = 0; t < count; t++) {
      stamps.put(first + t, seconds[t]);
    }
  }

  /** Stamps that are counted from the nominal rate fall behind slowly, and without end. */
  private void followDrift(double delay, double now) {
    if (delay - floor < STEP) {
      floor = Math.min(delay, floor + DRIFT * (now - floorSeen));
      floorSeen = now;
      least = Math.min(least, delay);
      offset = Math.max(0, floor - Math.max(0, least) - COUNTED);
    }
  }

  boolean isKnown() {
    return !stamps.isEmpty();
  }

  /** How old a sample was when the latest ones came; 0 if there are no stamps. */
  double of(long sample) {
    double age = stamps.isEmpty() ? 0 : arrival - offset - stamps.of(sample);
    return age > 0 ? Math.min(age, 1e6) : 0;
  }
}
