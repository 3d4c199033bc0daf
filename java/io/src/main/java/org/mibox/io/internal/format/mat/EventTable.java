package org.mibox.io.internal.format.mat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mibox.core.signal.Segment;
import org.mibox.internal.Text;
import org.mibox.io.internal.read.RecordingBuilder;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Matrix;

/**
 * A table with a row for each event: OpenViBE's of seconds, code and duration, or MNE's of sample,
 * 0 and code.
 */
record EventTable(Matrix rows, boolean fromOpenVibe) {
  /** The table that a run has under its usual name. */
  static Optional<EventTable> usual(MatVariables run) {
    return of(run.find("stims"), run).or(() -> of(run.find("events"), run));
  }

  static Optional<EventTable> of(@Nullable Array array, MatVariables run) {
    if (!(array instanceof Matrix rows) || rows.getNumDimensions() != 2 || rows.getNumCols() != 3) {
      return Optional.empty();
    }
    EventTable table = new EventTable(rows, rows.equals(run.find("stims")) || hasClock(run));
    boolean fits =
        table.fromOpenVibe
            ? table.isWhole(1)
            : rows.getNumRows() > 1
                && table.isWhole(0)
                && table.isWhole(2)
                && Arrays.stream(table.column(1)).allMatch(value -> value == 0);
    return fits ? Optional.of(table) : Optional.empty();
  }

  private static boolean hasClock(MatVariables run) {
    return run.find("sampleTime") != null && run.find("samplingFreq") != null;
  }

  private double[] column(int index) {
    return IntStream.range(0, rows.getNumRows())
        .mapToDouble(row -> rows.getDouble(row, index))
        .toArray();
  }

  private boolean isWhole(int column) {
    return Arrays.stream(column(column)).allMatch(value -> value >= 0 && value % 1 == 0);
  }

  List<String> codes() {
    return Arrays.stream(column(fromOpenVibe ? 1 : 2)).mapToObj(Text::number).toList();
  }

  /** Adds the events of a run that begins at {@code start}. */
  void addTo(RecordingBuilder builder, MatVariables run, double start, double rate) {
    double[] clock = run.numbers("sampleTime");
    double[] times = column(0);
    List<String> codes = codes();
    if (!fromOpenVibe) {
      builder.warn("took its table of events for MNE's, of sample from 0, 0 and code");
    }
    for (int i = 0; i < times.length; i++) {
      builder.event(
          start + (fromOpenVibe ? elapsed(times[i], clock, rate) : times[i] / rate),
          fromOpenVibe ? rows.getDouble(i, 2) : 0,
          codes.get(i));
    }
  }

  /** The seconds of stored signal before a time on the samples' clock. */
  private static double elapsed(double time, double[] clock, double rate) {
    if (clock.length == 0) {
      return time;
    }
    int found = Arrays.binarySearch(clock, time);
    int sample = found >= 0 ? found : Math.max(0, -found - 2);
    double rest = time - clock[sample];
    return sample / rate + (sample + 1 < clock.length ? Math.min(rest, 1 / rate) : rest);
  }

  /** Where the clock of OpenViBE's samples jumps, as gaps of no length. */
  static List<Segment> jumps(MatVariables run, double rate) {
    double[] clock = hasClock(run) ? run.numbers("sampleTime") : new double[0];
    List<Segment> jumps = new ArrayList<>();
    for (int t = 1; t < clock.length; t++) {
      if (Math.abs((clock[t] - clock[t - 1]) * rate - 1) > 1.5) {
        jumps.add(new Segment(t / rate, 0));
      }
    }
    return jumps;
  }
}
