package org.mibox.app.live;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mibox.core.live.StreamInfo;
import org.mibox.graph.internal.access.Feed;
import org.mibox.graph.internal.access.LiveDecoder;
import org.mibox.io.internal.access.Recorder;

/**
 * Records what a feed delivers, if there is a file to record to, and passes it on until so much
 * signal has come.
 */
public final class RecordingTee implements Feed.Listener, AutoCloseable {
  private final Feed feed;
  private final @Nullable Path file;
  private final String scenario;
  private final Consumer<String> warnings;
  private Feed.@Nullable Listener next;
  private double duration = Double.POSITIVE_INFINITY;
  private @Nullable StreamInfo info;
  private @Nullable Recorder recorder;
  private long samples;
  private long clock;

  public RecordingTee(Feed feed, @Nullable Path file, String scenario, Consumer<String> warnings) {
    if (file != null) {
      Recorder.check(file);
    }
    this.feed = feed;
    this.file = file;
    this.scenario = scenario;
    this.warnings = warnings;
  }

  public void stopAfter(double seconds) {
    duration = seconds;
  }

  /** A listener that joins late takes what it missed as a gap, and so keeps the feed's clock. */
  public void passTo(Feed.Listener listener) {
    next = listener;
    if (info != null) {
      listener.start(info);
      listener.gap(clock);
    }
  }

  @Override
  public void start(StreamInfo stream) {
    info = stream;
    if (feed.isSimulated()) {
      warnings.accept("the signal is simulated");
    }
    if (next != null) {
      next.start(stream);
    }
    if (file != null) {
      StreamInfo named =
          next instanceof LiveDecoder decoder ? stream.renamed(decoder.channels()) : stream;
      recorder =
          new Recorder(
              file, named, scenario, feed.isSimulated(), next == null || !feed.isLive(), warnings);
    }
  }

  @Override
  public void samples(double[] values, int count) {
    int wanted = (int) Math.min(count, Math.rint(duration * rate()) - samples);
    if (wanted > 0) {
      samples += wanted;
      clock += wanted;
      // Recorded after it is decoded, so that a decision does not wait for the copy.
      if (next != null) {
        next.samples(values, wanted);
      }
      if (recorder != null) {
        recorder.samples(values, wanted, feed.stamps());
      }
    }
    if (samples >= Math.rint(duration * rate())
        || (next == null && recorder != null && recorder.hasFailed())) {
      feed.stop();
    }
  }

  @Override
  public void event(long sample, String label) {
    note(sample, label);
    if (next != null) {
      next.event(sample, label);
    }
  }

  /** Records an event, and tells no one. */
  void note(long sample, String label) {
    if (recorder != null) {
      recorder.event(sample, label);
    }
  }

  @Override
  public void gap(long lost) {
    clock += lost;
    if (recorder != null) {
      recorder.gap(lost);
    }
    if (next != null) {
      next.gap(lost);
    }
  }

  boolean isRecording() {
    return recorder != null;
  }

  double rate() {
    return requireNonNull(info).rate();
  }

  /** The seconds of signal so far. */
  public double seconds() {
    return info == null ? 0 : samples / info.rate();
  }

  /** Ends the recording; the signal is still passed on. */
  @Override
  public void close() {
    Recorder open = recorder;
    recorder = null;
    if (open != null) {
      open.close();
    }
  }
}
