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

  private final RecentStamps stamps;
  private final Consumer<String> warnings;
  private boolean foreign;
  private boolean warned;
  private double offset;
  private double arrival;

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
    } else if (foreign) {
      offset = Math.min(delay, offset + DRIFT * (now - arrival));
    }
    if (foreign && !warned) {
      warned = true;
      warnings.accept(
          "its time stamps are not on this machine's clock, so latency leaves out the least delay"
              + " on their way here");
    }
    arrival = now;
    for (int t = 0; t < count; t++) {
      stamps.put(first + t, seconds[t]);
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
