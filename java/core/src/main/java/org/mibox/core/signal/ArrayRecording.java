package org.mibox.core.signal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** A recording of EEG that a program already holds in memory. */
public final class ArrayRecording implements Recording {
  private final String name;
  private final List<Channel> channels;
  private final Segment whole;
  private final double[][] signal;
  private final List<Event> events;

  /** Takes {@code signal[channels][samples]} in microvolts, which is not copied. */
  public ArrayRecording(
      String name, double rate, List<String> channels, double[][] signal, List<Event> events) {
    if (signal.length == 0
        || signal.length != channels.size()
        || Arrays.stream(signal).anyMatch(row -> row.length != signal[0].length)) {
      throw new IllegalArgumentException(
          "the signal needs a row for each channel, all of one length");
    }
    if (!(rate > 0 && Double.isFinite(rate))) {
      throw new IllegalArgumentException("the rate must be above 0");
    }
    this.name = name;
    this.channels =
        channels.stream()
            .map(c -> new Channel(c, Channel.Type.EEG, Channel.MICROVOLTS, rate))
            .toList();
    this.whole = new Segment(0, signal[0].length / rate);
    this.signal = signal;
    this.events = events.stream().sorted(Comparator.comparingDouble(Event::onset)).toList();
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<Channel> channels() {
    return channels;
  }

  @Override
  public List<Event> events() {
    return events;
  }

  @Override
  public List<Segment> segments() {
    return List.of(whole);
  }

  @Override
  public void read(int[] chosen, long first, int count, double[] out) {
    for (int c = 0; c < chosen.length; c++) {
      for (int t = 0; t < count; t++) {
        out[t * chosen.length + c] = signal[chosen[c]][(int) first + t];
      }
    }
  }
}
