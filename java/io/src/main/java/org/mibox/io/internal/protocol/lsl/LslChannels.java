package org.mibox.io.internal.protocol.lsl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.mibox.core.MiboxException;
import org.mibox.core.live.StreamInfo;
import org.mibox.core.signal.Channel;
import org.mibox.internal.Text;
import org.mibox.io.internal.encoding.ChannelKinds;
import org.mibox.io.internal.encoding.Column;

/** Parts a signal stream's channels into the EEG, in microvolts, and the triggers. */
final class LslChannels {
  private static final double ROUNDING = 0.1;

  private final List<String> names;
  private final StreamInfo info;
  private final int[] picked;
  private final double[] scales;
  private final int[] triggers;

  /** Each trigger's code at the last sample: NaN before the first, infinite if it has none. */
  private final double[] levels;

  /**
   * With {@code given} names every channel is taken. {@code unit} is the microvolts in one unit of
   * a channel that states none.
   */
  LslChannels(List<LslInlet.Described> all, double rate, List<String> given, double unit) {
    names =
        StreamInfo.of(all.stream().map(LslInlet.Described::label).toList(), all.size(), rate)
            .renamed(given)
            .channels();
    List<Column> columns = new ArrayList<>();
    for (int c = 0; c < all.size(); c++) {
      Column column = new Column(names.get(c), null, rate);
      column.type = ChannelKinds.ofStream(column.name, all.get(c).type());
      columns.add(column);
    }
    ChannelKinds.typeEmotiv(columns);
    picked =
        IntStream.range(0, all.size())
            .filter(c -> !given.isEmpty() || columns.get(c).type() == Channel.Type.EEG)
            .toArray();
    if (picked.length == 0) {
      throw new MiboxException(
          "none of its channels is EEG, by their names and types: "
              + Text.list(names)
              + "; to take them all, name them in order, as in ?channels=C3,Cz,C4");
    }
    List<String> taken = Arrays.stream(picked).mapToObj(names::get).toList();
    info =
        new StreamInfo(
            taken, rate, !given.isEmpty() || StreamInfo.of(taken, taken.size(), rate).named());
    scales =
        Arrays.stream(picked)
            .mapToDouble(c -> microvolts(all.get(c).unit()).orElse(unit))
            .toArray();
    triggers =
        IntStream.range(0, all.size())
            .filter(c -> columns.get(c).type() == Channel.Type.TRIGGER)
            .filter(c -> !ChannelKinds.isMachineState(names.get(c)))
            .toArray();
    levels = new double[triggers.length];
    Arrays.fill(levels, Double.NaN);
  }

  /** MNE-LSL writes a unit as its power of ten. */
  private static OptionalDouble microvolts(String unit) {
    return unit.matches("-?\\d")
        ? OptionalDouble.of(Math.pow(10, 6 + Integer.parseInt(unit)))
        : ChannelKinds.microvolts(unit);
  }

  StreamInfo info() {
    return info;
  }

  /** Copies the EEG of the sample at {@code raw[at]}. */
  void copy(double[] raw, int at, double[] values, int to) {
    for (int c = 0; c < picked.length; c++) {
      values[to + c] = scales[c] * raw[at + picked[c]];
    }
  }

  /** As in a file, each change to a whole number other than 0 is an event. */
  void findCodes(double[] raw, int at, Consumer<String> codes, Consumer<String> warnings) {
    for (int i = 0; i < triggers.length; i++) {
      double value = raw[at + triggers[i]];
      double code = Double.isFinite(value) ? Math.rint(value) : 0;
      if (Double.isInfinite(levels[i])) {
        continue;
      } else if (Double.isFinite(value) && Math.abs(value - code) > ROUNDING) {
        code = Double.POSITIVE_INFINITY;
        warnings.accept(
            "the trigger channel "
                + Text.quote(names.get(triggers[i]))
                + " holds a signal rather than codes, so it gives no events");
      } else if (code != levels[i] && code != 0 && !Double.isNaN(levels[i])) {
        codes.accept(Text.number(code));
      }
      levels[i] = code;
    }
  }
}
