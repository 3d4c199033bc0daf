package org.mibox.io.internal.format.xdf;

import java.io.EOFException;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.mibox.core.MiboxException;
import org.mibox.internal.Spellings;
import org.mibox.internal.Text;
import org.mibox.io.internal.encoding.ChannelKinds;
import org.mibox.io.internal.encoding.Coding;
import org.mibox.io.internal.encoding.Column;
import org.mibox.io.internal.encoding.Marks;
import org.mibox.io.internal.encoding.Samples;
import org.mibox.io.internal.read.Bytes;
import org.mibox.io.internal.read.Pieces;
import org.mibox.io.internal.read.RecordingBuilder;

/** Reads one signal stream of an XDF file, with every marker stream as its events. */
public final class XdfReader {
  private static final int STREAM_HEADER = 2;

  private static final int CLOCK_OFFSET = 4;
  private static final ByteBuffer BOUNDARY =
      ByteBuffer.allocate(16).putLong(0, 0x43A546DCCBF5410FL).putLong(8, 0xB30ED5467383CBE4L);

  /** Markers this many seconds from the signal are on another clock. */
  private static final double APART = 600;

  private final RecordingBuilder builder;
  private final Bytes file;
  private final Map<Long, XdfStream> streams = new LinkedHashMap<>();

  public XdfReader(RecordingBuilder builder, Bytes file) {
    this.builder = builder;
    this.file = file;
  }

  public void read() throws IOException {
    for (long position = 4; position < file.size(); ) {
      try {
        position = index(position);
      } catch (EOFException | BufferUnderflowException e) {
        position = afterBoundary(position);
      }
    }
    XdfStream signal = choose();
    builder.simulated = signal.info("name").equals(Marks.SIMULATED);
    Coding coding = Objects.requireNonNull(signal.coding);
    XdfTimeline timeline =
        new XdfTimeline(signal.rate, signal.info("can_drop_samples").equalsIgnoreCase("true"));
    signal.walk(
        file,
        signal.rate,
        (in, stamp, afterGap) -> {
          XdfStream.skip(in, (long) signal.width * coding.bytes);
          timeline.add(stamp, afterGap);
        });
    addChannels(signal, timeline.finish(builder));
    Pieces pieces =
        new Pieces((key, count) -> load(signal.chunks.get((int) key), signal.width, coding));
    for (int i = 0; i < signal.chunks.size(); i++) {
      pieces.add(i, signal.chunks.get(i).samples());
    }
    builder.samples = pieces;
    addMarkers(signal, timeline);
  }

  /** Notes one chunk, and returns where the next one starts. */
  private long index(long position) throws IOException {
    ByteBuffer in = file.at(position, Math.min(40, file.size() - position));
    long length = XdfStream.length(in);
    long end = position + in.position() + length;
    if (length < 2 || length > file.size() || end > file.size()) {
      throw new EOFException();
    }
    int tag = in.getChar();
    if (tag == XdfJournal.PLACE && length == 15) {
      Optional.ofNullable(streams.get(Integer.toUnsignedLong(in.getInt())))
          .ifPresent(stream -> stream.place = new XdfStream.Place(in.getLong(), in.get() != 0));
      return end;
    } else if (tag < STREAM_HEADER || tag > CLOCK_OFFSET) {
      return end;
    }
    long id = Integer.toUnsignedLong(in.getInt());
    XdfStream stream = streams.get(id);
    if (tag == STREAM_HEADER) {
      byte[] xml = file.copy(position + in.position(), length - 6);
      streams.put(id, new XdfStream(id, Text.decode(xml, 0, xml.length)));
    } else if (stream == null) {
      throw new EOFException();
    } else if (tag == CLOCK_OFFSET) {
      stream.clock.add(in.getDouble(), in.getDouble());
    } else {
      long count = XdfStream.length(in);
      addChunk(stream, count, position + in.position(), end);
    }
    return end;
  }

  private static void addChunk(XdfStream stream, long count, long start, long end)
      throws EOFException {
    if (count < 0 || count > Math.min(Integer.MAX_VALUE, (end - start) / (stream.width + 1))) {
      throw new EOFException();
    } else if (count > 0) {
      stream.chunks.add(new XdfStream.Chunk(start, end - start, (int) count, stream.place));
    }
    stream.place = null;
  }

  private long afterBoundary(long damage) throws IOException {
    for (long position = damage + 1; position + 16 <= file.size(); position++) {
      if (file.at(position, 16).equals(BOUNDARY)) {
        builder.warn("skipped damaged chunks");
        return position + 16;
      }
    }
    builder.cutOff("chunk");
    return file.size();
  }

  private XdfStream choose() {
    List<XdfStream> numeric =
        streams.values().stream().filter(s -> s.coding != null && !s.chunks.isEmpty()).toList();
    if (numeric.isEmpty()) {
      throw new MiboxException(
          "no stream holds samples of a signal; check that the amplifier's stream was recorded, and"
              + " the file copied whole");
    }
    Optional<String> asked = builder.option("stream");
    List<XdfStream> found =
        numeric.stream()
            .filter(
                s ->
                    asked
                        .map(
                            name ->
                                name.equalsIgnoreCase(s.info("name"))
                                    || name.equals(String.valueOf(s.id)))
                        .orElse(!s.isMarkers()))
            .toList();
    List<XdfStream> eeg =
        found.stream().filter(s -> s.info("type").equalsIgnoreCase("EEG")).toList();
    if ((eeg.isEmpty() ? found : eeg).size() != 1) {
      throw new MiboxException(
          "it is not clear which stream is the EEG; give --stream the number or name of one of "
              + Text.list(numeric));
    }
    return (eeg.isEmpty() ? found : eeg).get(0);
  }

  private void addChannels(XdfStream signal, double rate) {
    for (int c = 0; c < signal.width; c++) {
      Map<String, String> stated = c < signal.channels.size() ? signal.channels.get(c) : Map.of();
      String unit = stated.getOrDefault("unit", "");
      Column column =
          builder.add(
              stated.getOrDefault("label", stated.getOrDefault("name", "")),
              unit.isEmpty() ? null : unit,
              rate);
      column.type = ChannelKinds.ofStream(column.name, stated.getOrDefault("type", ""));
    }
    ChannelKinds.typeEmotiv(builder.columns);
  }

  private Samples load(XdfStream.Chunk chunk, int width, Coding coding) throws IOException {
    ByteBuffer in =
        ByteBuffer.wrap(file.copy(chunk.start(), chunk.size())).order(ByteOrder.LITTLE_ENDIAN);
    int[] starts = new int[chunk.samples()];
    for (int t = 0; t < starts.length; t++) {
      XdfStream.skip(in, in.get() != 0 ? Double.BYTES : 0);
      starts[t] = XdfStream.skip(in, (long) width * coding.bytes);
    }
    return (columns, first, count, out) -> {
      for (int i = 0; i < count * columns.length; i++) {
        out[i] =
            coding.get(
                in,
                starts[(int) first + i / columns.length]
                    + columns[i % columns.length] * coding.bytes);
      }
    };
  }

  private void addMarkers(XdfStream signal, XdfTimeline timeline) throws IOException {
    List<XdfStream> apart = new ArrayList<>();
    for (XdfStream stream : streams.values()) {
      if (stream.id == signal.id || !stream.isMarkers() || stream.chunks.isEmpty()) {
        continue;
      }
      int before = builder.events.size();
      // A regular numeric stream is a level, like a trigger channel.
      boolean level = stream.coding != null && stream.rate > 0;
      String[] last = {""};
      boolean[] near = {false};
      stream.walk(
          file,
          signal.rate,
          (in, stamp, afterGap) -> {
            near[0] |= stamp > timeline.first() - APART && stamp < timeline.last() + APART;
            for (String given : stream.labels(in)) {
              String label = Spellings.plain(given);
              if (!level
                  || !(label.equals("0")
                      || (label.equals(last[0])
                          && !stream.info("type").matches("(?i).*marker.*")))) {
                builder.event(timeline.onset(stamp), 0, label);
              }
              last[0] = label;
            }
          });
      if (!near[0]) {
        builder.events.subList(before, builder.events.size()).clear();
        apart.add(stream);
      }
    }
    if (!apart.isEmpty()) {
      String cause =
          "the markers of stream "
              + Text.list(apart)
              + " do not overlap the signal in time; stamp both with LSL's clock";
      if (builder.events.isEmpty()) {
        throw new MiboxException(cause);
      }
      builder.warn(cause);
    }
  }
}
