package org.mibox.io.internal.format.events;

import java.io.IOException;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Channel;
import org.mibox.core.signal.Segment;
import org.mibox.io.internal.encoding.Cells;
import org.mibox.io.internal.encoding.Column;
import org.mibox.io.internal.read.RecordingBuilder;
import org.mibox.io.internal.read.SegmentClock;
import org.mibox.io.internal.read.StampColumn;

/** Turns a sample's number, or a value of a column of the signal, into seconds from the start. */
final class SignalClock {
  private static final int MOST_SAMPLES = 50_000_000;

  final double rate;
  final double end;
  private final RecordingBuilder builder;
  private final SegmentClock segments;

  SignalClock(RecordingBuilder builder) {
    if (builder.columns.isEmpty() || builder.segments.isEmpty()) {
      throw new MiboxException("there is no signal for its events; name a recording with samples");
    }
    this.builder = builder;
    rate =
        builder.columns.stream()
            .filter(column -> column.type() == Channel.Type.EEG)
            .findFirst()
            .orElse(builder.columns.get(0))
            .rate;
    segments = new SegmentClock(builder.segments, rate);
    Segment last = builder.segments.get(builder.segments.size() - 1);
    end = last.onset() + last.duration();
  }

  double ofSample(double sample) {
    return segments.time(sample);
  }

  /** The signal's time column, unless it has none or that runs back. */
  Optional<Ruler> stamps() throws IOException {
    StampColumn stamps = builder.stamps;
    return stamps == null ? Optional.empty() : ruler(stamps.column(), stamps.heading());
  }

  /** The column that numbers the samples, unless there is none or it wraps around. */
  Optional<Ruler> counter() throws IOException {
    for (int c = 0; c < builder.columns.size(); c++) {
      Column column = builder.columns.get(c);
      if (column.rate == rate && Cells.key(column.name).matches("samples?(index|number|num|no)?")) {
        return ruler(c, column.name);
      }
    }
    return Optional.empty();
  }

  private Optional<Ruler> ruler(int column, String heading) throws IOException {
    long count = builder.stored(rate);
    if (count > MOST_SAMPLES) {
      throw new MiboxException(
          "the signal has over 50 million samples to look times up in; give the events in seconds"
              + " from the start, with --event-unit s");
    }
    double[] values = new double[(int) count];
    builder.samples.scan(
        new int[] {column}, count, (sample, read, at) -> values[(int) sample] = read[at]);
    // Stamps that are set as packets arrive may step back a little; a clock that is reset, far.
    double slack = (values[values.length - 1] - values[0]) / end;
    for (int i = 1; i < values.length; i++) {
      if (!(values[i] >= values[i - 1] - slack)) {
        return Optional.empty();
      }
      values[i] = Math.max(values[i], values[i - 1]);
    }
    return slack > 0 ? Optional.of(new Ruler(values, heading)) : Optional.empty();
  }

  /** A value for each sample, which never falls. */
  final class Ruler implements DoubleUnaryOperator {
    final String heading;
    private final double[] values;

    private Ruler(double[] values, String heading) {
      this.values = values;
      this.heading = heading;
    }

    double first() {
      return values[0];
    }

    double perSecond() {
      int last = firstFrom(values[values.length - 1]);
      return (values[last] - values[0]) / ofSample(last);
    }

    /** Between the samples around it, as stamps come in bursts, repeat, and drift from the rate. */
    @Override
    public double applyAsDouble(double value) {
      int after = firstFrom(Math.nextUp(value));
      int before = after == 0 ? 0 : firstFrom(values[after - 1]);
      double perSecond =
          after == 0 || after == values.length
              ? perSecond()
              : (values[after] - values[before]) / (ofSample(after) - ofSample(before));
      return ofSample(before) + (value - values[before]) / perSecond;
    }

    private int firstFrom(double value) {
      int low = 0;
      for (int high = values.length; low < high; ) {
        int middle = (low + high) >>> 1;
        if (values[middle] < value) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return low;
    }
  }
}
