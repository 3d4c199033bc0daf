package org.mibox.io.internal.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.mibox.core.signal.Channel;
import org.mibox.core.signal.Event;
import org.mibox.internal.Text;
import org.mibox.io.internal.encoding.ChannelKinds;
import org.mibox.io.internal.encoding.Column;
import org.mibox.io.internal.encoding.Marks;
import org.mibox.io.internal.read.ClassLabels;
import org.mibox.io.internal.read.RecordingBuilder;
import org.mibox.io.internal.read.SegmentClock;

/** Makes events of trigger channels: each change to a whole number other than 0 is one. */
final class Triggers {
  private static final int MOST_CHANGES = 500_000;
  private static final double ROUNDING = 0.1;

  /** MNE takes a code for volts, so its exports scale it by a million, one way or the other. */
  private static final double MILLION = 1e6;

  private final List<Event> found = new ArrayList<>();
  private final double scale;
  private double level;
  private boolean codes = true;

  private Triggers(double scale) {
    this.scale = scale;
  }

  static void addEvents(RecordingBuilder builder) throws IOException {
    for (int c = 0; c < builder.columns.size(); c++) {
      Column column = builder.columns.get(c);
      boolean asked = builder.listOption("marker").stream().anyMatch(column.name::equalsIgnoreCase);
      if (column.type() == Channel.Type.TRIGGER
          && !column.decoded
          && (asked || !ChannelKinds.isMachineState(column.name))) {
        decode(builder, c);
      }
    }
  }

  private void add(long sample, double stored, SegmentClock clock) {
    double value = stored * scale;
    double code = Double.isNaN(value) ? 0 : Math.rint(value);
    codes &= !(Math.abs(value - code) > ROUNDING) && found.size() < MOST_CHANGES;
    // The level at the first sample is the line's idle state.
    if (codes && code != level && code != 0 && sample > 0 && Double.isFinite(code)) {
      found.add(new Event(clock.time((double) sample), 0, Text.number(code)));
    }
    level = code;
  }

  private boolean hasCodes() {
    return codes && !found.isEmpty();
  }

  private static void decode(RecordingBuilder builder, int index) throws IOException {
    Column column = builder.columns.get(index);
    SegmentClock clock = new SegmentClock(builder.segments, column.rate);
    Triggers plain = new Triggers(1);
    Triggers shrunk = new Triggers(1 / MILLION);
    Triggers grown = new Triggers(MILLION);
    builder.samples.scan(
        new int[] {index},
        builder.stored(column.rate),
        (sample, values, at) -> {
          double value = column.gain * values[at] + column.zero;
          plain.add(sample, value, clock);
          shrunk.add(sample, value, clock);
          grown.add(sample, value, clock);
          grown.codes &= !(Math.abs(value) > ROUNDING);
        });
    boolean microvolts = column.unit != null && ChannelKinds.microvolts(column.unit).orElse(0) == 1;
    Triggers chosen = microvolts && shrunk.hasCodes() ? shrunk : grown.hasCodes() ? grown : plain;
    if (chosen.scale != 1) {
      builder.warn(
          "the trigger channel "
              + Text.quote(column.name)
              + " holds its codes "
              + (chosen.scale < 1 ? "times" : "divided by")
              + " a million, as an export leaves them; read the codes themselves");
    }
    if (chosen.codes) {
      merge(builder, chosen.found, column.rate);
    } else {
      builder.warn(
          "the trigger channel "
              + Text.quote(column.name)
              + " holds a signal rather than codes, so it gives no events");
    }
  }

  /** Adds the events that the recording does not already have at the same sample. */
  private static void merge(RecordingBuilder builder, List<Event> events, double rate) {
    // A cue that has been given its class is still the same cue.
    Set<Long> classed =
        builder.events.stream()
            .filter(event -> ClassLabels.CODES.contains(event.label()))
            .map(event -> Math.round(event.onset() * rate))
            .collect(Collectors.toSet());
    events.removeIf(
        event ->
            event.label().equals(Marks.UNKNOWN_CUE)
                && classed.contains(Math.round(event.onset() * rate)));
    Function<Event, String> key = event -> Math.round(event.onset() * rate) + " " + event.label();
    Set<String> known = builder.events.stream().map(key).collect(Collectors.toSet());
    events.stream()
        .filter(event -> !known.contains(key.apply(event)))
        .forEach(event -> builder.event(event.onset(), event.duration(), event.label()));
  }
}
