package org.mibox.internal;

import java.util.List;
import org.mibox.core.signal.Channel;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;
import org.mibox.core.signal.Segment;

/** A view of a recording, which answers as that does and leaves it open. */
public interface Forwarding extends Recording {
  Recording original();

  @Override
  default String name() {
    return original().name();
  }

  @Override
  default List<Channel> channels() {
    return original().channels();
  }

  @Override
  default List<Event> events() {
    return original().events();
  }

  @Override
  default List<Segment> segments() {
    return original().segments();
  }

  @Override
  default void read(int[] channels, long first, int count, double[] out) {
    original().read(channels, first, count, out);
  }

  @Override
  default List<String> warnings() {
    return original().warnings();
  }

  @Override
  default boolean simulated() {
    return original().simulated();
  }

  @Override
  default double rate() {
    return original().rate();
  }

  @Override
  default long samples(double rate) {
    return original().samples(rate);
  }
}
