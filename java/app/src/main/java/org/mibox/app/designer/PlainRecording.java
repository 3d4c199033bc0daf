package org.mibox.app.designer;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mibox.app.live.Activity;
import org.mibox.app.live.SampleClock;
import org.mibox.app.live.ShownDecoder;
import org.mibox.core.MiboxException;
import org.mibox.core.live.StreamInfo;
import org.mibox.graph.internal.access.Feed;
import org.mibox.internal.KnownCues;
import org.mibox.internal.Text;
import org.mibox.io.internal.access.Recorder;

/**
 * The signal in one XDF file, with the cues that a program on the routes stamps. It belongs to no
 * participant.
 */
final class PlainRecording implements Activity {
  /** A caller that has not asked for so long is gone, and its recording is finished for it. */
  private static final double ABANDONED_MILLIS = 10_000;

  private static final double IMAGERY_MILLIS = 4000;

  private final Session session;
  private final SampleClock times;
  private @Nullable Recorder recorder;
  private long clock;
  private double asked = SampleClock.now();
  private double cuedUntil;
  private String cued = "";

  PlainRecording(Session session, Path file) {
    this.session = session;
    StreamInfo info = session.stream();
    times = new SampleClock(info.rate() * session.speed());
    recorder =
        new Recorder(
            file, info, "", session.feed().isSimulated(), !session.feed().isLive(), session::warn);
  }

  synchronized void stillWanted() {
    asked = SampleClock.now();
  }

  synchronized boolean isRecording() {
    return recorder != null && SampleClock.now() - asked <= ABANDONED_MILLIS;
  }

  /**
   * Stamps a cue that was drawn at this time. One that is drawn while no signal comes is not kept.
   */
  synchronized void stamp(String name, double millis) {
    Recorder writing = recorder;
    if (writing == null || writing.hasFailed()) {
      throw new MiboxException("the recording has ended; what came before is kept");
    }
    String code =
        KnownCues.code(name)
            .orElseThrow(() -> new MiboxException(Text.quote(name) + " is no class"));
    times.sampleAt(millis).ifPresent(sample -> writing.event(sample, code));
    cued = name;
    cuedUntil = SampleClock.now() + IMAGERY_MILLIS / session.speed();
  }

  @Override
  public void start(StreamInfo info) {}

  @Override
  public synchronized void samples(double[] values, int count) {
    clock += count;
    times.arrived(clock, session.feed().arrival() / 1e6);
    Optional.ofNullable(recorder)
        .ifPresent(writing -> writing.samples(values, count, session.feed().stamps()));
    if (!isRecording()) {
      ended("");
    }
  }

  /** The source's own events are kept, but so that none is taken for a cue. */
  @Override
  public synchronized void event(long sample, String label) {
    Optional.ofNullable(recorder)
        .ifPresent(
            writing -> writing.event(sample, label.equals(Feed.GAP) ? label : "source:" + label));
  }

  @Override
  public synchronized void gap(long lost) {
    clock += lost;
    times.reset();
    Optional.ofNullable(recorder).ifPresent(writing -> writing.gap(lost));
  }

  @Override
  public Optional<ShownDecoder> decoder() {
    return Optional.empty();
  }

  @Override
  public synchronized String cue() {
    return SampleClock.now() < cuedUntil ? cued : "";
  }

  @Override
  public synchronized void ended(String why) {
    Optional<Recorder> writing = Optional.ofNullable(recorder);
    recorder = null;
    try {
      writing.ifPresent(Recorder::close);
    } catch (MiboxException e) {
      session.warn(String.valueOf(e.getMessage()));
    }
  }
}
