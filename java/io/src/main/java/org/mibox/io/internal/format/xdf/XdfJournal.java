package org.mibox.io.internal.format.xdf;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.mibox.core.live.StreamInfo;
import org.mibox.internal.RecentStamps;
import org.mibox.internal.Text;
import org.mibox.io.internal.encoding.Marks;
import org.mibox.io.internal.write.Journal;

/**
 * XDF: the signal as doubles, so that it is exact, and the events as text.
 *
 * <p>A source's own stamps are kept. They may bunch or run backwards, and need not show a gap, so
 * each chunk then follows a {@link #PLACE} chunk, which other readers skip.
 */
public final class XdfJournal implements Journal {
  /**
   * The tag of a chunk with a stream's id, the number of its next sample as a long, and a byte that
   * is 1 after a gap.
   */
  static final int PLACE = 0x6d62;

  private static final int SIGNAL = 1;
  private static final int MARKERS = 2;

  private final FileChannel file;
  private final double rate;
  private final int channels;
  private final String head;
  private final RecentStamps stamps;
  private boolean begun;
  private boolean broken;
  private long clock;

  public XdfJournal(FileChannel file, StreamInfo info, String scenario, boolean simulated)
      throws IOException {
    this.file = file;
    rate = info.rate();
    channels = info.channels().size();
    stamps = new RecentStamps(rate);
    Journal.append(file, Journal.buffer(4).put("XDF:".getBytes(US_ASCII)));
    header(1, 0, "<version>1.0</version>");
    String described =
        info.channels().stream()
            .map(
                name ->
                    "<channel><label>"
                        + escaped(name)
                        + "</label><unit>microvolts</unit><type>EEG</type></channel>")
            .collect(joining());
    head =
        stream(simulated ? Marks.SIMULATED : "mibox", "EEG", channels, rate, "double64")
            + "<desc><channels>"
            + described
            + "</channels><scenario>"
            + escaped(scenario)
            + "</scenario>";
  }

  /** The first samples tell whether there are stamps, which readers must then not straighten. */
  private void begin() throws IOException {
    if (begun) {
      return;
    }
    begun = true;
    String holes = "<synchronization><can_drop_samples>true</can_drop_samples></synchronization>";
    header(2, SIGNAL, head + (stamps.isEmpty() ? "" : holes) + "</desc>");
    header(2, MARKERS, stream("mibox-markers", "Markers", 1, 0, "string") + "<desc/>");
    // One offset of 0 for each stream, as readers warn of none.
    for (int stream : new int[] {SIGNAL, MARKERS}) {
      Journal.append(file, chunk(4, 20).putInt(stream).putDouble(0).putDouble(0));
    }
  }

  private static String stream(String name, String type, int channels, double rate, String format) {
    return "<name>"
        + name
        + "</name><type>"
        + type
        + "</type><channel_count>"
        + channels
        + "</channel_count><nominal_srate>"
        + Text.number(rate)
        + "</nominal_srate><channel_format>"
        + format
        + "</channel_format>";
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replaceAll("[\\p{Cc}\\x{fffe}\\x{ffff}]", " ");
  }

  private static ByteBuffer chunk(int tag, int bytes) {
    return Journal.buffer(7 + bytes).put((byte) 4).putInt(2 + bytes).putShort((short) tag);
  }

  private void header(int tag, int stream, String xml) throws IOException {
    byte[] text = ("<?xml version=\"1.0\"?><info>" + xml + "</info>").getBytes(UTF_8);
    Journal.append(
        file,
        (stream == 0 ? chunk(tag, text.length) : chunk(tag, 4 + text.length).putInt(stream))
            .put(text));
  }

  private static ByteBuffer samplesChunk(int stream, int count, int bytes) {
    return chunk(3, 9 + bytes).putInt(stream).put((byte) 4).putInt(count);
  }

  private void announce(int stream, long sample, boolean afterGap) throws IOException {
    begin();
    if (!stamps.isEmpty()) {
      Journal.append(
          file, chunk(PLACE, 13).putInt(stream).putLong(sample).put((byte) (afterGap ? 1 : 0)));
    }
  }

  private double stamp(long sample) {
    return stamps.isEmpty() ? sample / rate : stamps.of(sample);
  }

  /** Only the first sample is stamped. */
  @Override
  public void samples(double[] values, int count) throws IOException {
    write(values, count, 1);
  }

  @Override
  public void samples(double[] values, double[] seconds) throws IOException {
    // A file that began with no stamps stays on that clock.
    boolean kept = !begun || !stamps.isEmpty();
    for (int t = 0; kept && t < seconds.length; t++) {
      stamps.put(clock + t, seconds[t]);
    }
    write(values, seconds.length, kept ? seconds.length : 1);
  }

  private void write(double[] values, int count, int stamped) throws IOException {
    announce(SIGNAL, clock, broken);
    broken = false;
    ByteBuffer chunk = samplesChunk(SIGNAL, count, count + 8 * (stamped + count * channels));
    for (int t = 0; t < count; t++) {
      if (t < stamped) {
        chunk.put((byte) 8).putDouble(stamp(clock + t));
      } else {
        chunk.put((byte) 0);
      }
      for (int c = 0; c < channels; c++) {
        chunk.putDouble(values[t * channels + c]);
      }
    }
    Journal.append(file, chunk);
    clock += count;
  }

  /** It gets its sample's stamp. */
  @Override
  public void event(long sample, String label) throws IOException {
    announce(MARKERS, sample, false);
    byte[] text = label.getBytes(UTF_8);
    Journal.append(
        file,
        samplesChunk(MARKERS, 1, 14 + text.length)
            .put((byte) 8)
            .putDouble(stamp(sample))
            .put((byte) 4)
            .putInt(text.length)
            .put(text));
  }

  /** Among even stamps, readers smooth over a hole of up to a second or 500 samples. */
  @Override
  public long gap(long lost) {
    long hole = stamps.isEmpty() ? Math.max(lost, (long) Math.max(rate, 500) + 2) : lost;
    broken = true;
    clock += hole;
    return hole;
  }

  @Override
  public void finish() {}
}
