package org.mibox.io.internal.protocol.lsl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mibox.internal.Text;

/**
 * Finds lost samples by the holes in a stream's stamps.
 *
 * <p>A sender that counts its samples stamps them evenly, and then each hole is a loss. One that
 * stamps them as they reach it also leaves a hole when they are only held up. What follows such a
 * hole is kept back until the count of samples has caught up with the stamps, or has failed to.
 */
final class HoleFinder {
  /** Takes the stream, with its gaps. */
  interface Listener {
    void sample(double[] values, int at, double stamp);

    /** So many samples are lost; 0 if the sender's clock has jumped. */
    void gap(long lost);

    void warn(String message);
  }

  /** Wireless amplifiers deliver in bursts, with holes of half a second that lose nothing. */
  static final double LONGEST_HOLE = 0.75;

  /** Among uneven stamps, a shorter hole cannot be told from jitter. */
  private static final double JITTER = 0.1;

  private static final double ROUNDING = 2e-6;
  private static final double ANOTHER_CLOCK = 3600;
  private static final int FEWEST_EVEN = 16;
  private static final double EVEN_SECONDS = 5;
  private static final double PACE_SECONDS = 10;
  private static final double PACE_ERROR = 0.1;

  private record Held(double[] values, double stamp) {}

  private final double rate;
  private final int channels;
  private final Listener listener;

  /** How far each stamp of the last second lies behind the count of samples. */
  private final double[] lags;

  private final List<Held> held = new ArrayList<>();
  private double usualLag;
  private double leastHeldLag;

  /** The samples since the last gap, and the first one's stamp. */
  private long count;

  private double first;
  private double latest;
  private double step = Double.NaN;

  /** How many more even steps show that the sender counts. */
  private double untilEven = FEWEST_EVEN;

  private boolean warned;

  HoleFinder(double rate, int channels, Listener listener) {
    this.rate = rate;
    this.channels = channels;
    this.listener = listener;
    lags = new double[(int) Math.ceil(rate)];
  }

  /** Takes the sample that begins at {@code values[at]}. */
  void add(double[] values, int at, double given) {
    double before = held.isEmpty() ? latest : held.get(held.size() - 1).stamp();
    double stamp = Double.isFinite(given) ? given : before + 1 / rate;
    double hole = stamp - before - 1 / rate;
    if (count == 0) {
      pass(values, at, stamp);
    } else if (Math.abs(hole) > LONGEST_HOLE || isCounted(stamp - before)) {
      flush();
      double period = untilEven <= 0 && step > 0 ? step : 1 / rate;
      gap(hole > 0 && hole < ANOTHER_CLOCK ? Math.round((stamp - before) / period) - 1 : 0);
      pass(values, at, stamp);
    } else if (!held.isEmpty() || (hole > JITTER && fallsBehind(stamp))) {
      hold(values, at, stamp, isBunched(stamp - before, 1));
    } else {
      pass(values, at, stamp);
    }
  }

  private boolean isCounted(double distance) {
    double steps = distance / step;
    return held.isEmpty()
        && untilEven <= 0
        && Math.abs(step * rate - 1) < PACE_ERROR
        && steps > 1.5
        && Math.abs(steps - Math.rint(steps)) < 0.01;
  }

  private double lag(double stamp) {
    return stamp - first - (double) (count + held.size()) / rate;
  }

  private boolean fallsBehind(double stamp) {
    usualLag = Arrays.stream(lags, 0, (int) Math.min(count, lags.length)).min().orElseThrow();
    leastHeldLag = lag(stamp);
    return leastHeldLag - usualLag > JITTER;
  }

  private boolean isBunched(double seconds, int steps) {
    return seconds < steps / rate / 4;
  }

  /** A burst is heard to its end. */
  private void hold(double[] values, int at, double stamp, boolean inBurst) {
    leastHeldLag = Math.min(leastHeldLag, lag(stamp));
    held.add(new Held(Arrays.copyOfRange(values, at, at + channels), stamp));
    if (leastHeldLag - usualLag <= JITTER) {
      release();
    } else if (held.size() > (inBurst ? 3 : 1) * LONGEST_HOLE * rate) {
      giveUp();
    }
  }

  private List<Held> takeHeld() {
    List<Held> samples = List.copyOf(held);
    held.clear();
    return samples;
  }

  private void release() {
    takeHeld().forEach(sample -> pass(sample.values(), 0, sample.stamp()));
  }

  /** What was held may have holes of its own. */
  private void giveUp() {
    gap(Math.max(1, Math.round((leastHeldLag - usualLag) * rate)));
    takeHeld().forEach(sample -> add(sample.values(), 0, sample.stamp()));
  }

  /** Nothing more will come in time. A burst that was cut short was still catching up. */
  void flush() {
    while (!held.isEmpty()) {
      double span = held.get(held.size() - 1).stamp() - held.get(0).stamp();
      if (isBunched(span, held.size() - 1)) {
        release();
      } else {
        giveUp();
      }
    }
  }

  private void gap(long lost) {
    listener.gap(lost);
    count = 0;
  }

  private void pass(double[] values, int at, double stamp) {
    if (count == 0) {
      first = stamp;
    } else {
      untilEven = Math.abs(stamp - latest - step) > ROUNDING ? EVEN_SECONDS * rate : untilEven - 1;
      step = stamp - latest;
    }
    lags[(int) (count % lags.length)] = lag(stamp);
    checkPace(stamp - first);
    count++;
    latest = stamp;
    listener.sample(values, at, stamp);
  }

  private void checkPace(double seconds) {
    if (!warned && seconds > PACE_SECONDS && Math.abs(count / seconds / rate - 1) > PACE_ERROR) {
      warned = true;
      listener.warn(
          "it declares "
              + Text.rounded(rate)
              + " Hz, but its time stamps give "
              + Math.round(count / seconds)
              + " Hz; check the sender's rate, and whether it drops samples");
    }
  }
}
