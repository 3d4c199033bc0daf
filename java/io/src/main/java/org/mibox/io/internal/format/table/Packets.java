package org.mibox.io.internal.format.table;

import java.io.IOException;
import java.util.BitSet;
import org.mibox.internal.Text;
import org.mibox.io.internal.read.RecordingBuilder;

/**
 * Makes gaps of the packets that a board's counter skips. The cycle is learnt from the file: a
 * Cyton counts to 255, with a Daisy in twos, and a Ganglion has several ways, some of which give
 * each number twice. A Unicorn never starts again.
 */
final class Packets {
  private static final int BYTE = 256;

  /** The Ganglion leaves out a hundred numbers on purpose. */
  private static final int UNUSED_RANGE = 90;

  private final RecordingBuilder builder;
  private final int[] columns;
  private final long count;
  private final BitSet seen = new BitSet();
  private final long[] steps = new long[3];
  private final int[] places = new int[BYTE];
  private int cycle;
  private boolean endless;
  private double number = Double.NaN;
  private double stamp;
  private long first;
  private long lost;
  private int gaps;

  /** The stamps are Unix time, or 0 where there are none. */
  Packets(RecordingBuilder builder, int counter, int stamps, long count) {
    this.builder = builder;
    this.count = count;
    columns = new int[] {counter, stamps};
  }

  void addSegments(double rate) throws IOException {
    builder.samples.scan(columns, count, (sample, values, at) -> learn(values[at]));
    boolean twice = 3 * steps[0] > count;
    int step = steps[2] > steps[1] ? 2 : 1;
    // Whatever else is in this column says nothing of packets.
    if (steps[step] + (twice ? steps[0] : 0) > 0.75 * (double) count && steps[step] > 0) {
      layOutCycle(step);
      builder.samples.scan(
          columns,
          count,
          (sample, values, at) -> {
            long missed = sample == 0 ? 0 : skipped(values[at], step);
            if (missed != 0) {
              builder.segment((double) (first + lost) / rate, sample - first, rate);
              first = sample;
              lost += withWholeCycles(Math.max(0, missed), twice ? 2 : 1, values[at + 1], rate);
              gaps++;
            }
            number = values[at];
            stamp = values[at + 1];
          });
    }
    builder.segment((double) (first + lost) / rate, count - first, rate);
    if (gaps > 0) {
      builder.warn(
          "its packet counter shows "
              + Text.count(lost, "lost sample")
              + " in "
              + Text.count(gaps, "gap")
              + "; no window spans a gap");
    }
  }

  private void learn(double value) {
    double step = value - number;
    if (step == 0 || step == 1 || step == 2) {
      steps[(int) step]++;
    }
    if (isByte(value)) {
      seen.set((int) value);
    }
    endless |= value >= BYTE;
    number = value;
  }

  private static boolean isByte(double value) {
    return value >= 0 && value < BYTE;
  }

  private void layOutCycle(int step) {
    boolean wholeByte = seen.length() > 201;
    int parity = seen.nextSetBit(0) % step;
    for (int value = 0; value < BYTE; value++) {
      int below = seen.previousSetBit(value);
      int above = seen.nextSetBit(value);
      places[value] = cycle;
      boolean used = wholeByte || (below >= 0 && above >= 0 && above - below < UNUSED_RANGE);
      cycle += used && value % step == parity ? 1 : 0;
    }
  }

  /** The packets between the last and this one; negative where counting began again. */
  private long skipped(double value, int step) {
    if (value == number || Double.isNaN(value - number)) {
      return 0;
    }
    if (endless || cycle == 0 || !isByte(value) || !isByte(number)) {
      // A counter that is wider than a byte may wrap too.
      boolean wraps = value == 0 && Long.bitCount((long) number + 1) == 1;
      return wraps ? 0 : (long) Math.min(1e9, (value - number) / step) - 1;
    }
    return Math.floorMod(places[(int) value] - places[(int) number] - 1, cycle);
  }

  /** The counter cannot tell how often it went round, but the stamps can. */
  private long withWholeCycles(long packets, int samplesEach, double next, double rate) {
    double seconds = (next - stamp) * (stamp > 1e12 ? 1e-3 : 1);
    long cycles =
        endless || cycle == 0 || !(stamp > 1e9 && seconds < 1e6)
            ? 0
            : Math.round((seconds * rate / samplesEach - (double) packets) / cycle);
    return (packets + Math.max(0, cycles) * cycle) * samplesEach;
  }
}
