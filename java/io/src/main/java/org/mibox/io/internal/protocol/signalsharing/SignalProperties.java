package org.mibox.io.internal.protocol.signalsharing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.NoSuchElementException;
import org.mibox.core.MiboxException;
import org.mibox.core.live.StreamInfo;
import org.mibox.internal.Text;
import org.mibox.io.internal.encoding.Cells;
import org.mibox.io.internal.encoding.ChannelKinds;

/**
 * What BCI2000 declares of a signal.
 *
 * @param elements of each channel in a block
 * @param rate of the elements, or 0 if they are no times
 * @param units the last also stands for all further channels
 */
record SignalProperties(List<String> channels, int elements, double rate, List<Unit> units) {
  static final SignalProperties NONE = new SignalProperties(List.of(), 0, 0, List.of());

  private static final int MOST_CHANNELS = 4096;
  private static final int MOST_VALUES = 1 << 22;

  /** The period comes with ten digits, so that 600 Hz would be 599.9999999. */
  private static final MathContext RATE_DIGITS = new MathContext(8);

  /** A value is {@code (raw - offset) * gain}; a voltage's gain is in microvolts. */
  record Unit(double offset, double gain, String symbol) {}

  /** Reads {@code name channels elements type channelUnit elementUnit {valueUnits}}. */
  static SignalProperties parse(String text) {
    Deque<String> words = new ArrayDeque<>(List.of(text.strip().split("\\s+")));
    try {
      words.remove();
      List<String> channels = labels(words, MOST_CHANNELS);
      int elements = labels(words, MOST_VALUES / Math.max(1, channels.size())).size();
      words.remove();
      unit(words);
      Unit step = unit(words);
      words.push(words.remove().replace("{", ""));
      words.removeIf(word -> word.isEmpty() || word.equals("}"));
      List<Unit> units = new ArrayList<>();
      do {
        units.add(unit(words));
      } while (!words.isEmpty());
      double rate =
          step.symbol.equals("s") && step.gain > 0
              ? BigDecimal.valueOf(1 / step.gain).round(RATE_DIGITS).doubleValue()
              : 0;
      return new SignalProperties(channels, elements, rate, units);
    } catch (NoSuchElementException | NumberFormatException e) {
      throw Messages.malformed("a signal's properties are " + Text.quote(text));
    }
  }

  /** A count, or labels in braces. */
  private static List<String> labels(Deque<String> words, int most) {
    String first = words.remove();
    List<String> labels = new ArrayList<>();
    if (first.equals("{")) {
      for (String word = words.remove(); !word.equals("}"); word = words.remove()) {
        labels.add(word.equals("%") ? "" : Cells.unescape(word));
      }
    }
    int count = first.equals("{") ? labels.size() : Integer.parseInt(first);
    if (count < 0 || count > most) {
      throw Messages.malformed("a signal has " + count + " channels or elements");
    }
    return labels.isEmpty() ? Collections.nCopies(count, "") : labels;
  }

  /** What is no number is NaN: the period of a control signal's states is "inf". */
  private static Unit unit(Deque<String> words) {
    double offset = Cells.ungrouped(words.remove());
    double gain = Cells.ungrouped(words.remove());
    String symbol = Cells.unescape(words.remove());
    // Its range is only for display.
    words.remove();
    words.remove();
    return new Unit(offset, gain * ChannelKinds.microvolts(symbol).orElse(1), symbol);
  }

  int size() {
    return channels.size() * elements;
  }

  Unit unit(int channel) {
    return units.get(Math.min(channel, units.size() - 1));
  }

  /** Of a block; 0 if that is not known. */
  double seconds() {
    return rate > 0 ? elements / rate : 0;
  }

  /** Where a lab has named no channel, BCI2000 says Ch1, Ch2 and so on; those are no names. */
  StreamInfo info() {
    if (rate == 0 || size() == 0) {
      throw new MiboxException(
          "the filter's output is no signal in time; share that of TransmissionFilter");
    }
    if (!units.stream().allMatch(unit -> Double.isFinite(unit.offset * unit.gain))) {
      throw new MiboxException(
          "a channel's gain or offset is no number; check SourceChGain and SourceChOffset");
    }
    boolean numbered = channels.stream().allMatch(name -> name.matches("Ch\\d+"));
    return StreamInfo.of(numbered ? List.of() : channels, channels.size(), rate);
  }
}
