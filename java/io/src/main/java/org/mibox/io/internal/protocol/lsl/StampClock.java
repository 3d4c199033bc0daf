package org.mibox.io.internal.protocol.lsl;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import java.util.Queue;
import org.mibox.core.live.Source;
import org.mibox.core.signal.Event;
import org.mibox.internal.RecentStamps;
import org.mibox.internal.Text;

/** Places markers by time stamps, as a stream's true rate is not its nominal one. */
final class StampClock {
  private static final int MOST_WAITING = 10_000;
  private static final int REMEMBERED = 16;

  /** A marker and a trigger with one label, so many seconds apart, are one cue sent twice. */
  private static final double TWIN_SECONDS = 0.05;

  private record Placed(long sample, String label, boolean trigger) {}

  private final double rate;
  private final RecentStamps stamps;
  private final Queue<Event> waiting =
      new PriorityQueue<>(Comparator.comparingDouble(Event::onset));
  private final Deque<Placed> placed = new ArrayDeque<>();
  private long clock;

  StampClock(double rate) {
    this.rate = rate;
    stamps = new RecentStamps(rate);
  }

  void add(double stamp) {
    stamps.put(clock++, stamp);
  }

  /** So many samples are lost; 0 if the sender's clock has jumped. */
  void gap(long lost) {
    clock += lost;
    if (lost == 0) {
      stamps.clear();
    }
  }

  /** The last sample's stamp, or NaN. */
  double latest() {
    return stamps.isEmpty() ? Double.NaN : stamps.of(clock - 1);
  }

  void mark(String label, double stamp) {
    if (waiting.size() < MOST_WAITING) {
      waiting.add(new Event(stamp, 0, label));
    }
  }

  /** Delivers a code that came with the last sample. */
  void trigger(String label, Source.Receiver receiver) {
    deliver(new Placed(clock - 1, label, true), receiver);
  }

  /** Delivers the markers that the signal has reached. */
  void place(Source.Receiver receiver) {
    while (!waiting.isEmpty() && waiting.element().onset() <= latest()) {
      Event next = waiting.remove();
      long nearest = stamps.nearest(next.onset());
      if (Math.abs(stamps.of(nearest) - next.onset()) < HoleFinder.LONGEST_HOLE) {
        deliver(new Placed(nearest, next.label(), false), receiver);
      } else {
        receiver.warn(
            "ignored the marker "
                + Text.quote(next.label())
                + ", stamped "
                + Text.rounded(latest() - next.onset())
                + " s ago, where there is no signal");
        receiver.event(clock - 1, LslMarkers.UNPLACED + next.label());
      }
    }
  }

  private void deliver(Placed event, Source.Receiver receiver) {
    boolean twin =
        placed.stream()
            .anyMatch(
                other ->
                    other.trigger() != event.trigger()
                        && other.label().equals(event.label())
                        && Math.abs(other.sample() - event.sample()) / rate <= TWIN_SECONDS);
    if (!twin) {
      if (placed.size() == REMEMBERED) {
        placed.remove();
      }
      placed.add(event);
      receiver.event(event.sample(), event.label());
    }
  }
}
