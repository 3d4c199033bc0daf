package org.mibox.io.internal.protocol.lsl;

import static java.util.Objects.requireNonNull;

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
import org.mibox.internal.Text;

/** An LSL stream that is read. Samples keep the sender's stamps; markers get this machine's. */
final class LslInlet implements AutoCloseable {
  /** A channel as the stream describes it; any part may be empty. */
  record Described(String label, String unit, String type) {}

  /** A marker's channels, as text. */
  record Marker(double stamp, List<String> parts) {}

  private static final double TIMEOUT = 3;
  private static final int BUFFER_SECONDS = 360;

  private final Lsl lsl = Lsl.Loaded.get();
  private final Pointer inlet;
  private final int[] error = new int[1];
  private final int channels;
  private final boolean text;
  private final double toMachine = toMachine();
  private double correction = Double.NaN;

  /** A vanished sender is to be an error, so the inlet does not recover by itself. */
  LslInlet(Pointer info) {
    channels = lsl.getChannelCount(info);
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

  /** The same, but false if that takes longer; it then goes on trying. */
  boolean opens(double seconds) throws IOException {
    lsl.openStream(inlet, seconds, error);
    if (error[0] != Lsl.TIMEOUT) {
      check();
    }
    return error[0] == 0;
  }

  private void check() throws IOException {
    if (error[0] != 0) {
      throw new IOException(
          error[0] == Lsl.TIMEOUT ? "the stream does not answer" : "the stream is gone");
    }
  }

  int channels() {
    return channels;
  }

  boolean isText() {
    return text;
  }

  /** What puts the sender's stamps on the clock of {@link Source#now}. */
  double correction() {
    return correction;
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
    return stamp == 0 ? nothing() : stamp;
  }

  private double nothing() throws IOException {
    if (error[0] != Lsl.TIMEOUT) {
      check();
    }
    return Double.NaN;
  }

  /** Takes what is there, and returns the number of samples. A loss shows at the next wait. */
  int pullWaiting(double[] values, double[] stamps) {
    NativeLong count =
        lsl.pullChunkD(
            inlet,
            values,
            stamps,
            new NativeLong(values.length),
            new NativeLong(stamps.length),
            0,
            error);
    return count.intValue() / channels;
  }

  /** The next marker that is waiting; null if there is none. */
  @Nullable Marker pullMarker() throws IOException {
    if (!text) {
      double[] codes = new double[channels];
      double stamp = pullOne(codes, 0);
      return Double.isNaN(stamp)
          ? null
          : new Marker(stamp + correction, Arrays.stream(codes).mapToObj(Text::number).toList());
    }
    Pointer[] parts = new Pointer[channels];
    double stamp = lsl.pullSampleStr(inlet, parts, channels, 0, error);
    List<String> texts =
        Arrays.stream(parts)
            .filter(Objects::nonNull)
            .map(part -> part.getString(0, "UTF-8").strip())
            .toList();
    Arrays.stream(parts).filter(Objects::nonNull).forEach(lsl::destroyString);
    return stamp == 0 && Double.isNaN(nothing()) ? null : new Marker(stamp + correction, texts);
  }

  @Override
  public void close() {
    lsl.destroyInlet(inlet);
  }
}
