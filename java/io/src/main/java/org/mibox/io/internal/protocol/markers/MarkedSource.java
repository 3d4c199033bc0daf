package org.mibox.io.internal.protocol.markers;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.mibox.core.live.Source;
import org.mibox.core.live.StreamInfo;
import org.mibox.core.signal.Event;
import org.mibox.internal.Text;

/** A source with markers from elsewhere among its events, each on the sample of its time. */
public final class MarkedSource implements Source {
  /** A marker waits for so many seconds of later signal, whose timing helps to place it. */
  private static final double PATIENCE = 0.25;

  /** The source's own event of the same label within so many seconds is the same marker. */
  private static final double SAME_MARKER = 0.1;

  /** A stamp that is older than so many seconds, or yet to come, is on another clock. */
  private static final double OLDEST_STAMP = 10;

  private record Own(long sample, String label) {}

  private final Source source;
  private final List<Inbox> inboxes;
  private final DoubleSupplier now;
  private final double rate;
  private final Timeline timeline;
  private final Queue<Event> waiting =
      new PriorityQueue<>(Comparator.comparingDouble(Event::onset));
  private final Deque<Own> own = new ArrayDeque<>();
  private @Nullable Relay relay;
  private long clock;

  /** The first sample that the timeline can vouch for. */
  private long known;

  /** Takes the multiple of real time at which the source plays, and {@link Source#now}. */
  public MarkedSource(Source source, double speed, List<Inbox> inboxes, DoubleSupplier now) {
    this.source = source;
    this.inboxes = inboxes;
    this.now = now;
    rate = source.info().rate();
    timeline = new Timeline(rate * speed);
  }

  @Override
  public StreamInfo info() {
    return source.info();
  }

  @Override
  public boolean isLive() {
    return source.isLive();
  }

  @Override
  public boolean isSimulated() {
    return source.isSimulated();
  }

  @Override
  public boolean poll(Receiver receiver) throws IOException {
    Relay through = relay != null && relay.next.equals(receiver) ? relay : new Relay(receiver);
    relay = through;
    boolean goesOn = false;
    try {
      goesOn = source.poll(through);
    } finally {
      through.place(goesOn ? PATIENCE : 0);
    }
    return goesOn;
  }

  @Override
  public void close() {
    source.close();
  }

  private final class Relay implements Receiver {
    private final Receiver next;
    private double @Nullable [] stamps;

    Relay(Receiver next) {
      this.next = next;
    }

    @Override
    public void stamps(double[] seconds) {
      stamps = seconds;
      next.stamps(seconds);
    }

    @Override
    public void arrived(long nanos) {
      next.arrived(nanos);
    }

    @Override
    public void samples(double[] values, int count) {
      if (count > 0) {
        double arrival = now.getAsDouble();
        double age = stamps == null ? 0 : arrival - stamps[count - 1];
        clock += count;
        timeline.add(clock - 1, age > -SAME_MARKER && age < OLDEST_STAMP ? arrival - age : arrival);
      }
      stamps = null;
      next.samples(values, count);
    }

    @Override
    public void event(long sample, String label) {
      while (!own.isEmpty() && own.element().sample < clock - OLDEST_STAMP * rate) {
        own.remove();
      }
      own.add(new Own(sample, label));
      next.event(sample, label);
    }

    @Override
    public void gap(long lost) {
      place(0);
      timeline.clear();
      known = clock;
      clock += lost;
      next.gap(lost);
    }

    @Override
    public void warn(String message) {
      next.warn(message);
    }

    /** Delivers the markers that the signal has passed by so many seconds. */
    void place(double margin) {
      for (Inbox inbox : inboxes) {
        inbox.drain((label, time) -> waiting.add(new Event(time, 0, label)), next::warn);
      }
      while (!waiting.isEmpty() && !timeline.isEmpty()) {
        long sample = timeline.sampleAt(waiting.element().onset());
        if (sample + margin * rate >= clock) {
          return;
        }
        String label = waiting.remove().label();
        if (sample < known) {
          next.warn("ignored the marker " + Text.quote(label) + ", as there was no signal then");
        } else if (own.stream().noneMatch(event -> repeats(event, sample, label))) {
          next.event(sample, label);
        }
      }
    }

    private boolean repeats(Own event, long sample, String label) {
      return event.label.equals(label) && Math.abs(event.sample - sample) <= SAME_MARKER * rate;
    }
  }
}
