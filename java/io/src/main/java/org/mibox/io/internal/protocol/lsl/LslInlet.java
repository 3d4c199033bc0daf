package org.mibox.io.internal.protocol.lsl;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mibox.core.live.Source;
import org.mibox.core.signal.Event;
import org.mibox.internal.Text;

/** An open LSL stream, whose stamps are given on this machine's clock. */
final class LslInlet implements AutoCloseable {
  /** A channel as the stream describes it; any part may be empty. */
  record Described(String label, String unit, String type) {}

  private static final double TIMEOUT = 3;
  private static final int BUFFER_SECONDS = 360;

  private final Lsl lsl = Lsl.Loaded.get();
  private final Pointer inlet;
  private final int[] error = new int[1];
  private final String uid;
  private final int channels;
  private final double rate;
  private final boolean text;
  private final double toMachine = toMachine();
  private double correction = Double.NaN;

  /** A vanished sender is to be an error, so the inlet does not recover by itself. */
  LslInlet(Pointer info) {
    uid = lsl.getUid(info);
    channels = lsl.getChannelCount(info);
    rate = lsl.getNominalSrate(info);
    text = lsl.getChannelFormat(info) == Lsl.STRING;
    inlet = lsl.createInlet(info, BUFFER_SECONDS, 0, 0);
  }

  /**
   * From liblsl's clock to Java's. They are one on the usual systems, and stamps then stay exact.
   */
  private double toMachine() {
    double before = Source.now();
    double own = lsl.localClock();
    double after = Source.now();
    return own > before - 1e-3 && own < after + 1e-3 ? 0 : after - lsl.localClock();
  }

  /** Samples are delivered from now on. */
  void open() throws IOException {
    lsl.openStream(inlet, TIMEOUT, error);
    check();
  }

  private void check() throws IOException {
    if (error[0] != 0) {
      throw new IOException(
          error[0] == Lsl.TIMEOUT ? "the stream does not answer" : "the stream is gone");
    }
  }

  String uid() {
    return uid;
  }

  int channels() {
    return channels;
  }

  double rate() {
    return rate;
  }

  List<Described> describe() throws IOException {
    Pointer full = lsl.getFullinfo(inlet, TIMEOUT, error);
    check();
    List<Described> described = new ArrayList<>();
    for (Pointer channel =
            lsl.child(lsl.child(lsl.getDesc(requireNonNull(full)), "channels"), "channel");
        lsl.empty(channel) == 0;
        channel = lsl.nextSiblingN(channel, "channel")) {
      described.add(
          new Described(
              lsl.childValueN(channel, "label"),
              lsl.childValueN(channel, "unit"),
              lsl.childValueN(channel, "type")));
    }
    lsl.destroyStreaminfo(full);
    return described.size() == channels
        ? described
        : Collections.nCopies(channels, new Described("", "", ""));
  }

  /** Takes liblsl's latest estimate of the sender's clock, and says whether there is one yet. */
  boolean synchronise() {
    double latest = lsl.timeCorrection(inlet, 0, error);
    correction = error[0] == 0 ? latest + toMachine : correction;
    return !Double.isNaN(correction);
  }

  /** Waits briefly for one sample. Returns its stamp, or NaN. */
  double pullOne(double[] sample, double seconds) throws IOException {
    double stamp = lsl.pullSampleD(inlet, sample, channels, seconds, error);
    return stamp == 0 ? nothing() : stamp + correction;
  }

  private double nothing() throws IOException {
    if (error[0] != Lsl.TIMEOUT) {
      check();
    }
    return Double.NaN;
  }

  /** Takes what is there, and returns the number of samples. A loss shows at the next wait. */
  int pullWaiting(double[] values, double[] stamps) {
    int count =
        lsl.pullChunkD(
                    inlet,
                    values,
                    stamps,
                    new NativeLong(values.length),
                    new NativeLong(stamps.length),
                    0,
                    error)
                .intValue()
            / channels;
    for (int t = 0; t < count; t++) {
      stamps[t] += correction;
    }
    return count;
  }

  /** The next marker that is waiting, with its stamp as the onset; null if there is none. */
  @Nullable Event pullMarker() throws IOException {
    if (!text) {
      double[] codes = new double[channels];
      double stamp = pullOne(codes, 0);
      return Double.isNaN(stamp)
          ? null
          : new Event(stamp, 0, Arrays.stream(codes).mapToObj(Text::number).collect(joining("|")));
    }
    Pointer[] parts = new Pointer[channels];
    double stamp = lsl.pullSampleStr(inlet, parts, channels, 0, error);
    String label =
        Arrays.stream(parts)
            .filter(Objects::nonNull)
            .map(part -> part.getString(0, "UTF-8").strip())
            .collect(joining("|"));
    Arrays.stream(parts).filter(Objects::nonNull).forEach(lsl::destroyString);
    return stamp == 0 && Double.isNaN(nothing()) ? null : new Event(stamp + correction, 0, label);
  }

  @Override
  public void close() {
    lsl.destroyInlet(inlet);
  }
}
