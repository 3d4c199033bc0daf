package org.mibox.io.internal.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mibox.core.signal.Channel;
import org.mibox.internal.ChannelNames;
import org.mibox.internal.Text;
import org.mibox.io.internal.encoding.Column;
import org.mibox.io.internal.read.RecordingBuilder;

/** Finds the packet counters and clocks that pass for EEG, by their first values. */
final class Counters {
  private static final int PROBE = 512;
  private static final int FEWEST_RISES = 32;
  private static final double UNIX_TIME = 1e9;

  private Counters() {}

  static void setAside(RecordingBuilder builder) throws IOException {
    List<Column> all = builder.columns;
    List<Column> eeg = all.stream().filter(column -> column.type() == Channel.Type.EEG).toList();
    double rate = eeg.isEmpty() ? 0 : eeg.get(0).rate;
    int[] probed =
        IntStream.range(0, all.size())
            .filter(c -> all.get(c).rate == rate && all.get(c).type() == Channel.Type.EEG)
            .filter(c -> !ChannelNames.isElectrode(all.get(c).name))
            .toArray();
    int count = (int) Math.min(PROBE, builder.stored(rate));
    if (probed.length == 0 || count <= FEWEST_RISES) {
      return;
    }
    double[] values = new double[count * probed.length];
    builder.samples.read(probed, 0, count, values);
    List<Column> found = new ArrayList<>();
    for (int c = 0; c < probed.length; c++) {
      int at = c;
      Column column = all.get(probed[c]);
      if (counts(
          IntStream.range(0, count)
              .mapToDouble(t -> column.gain * values[t * probed.length + at])
              .toArray())) {
        found.add(column);
      }
    }
    // Ramps on every channel of a rate are a test signal.
    if (found.size() < eeg.stream().filter(column -> column.rate == rate).count()) {
      found.forEach(column -> column.type = Channel.Type.OTHER);
      List<String> names =
          found.stream()
              .map(column -> column.name)
              .filter(name -> builder.listOption("eeg").stream().noneMatch(name::equalsIgnoreCase))
              .map(Text::quote)
              .toList();
      if (!names.isEmpty()) {
        builder.warn(
            "a packet counter or a clock is not EEG, so only --eeg decodes the channel "
                + Text.list(names));
      }
    }
  }

  /** A counter rises by one step, and falls only to start again. */
  private static boolean counts(double[] values) {
    double[] steps =
        IntStream.range(1, values.length).mapToDouble(t -> values[t] - values[t - 1]).toArray();
    double[] rises = Arrays.stream(steps).filter(step -> step > 0).sorted().toArray();
    if (rises.length < FEWEST_RISES) {
      return false;
    }
    double usual = rises[rises.length / 2];
    long even = Arrays.stream(rises).filter(rise -> Math.abs(rise / usual - 1) < 0.05).count();
    return values[0] > UNIX_TIME
        ? Arrays.stream(steps).allMatch(step -> step >= 0)
        : even >= 0.9 * rises.length
            && Arrays.stream(steps).noneMatch(step -> step < 0 && step > -FEWEST_RISES * usual);
  }
}
