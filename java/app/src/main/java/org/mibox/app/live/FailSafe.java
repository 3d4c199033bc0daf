package org.mibox.app.live;

import java.util.List;
import org.mibox.core.live.StreamInfo;
import org.mibox.graph.internal.access.Feed;
import org.mibox.graph.internal.access.SinkQueue;

/** Passes a feed on, and tells the sinks whether fresh signal is still being decoded. */
public final class FailSafe implements Feed.Listener {
  private final Feed feed;
  private final Feed.Listener next;
  private final List<SinkQueue> sinks;
  private double rate;

  public FailSafe(Feed feed, Feed.Listener next, List<SinkQueue> sinks) {
    this.feed = feed;
    this.next = next;
    this.sinks = sinks;
  }

  @Override
  public void start(StreamInfo info) {
    rate = info.rate();
    next.start(info);
  }

  @Override
  public void samples(double[] values, int count) {
    next.samples(values, count);
    for (int i = 0; i < sinks.size(); i++) {
      if (feed.isStale()) {
        sinks.get(i).neutral();
      } else {
        sinks.get(i).pulse(count / rate);
      }
    }
  }

  @Override
  public void event(long sample, String label) {
    next.event(sample, label);
  }

  @Override
  public void gap(long lost) {
    sinks.forEach(SinkQueue::neutral);
    next.gap(lost);
  }
}
