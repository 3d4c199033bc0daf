package org.mibox.io.internal.protocol.brainflow;

import java.util.Arrays;
import org.mibox.core.live.Source;
import org.mibox.core.live.StreamInfo;
import org.mibox.internal.Text;

/**
 * Passes on a board's samples, with a gap wherever some were lost.
 *
 * <p>A counter tells at once, up to its whole cycles. The rest is found from the stamps, which are
 * mostly times of arrival and so come in bunches. A sample's lag is its stamp less its place in the
 * signal. Samples that were only held up catch up, and their lag returns to its floor; after a loss
 * it stays up. So samples are held back from a rise until it is known which of the two it was.
 */
final class LossFinder {
  /** In seconds, as are the next two: the shortest loss that stamps tell from jitter. */
  private static final double SHORTEST_LOSS = 0.1;

  /** A lag that has not fallen by {@link #GAIN} for so long has settled. */
  private static final double SETTLING = 0.25;

  private static final double GAIN = 0.02;

  /** By how much a board may be slower than its nominal rate. */
  private static final double SLOWNESS = 0.02;

  /** Beyond so many seconds, it was the computer's clock that jumped. */
  private static final double LONGEST_LOSS = 60;

  private final Counter counter;
  private final double rate;
  private final int width;
  private final long grain;
  private final double tolerance;
  private double[] values = new double[0];
  private double[] stamps = new double[0];
  private double[] markers = new double[0];
  private int held;

  /** Where the first held sample lies. */
  private long clock;

  private double floor = Double.POSITIVE_INFINITY;

  /** The least lag since the rise; NaN unless the held samples follow one. */
  private double least = Double.NaN;

  private double lagAtGain;
  private double gainedAt;

  LossFinder(StreamInfo info, Counter counter) {
    this.counter = counter;
    rate = info.rate();
    width = info.channels().size();
    grain = counter.cycle();
    tolerance = Math.max(SHORTEST_LOSS, 0.75 * grain / rate);
  }

  /** Takes a sample with its packet's number, its stamp by {@link Source#now}, and any marker. */
  void add(double[] sample, double number, double stamp, double marker, Source.Receiver receiver) {
    long counted = counter.lostBefore(number);
    if (counted != 0) {
      release(receiver);
      lose(Math.max(0, counted), receiver);
    }
    if (isInDoubt() && stamp - gainedAt > SETTLING && lag(stamp) > lagAtGain - GAIN) {
      release(receiver);
    }
    double lag = lag(stamp);
    if (lag - floor <= (isInDoubt() ? tolerance / 2 : tolerance)) {
      least = Double.NaN;
      floor = Math.min(lag, floor + SLOWNESS / rate);
    } else {
      if (!isInDoubt()) {
        deliver(receiver);
        least = lag;
        lagAtGain = Double.POSITIVE_INFINITY;
      }
      least = Math.min(least, lag);
      if (lag <= lagAtGain - GAIN) {
        lagAtGain = lag;
        gainedAt = stamp;
      }
    }
    hold(sample, stamp, marker);
  }

  /** Passes on all that is not in doubt. */
  void flush(Source.Receiver receiver) {
    if (!isInDoubt()) {
      deliver(receiver);
    }
  }

  private boolean isInDoubt() {
    return !Double.isNaN(least);
  }

  private double lag(double stamp) {
    return stamp - (clock + held) / rate;
  }

  private void hold(double[] sample, double stamp, double marker) {
    if (held == stamps.length) {
      stamps = Arrays.copyOf(stamps, 2 * held + 64);
      markers = Arrays.copyOf(markers, stamps.length);
      values = Arrays.copyOf(values, stamps.length * width);
    }
    System.arraycopy(sample, 0, values, held * width, width);
    stamps[held] = stamp;
    markers[held++] = marker;
  }

  private void release(Source.Receiver receiver) {
    if (isInDoubt()) {
      double rise = least - floor;
      long lost = rise > LONGEST_LOSS ? 0 : Math.round(rise * rate / grain) * grain;
      lose(lost, receiver);
      floor = least - lost / rate;
      least = Double.NaN;
    }
    deliver(receiver);
  }

  private void lose(long samples, Source.Receiver receiver) {
    receiver.gap(samples);
    clock += samples;
  }

  private void deliver(Source.Receiver receiver) {
    for (int t = 0; t < held; t++) {
      if (markers[t] != 0) {
        receiver.event(clock + t, Text.number(markers[t]));
      }
    }
    if (held > 0) {
      receiver.stamps(stamps);
      receiver.samples(values, held);
    }
    clock += held;
    held = 0;
  }
}
