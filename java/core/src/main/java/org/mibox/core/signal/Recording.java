package org.mibox.core.signal;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Signals with their events. Samples are read in blocks, by one thread at a time. */
public interface Recording extends AutoCloseable {
  /** What messages call it: for a file, its path. */
  String name();

  /** The channels, in the recording's order. */
  List<Channel> channels();

  /** The events, in order of onset. */
  List<Event> events();

  /** The stretches of signal, in order. Their samples are stored end to end. */
  List<Segment> segments();

  /**
   * Reads {@code out[count][channels.length]}.
   *
   * @param channels indices of channels that share a rate
   * @param first the index of a stored sample at that rate
   */
  void read(int[] channels, long first, int count, double[] out);

  /** What was irregular, and how it was read. */
  default List<String> warnings() {
    return List.of();
  }

  /** Whether mibox's simulator made the signal. */
  default boolean simulated() {
    return false;
  }

  /** The rate of most EEG channels, or else of most channels; the highest such where they tie. */
  default double rate() {
    List<Channel> eeg = channels().stream().filter(c -> c.type() == Channel.Type.EEG).toList();
    Map<Double, Long> counts =
        (eeg.isEmpty() ? channels() : eeg)
            .stream().collect(Collectors.groupingBy(Channel::rate, Collectors.counting()));
    return Collections.max(
            counts.entrySet(),
            Map.Entry.<Double, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .getKey();
  }

  /** The number of stored samples of a channel with this rate. */
  default long samples(double rate) {
    return segments().stream().mapToLong(segment -> segment.samples(rate)).sum();
  }

  @Override
  default void close() {}
}
