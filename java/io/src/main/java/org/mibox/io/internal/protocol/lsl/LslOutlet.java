package org.mibox.io.internal.protocol.lsl;

import static java.util.Objects.requireNonNull;

import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import java.util.List;
import java.util.stream.LongStream;
import org.mibox.core.MiboxException;
import org.mibox.core.live.StreamInfo;
import org.mibox.internal.Text;
import org.mibox.io.internal.stream.Outlet;
import org.mibox.io.internal.stream.Pause;

/** A pair of LSL streams: {@code NAME} of doubles, and {@code NAME-markers} of text. */
public final class LslOutlet implements Outlet {
  private static final int BUFFER_SECONDS = 360;

  private final Lsl lsl = Lsl.Loaded.get();
  private final String name;
  private final double rate;
  private final int channels;
  private final Pointer numbers;
  private final Pointer texts;
  private double origin = Double.NaN;
  private double pace;
  private long clock;

  private LslOutlet(
      String name, List<String> labels, double rate, String type, String unit, String textType) {
    this.name = name;
    this.rate = rate;
    channels = labels.size();
    texts = outlet(name + "-markers", textType, List.of("label"), 0, Lsl.STRING, "");
    numbers = outlet(name, type, labels, rate, Lsl.DOUBLE64, unit);
  }

  /**
   * Serves a signal, at so many times real time. Unless the user has configured LSL, other
   * machines' searches do not find it.
   */
  public static LslOutlet signal(String name, StreamInfo info, double speed) {
    LslSettings.hide(Lsl.Loaded.get());
    LslOutlet outlet =
        new LslOutlet(name, info.channels(), info.rate(), "EEG", "microvolts", "Markers");
    outlet.pace = info.rate() * (speed > 0 ? Math.min(1, speed) : 1);
    return outlet;
  }

  /**
   * Serves probabilities and classes to the whole network, under types that no reader takes for
   * cues.
   */
  public static LslOutlet decisions(String name, List<String> classes) {
    return new LslOutlet(name, classes, 0, "Probabilities", "", "Decisions");
  }

  private Pointer outlet(
      String streamName,
      String type,
      List<String> labels,
      double streamRate,
      int format,
      String unit) {
    Pointer info =
        requireNonNull(
            lsl.createStreaminfo(
                streamName, type, labels.size(), streamRate, format, "mibox " + streamName));
    Pointer list = lsl.appendChild(lsl.getDesc(info), "channels");
    for (String label : labels) {
      Pointer channel = lsl.appendChild(list, "channel");
      lsl.appendChildValue(channel, "label", label);
      lsl.appendChildValue(channel, "unit", unit);
      lsl.appendChildValue(channel, "type", type);
    }
    Pointer outlet = lsl.createOutlet(info, 0, BUFFER_SECONDS);
    lsl.destroyStreaminfo(info);
    if (outlet == null) {
      throw new MiboxException(
          "liblsl cannot open the outlet " + Text.quote(streamName) + "; check its configuration");
    }
    return outlet;
  }

  /** Sends a decision now; an empty class is none. */
  public void decide(String predicted, double[] probabilities) {
    double now = lsl.localClock();
    lsl.pushChunkDtn(numbers, probabilities, new NativeLong(channels), new double[] {now});
    if (!predicted.isEmpty()) {
      lsl.pushSampleStrt(texts, new String[] {predicted}, now);
    }
  }

  /** Sends a marker now. */
  public void mark(String text) {
    lsl.pushSampleStrt(texts, new String[] {text}, lsl.localClock());
  }

  @Override
  public String url() {
    return "lsl://" + name;
  }

  /** A client that wants the markers too has a moment to find them. */
  @Override
  public boolean hasClient() {
    if (!Pause.until(() -> lsl.haveConsumers(numbers) != 0, 0.1)) {
      return false;
    }
    Pause.until(() -> lsl.haveConsumers(texts) != 0, 2);
    return true;
  }

  /** Stamps follow the recording's clock, unless that would make slow motion look late. */
  private double stamp(long sample) {
    origin = Double.isNaN(origin) ? lsl.localClock() : origin;
    return origin + sample / pace;
  }

  @Override
  public void samples(double[] values, int count) {
    lsl.pushChunkDtn(
        numbers,
        values,
        new NativeLong((long) count * channels),
        LongStream.range(clock, clock + count).mapToDouble(this::stamp).toArray());
    clock += count;
  }

  @Override
  public void event(long sample, String label) {
    lsl.pushSampleStrt(texts, new String[] {label}, stamp(sample));
  }

  /** A reader can tell a gap only by a hole in the stamps. */
  @Override
  public void gap(long lost) {
    origin = stamp(0) + Math.max(0, 1 - lost / pace);
    clock += lost;
  }

  /** Destroying an outlet drops what its clients have not taken. */
  @Override
  public void close() {
    Pause.until(
        () -> lsl.haveConsumers(numbers) == 0 && lsl.haveConsumers(texts) == 0, rate > 0 ? 3 : 0.3);
    lsl.destroyOutlet(numbers);
    lsl.destroyOutlet(texts);
  }
}
