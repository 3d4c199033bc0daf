package org.mibox.io.internal.format.xdf;

import java.io.IOException;
import java.io.StringReader;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.mibox.internal.Text;
import org.mibox.io.internal.encoding.Cells;
import org.mibox.io.internal.encoding.Coding;
import org.mibox.io.internal.encoding.MarkerStreams;
import org.mibox.io.internal.read.Bytes;
import org.mibox.io.internal.read.RecordingBuilder;

/** One stream of an XDF file: its header, its clock and the places of its chunks. */
final class XdfStream {
  private static final Map<String, Coding> CODINGS =
      Map.of(
          "int8",
          Coding.INT8,
          "int16",
          Coding.INT16,
          "int32",
          Coding.INT32,
          "int64",
          Coding.INT64,
          "float32",
          Coding.FLOAT32,
          "double64",
          Coding.FLOAT64);
  private static final String CHANNEL = "/info/desc/channels/channel";

  /** The bytes of a chunk's samples, their number, and their place if mibox has noted it. */
  record Chunk(long start, long size, int samples, @Nullable Place place) {}

  /** The number of a chunk's first sample, lost ones included, and whether a gap precedes it. */
  record Place(long sample, boolean afterGap) {}

  /** Takes a sample, and must consume its values. */
  interface Visitor {
    void accept(ByteBuffer in, double stamp, boolean afterGap);
  }

  final long id;
  final List<Map<String, String>> channels = new ArrayList<>();
  final List<Chunk> chunks = new ArrayList<>();
  final XdfClock clock = new XdfClock();
  final int width;
  final double rate;

  /** Null for strings. */
  final @Nullable Coding coding;

  /** Of the chunk that comes next. */
  @Nullable Place place;

  private final Map<String, String> info = new HashMap<>();

  XdfStream(long id, String xml) {
    this.id = id;
    parse(xml);
    width = RecordingBuilder.channelCount(Cells.number(info("channel_count")));
    double stated = Cells.number(info("nominal_srate"));
    rate = stated > 0 ? stated : 0;
    coding = CODINGS.get(info("channel_format"));
    if (coding == null && !info("channel_format").equals("string")) {
      throw RecordingBuilder.damaged(
          "the stream " + this + " has the format " + Text.quote(info("channel_format")));
    }
  }

  private void parse(String xml) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    StringBuilder path = new StringBuilder();
    StringBuilder text = new StringBuilder();
    try {
      for (XMLStreamReader in = factory.createXMLStreamReader(new StringReader(xml.trim()));
          in.hasNext();
          in.next()) {
        if (in.isStartElement()) {
          path.append('/').append(in.getLocalName());
          text.setLength(0);
          if (CHANNEL.contentEquals(path)) {
            channels.add(new HashMap<>());
          }
        } else if (in.isCharacters()) {
          text.append(in.getText());
        } else if (in.isEndElement()) {
          path.setLength(path.lastIndexOf("/"));
          if (CHANNEL.contentEquals(path)
              || "/info".contentEquals(path)
              || "/info/desc/synchronization".contentEquals(path)) {
            (CHANNEL.contentEquals(path) ? channels.get(channels.size() - 1) : info)
                .put(in.getLocalName(), text.toString().strip());
          }
        }
      }
    } catch (XMLStreamException e) {
      throw RecordingBuilder.damaged("the header of stream " + id + " is not XML");
    }
  }

  String info(String key) {
    return info.getOrDefault(key, "");
  }

  boolean isMarkers() {
    return coding == null
        || info("type").matches("(?i).*(marker|event|stim|trigger).*")
        || MarkerStreams.isAnnotations(info("type"))
        || (rate == 0 && width == 1);
  }

  /** An integer that is preceded by its own length. */
  static long length(ByteBuffer in) {
    return switch (in.get()) {
      case 1 -> in.get() & 0xff;
      case 4 -> Integer.toUnsignedLong(in.getInt());
      case 8 -> in.getLong();
      default -> -1;
    };
  }

  /** Gives each sample with its corrected stamp, or the time of its place at the signal's rate. */
  void walk(Bytes file, double signalRate, Visitor action) throws IOException {
    clock.fit();
    double stamp = 0;
    try {
      for (Chunk chunk : chunks) {
        ByteBuffer in = file.at(chunk.start(), chunk.size());
        for (int t = 0; t < chunk.samples(); t++) {
          stamp = in.get() != 0 ? in.getDouble() : stamp + (rate > 0 ? 1 / rate : 0);
          Place at = chunk.place();
          if (at == null || signalRate == 0) {
            action.accept(in, clock.correct(stamp), false);
          } else {
            action.accept(in, (at.sample() + t) / signalRate, at.afterGap() && t == 0);
          }
        }
      }
    } catch (BufferUnderflowException e) {
      throw RecordingBuilder.damaged(
          "a chunk of the stream " + this + " is shorter than its samples");
    }
  }

  /** Steps over this many bytes, and returns where they start. */
  static int skip(ByteBuffer in, long bytes) {
    if (bytes < 0 || bytes > in.remaining()) {
      throw new BufferUnderflowException();
    }
    return in.position(in.position() + (int) bytes).position() - (int) bytes;
  }

  /** A sample as events' labels: as a rule one, with bars between its channels. */
  List<String> labels(ByteBuffer in) {
    List<String> parts = new ArrayList<>();
    for (int c = 0; c < width; c++) {
      if (coding != null) {
        parts.add(Text.number(coding.get(in, skip(in, coding.bytes))));
      } else {
        long length = length(in);
        int start = skip(in, length);
        parts.add(Text.decode(in.array(), in.arrayOffset() + start, (int) length));
      }
    }
    List<String> names = channels.stream().map(each -> each.getOrDefault("label", "")).toList();
    return coding != null && MarkerStreams.isOneHot(info("type"), names)
        ? MarkerStreams.hot(names, parts)
        : List.of(String.join("|", parts));
  }

  @Override
  public String toString() {
    return id + " " + Text.quote(info("name"));
  }
}
