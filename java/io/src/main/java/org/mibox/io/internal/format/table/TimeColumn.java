package org.mibox.io.internal.format.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mibox.core.MiboxException;
import org.mibox.internal.Text;
import org.mibox.io.internal.read.RecordingBuilder;

/** Finds a table's rate and gaps from its times, which are spooled after its channels. */
final class TimeColumn {
  private static final int PROBE = 2000;
  private static final double MUSE_RATE = 256;

  /** Stamps that arrive in bursts leave holes of up to this many seconds where nothing is lost. */
  private static final double BURST = 1;

  private final RecordingBuilder builder;
  private final TableLayout layout;
  private final long count;
  private final int[] column;
  private final double[] head;
  private final List<long[]> stretches = new ArrayList<>();
  private final List<Double> onsets = new ArrayList<>();
  private final List<Long> restarts = new ArrayList<>();
  private double last;
  private double covered;

  TimeColumn(RecordingBuilder builder, TableLayout layout, long count) throws IOException {
    this.builder = builder;
    this.layout = layout;
    this.count = count;
    column = new int[] {layout.fields.size()};
    head = new double[(int) Math.min(PROBE, count)];
    builder.samples.read(column, 0, head.length, head);
  }

  double origin() {
    return head[0];
  }

  /** The samples at which time runs back, or goes on after a pause. */
  List<Long> restarts() {
    return restarts;
  }

  /** Returns the rate. */
  double addSegments() throws IOException {
    double[] steps =
        IntStream.range(1, head.length).mapToDouble(i -> head[i] - head[i - 1]).sorted().toArray();
    if (layout.time < 0 || steps.length == 0) {
      return whole();
    }
    double median = steps[steps.length / 2];
    boolean even =
        median > 0
            && steps[steps.length / 20] > 0.6 * median
            && steps[steps.length * 9 / 10] < 1.4 * median;
    double step = even ? median : (head[head.length - 1] - head[0]) / steps.length;
    double unit = secondsPerUnit(step);
    boolean known = !Double.isNaN(layout.rate) || builder.option("rate").isPresent();
    requireEverySample(step * unit);
    if (layout.dated && step == 0) {
      return whole();
    }
    if (Double.isNaN(unit)) {
      if (known) {
        return whole();
      }
      throw new MiboxException(
          "its times step by "
              + Text.rounded(step)
              + ", which may be seconds, milliseconds or samples; head the column \"time (ms)\", or"
              + " give --rate");
    }
    split(unit, longestStep(even, step * unit));
    double rate = builder.rate(known ? layout.rate : estimate(even));
    for (int s = 0; s < stretches.size(); s++) {
      builder.segment(onsets.get(s), stretches.get(s)[0], rate);
    }
    return rate;
  }

  private double longestStep(boolean even, double seconds) {
    if (layout.events >= 0) {
      return 1.6 / layout.rate;
    }
    return even ? 1.6 * seconds : Math.max(BURST, 10 * seconds);
  }

  private void requireEverySample(double seconds) {
    if (layout.mindMonitor && seconds > 0.01) {
      throw new MiboxException(
          "it has a row every "
              + Text.rounded(seconds)
              + " s, so most samples are missing; record again with Mind Monitor's recording"
              + " interval set to constant");
    }
  }

  /** As the heading says, or as only Unix milliseconds or seconds can be; NaN if it is in doubt. */
  private double secondsPerUnit(double step) {
    if (!Double.isNaN(layout.secondsPerUnit)) {
      return layout.secondsPerUnit;
    }
    if (head[0] > 1e12 && head[0] < 1e13) {
      return 1e-3;
    }
    return step < 0.1 ? 1 : Double.NaN;
  }

  private double whole() throws IOException {
    double rate = builder.rate(layout.rate);
    if (layout.counter >= 0) {
      new Packets(builder, column[0] + 1, column[0], count).addSegments(rate);
    } else {
      builder.segment(0, count, rate);
    }
    return rate;
  }

  private void split(double unit, double longestStep) throws IOException {
    builder.samples.scan(
        column,
        count,
        (sample, values, at) -> {
          double time = (values[at] - head[0]) * unit;
          boolean back = sample > 0 && time - last < (layout.events >= 0 ? 0 : -longestStep);
          if (Double.isNaN(time)) {
            throw new MiboxException(
                "sample " + (sample + 1) + " has no time; fill it in, or remove the row");
          }
          if (back && layout.events >= 0) {
            throw new MiboxException(
                "time runs back at sample "
                    + (sample + 1)
                    + "; export the signal with no overlapping epochs");
          }
          if (sample > 0 && (back || time - last > Math.max(BURST, longestStep))) {
            restarts.add(sample);
          }
          if (sample == 0 || back || time - last > longestStep) {
            stretches.add(new long[] {0});
            onsets.add(time);
          } else {
            covered += time - last;
          }
          stretches.get(stretches.size() - 1)[0]++;
          last = time;
        });
  }

  /** Times are rounded or jitter, so a rate that is nearly whole is taken to be whole. */
  private double estimate(boolean even) {
    double rate = (double) (count - stretches.size()) / covered;
    if (layout.mindMonitor && Math.abs(rate / MUSE_RATE - 1) < 0.05) {
      return MUSE_RATE;
    }
    double tolerance = even ? Math.max(2e-4 * rate, Math.min(0.45, 1e-3 * rate / covered)) : 0.5;
    double chosen =
        Math.abs(rate - Math.rint(rate)) <= tolerance
            ? Math.rint(rate)
            : Math.rint(rate * 1e4) / 1e4;
    if (!even) {
      builder.warn(
          "its times are uneven and suggest "
              + Text.rounded(chosen)
              + " Hz; give the amplifier's rate with --rate");
    }
    return chosen;
  }
}
