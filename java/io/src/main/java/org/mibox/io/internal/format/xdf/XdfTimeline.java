package org.mibox.io.internal.format.xdf;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mibox.internal.Text;
import org.mibox.io.internal.read.RecordingBuilder;

/** Places times on a regular stream's samples, whose true rate is never quite the nominal one. */
final class XdfTimeline {
  /** Beyond this share, the nominal rate is wrong or samples were dropped. */
  private static final double DRIFT = 0.01;

  private static final double ANCHOR_SECONDS = 0.25;
  private static final int MOST_GAPS = 100_000;

  /** Samples with no gap between them. */
  private static final class Stretch {
    final LineFit line = new LineFit();
    final TreeMap<Double, Long> anchors = new TreeMap<>();
    double first;
    double last;
    long count;
    double onset;
  }

  private final double nominal;
  private final boolean dropsSamples;
  private final List<Stretch> stretches = new ArrayList<>();
  private final TreeMap<Double, Stretch> byStart = new TreeMap<>();
  private double rate;
  private boolean steady = true;

  XdfTimeline(double nominal, boolean dropsSamples) {
    this.dropsSamples = dropsSamples;
    this.nominal = nominal;
  }

  void add(double stamp, boolean afterGap) {
    if (!(Math.abs(stamp) < 1e15) || stretches.size() > MOST_GAPS) {
      throw RecordingBuilder.damaged("its time stamps make no sense");
    }
    if (stretches.isEmpty()
        || afterGap
        || Math.abs(stamp - current().last) > Math.max(1, nominal > 0 ? 5 / nominal : 0)) {
      stretches.add(new Stretch());
      current().first = stamp;
    }
    Stretch stretch = current();
    if (stretch.count == 0 || stamp >= stretch.anchors.lastKey() + ANCHOR_SECONDS) {
      stretch.anchors.put(stamp, stretch.count);
    }
    stretch.line.add((double) stretch.count++, stamp - stretch.first);
    stretch.last = stamp;
  }

  private Stretch current() {
    return stretches.get(stretches.size() - 1);
  }

  double first() {
    return stretches.get(0).first;
  }

  double last() {
    return current().last;
  }

  /** Adds the segments and returns their rate. */
  double finish(RecordingBuilder builder) {
    double steps = stretches.stream().mapToDouble(s -> (double) s.count - 1).sum();
    double seconds =
        stretches.stream().mapToDouble(s -> s.line.slope() * (double) (s.count - 1)).sum();
    // A short stream's stamps say more about jitter than about its rate.
    steady = nominal > 0 && (seconds < 10 || Math.abs(steps / seconds / nominal - 1) <= DRIFT);
    rate =
        builder.rate(
            steady
                ? nominal
                : builder.option("rate").isPresent()
                    ? Double.NaN
                    : Math.rint(1000 * steps / seconds) / 1000);
    if (!steady && builder.option("rate").isEmpty()) {
      builder.warn(
          "the stream declares "
              + Text.rounded(nominal)
              + " Hz, but its time stamps give "
              + Text.rounded(rate)
              + " Hz, which is used; if samples were lost, give the true rate with --rate");
    }
    for (Stretch stretch : stretches) {
      stretch.anchors.put(stretch.last, stretch.count - 1);
      stretch.onset = builder.segment(stretch.first - first(), stretch.count, rate);
      byStart.put(stretch.first, stretch);
    }
    return rate;
  }

  /** The time, on the clock of the segments, of the sample that has this stamp. */
  double onset(double stamp) {
    Map.Entry<Double, Stretch> entry = byStart.floorEntry(stamp);
    if (entry == null) {
      return stamp - first();
    }
    Stretch stretch = entry.getValue();
    Map.Entry<Double, Long> before = stretch.anchors.floorEntry(stamp);
    Map.Entry<Double, Long> after = stretch.anchors.higherEntry(stamp);
    double sample;
    if (before == null || after == null) {
      sample = (double) (stretch.count - 1) + (stamp - stretch.last) * rate;
    } else if (steady && !dropsSamples && stretch.line.slope() > 0) {
      sample = (stamp - stretch.first - stretch.line.at(0)) / stretch.line.slope();
    } else {
      sample =
          before.getValue()
              + (after.getValue() - before.getValue())
                  * (stamp - before.getKey())
                  / (after.getKey() - before.getKey());
    }
    return stretch.onset + sample / rate;
  }
}
