package org.mibox.io;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mibox.core.MiboxException;
import org.mibox.core.internal.Text;
import org.mibox.core.signal.Channel;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;

/** Writes EDF+C in one-second records. A first pass over the signal finds each channel's range. */
final class EdfWriter {
  private static final int DIGITAL_MAX = 32767;
  private static final double LARGEST_VALUE = 9_999_999;

  private final Recording recording;
  private final int rate;
  private final int records;
  private final int[] channels;
  private final double[] block;
  private final double[] low;
  private final double[] high;

  EdfWriter(Recording recording) {
    this.recording = recording;
    rate = (int) recording.rate();
    long samples = recording.samples(rate);
    if (recording.channels().stream().anyMatch(c -> c.rate() != rate)
        || recording.segments().size() != 1
        || samples == 0
        || samples % rate != 0) {
      throw new MiboxException(
          recording.name()
              + ": only whole seconds of unbroken signal at one whole-numbered rate can be"
              + " written");
    }
    records = Math.toIntExact(samples / rate);
    channels = IntStream.range(0, recording.channels().size()).toArray();
    block = new double[rate * channels.length];
    low = new double[channels.length];
    high = new double[channels.length];
  }

  void write(OutputStream out) throws IOException {
    measureRanges();
    List<byte[]> annotations = annotations();
    int annotationSamples =
        (annotations.stream().mapToInt(text -> text.length).max().orElse(0) + 1) / 2;
    out.write(header(annotationSamples).getBytes(US_ASCII));
    for (int r = 0; r < records; r++) {
      recording.read(channels, (long) r * rate, rate, block);
      ByteBuffer record =
          ByteBuffer.allocate(2 * (block.length + annotationSamples))
              .order(ByteOrder.LITTLE_ENDIAN);
      for (int c : channels) {
        for (int t = 0; t < rate; t++) {
          double share = (block[t * channels.length + c] - low[c]) / (high[c] - low[c]);
          record.putShort((short) Math.round((2 * share - 1) * DIGITAL_MAX));
        }
      }
      out.write(record.put(annotations.get(r)).array());
    }
  }

  /** Ranges are whole numbers, which the header's eight characters hold exactly. */
  private void measureRanges() {
    Arrays.fill(low, Double.POSITIVE_INFINITY);
    Arrays.fill(high, Double.NEGATIVE_INFINITY);
    for (int r = 0; r < records; r++) {
      recording.read(channels, (long) r * rate, rate, block);
      for (int i = 0; i < block.length; i++) {
        int c = i % channels.length;
        if (!(Math.abs(block[i]) < LARGEST_VALUE)) {
          throw new MiboxException(
              recording.name()
                  + ": EDF cannot hold the value "
                  + block[i]
                  + " of "
                  + recording.channels().get(c).name());
        }
        low[c] = Math.min(low[c], Math.floor(block[i]));
        high[c] = Math.max(high[c], Math.floor(block[i]) + 1);
      }
    }
  }

  private List<byte[]> annotations() {
    char end = EdfAnnotations.END_OF_TEXT;
    List<StringBuilder> texts =
        IntStream.range(0, records)
            .mapToObj(r -> new StringBuilder("+" + r + end + end + '\0'))
            .toList();
    for (Event event : recording.events()) {
      texts
          .get((int) Math.max(0, Math.min(records - 1, event.onset())))
          .append(event.onset() < 0 ? "" : "+")
          .append(Text.number(event.onset()))
          .append(
              event.duration() > 0
                  ? EdfAnnotations.BEFORE_DURATION + Text.number(event.duration())
                  : "")
          .append(end)
          .append(event.label().replaceAll("[\\x00\\x14\\x15]", " "))
          .append(end)
          .append('\0');
    }
    return texts.stream().map(text -> text.toString().getBytes(UTF_8)).toList();
  }

  private String header(int annotationSamples) {
    List<List<Object>> signals = new ArrayList<>();
    for (int c : channels) {
      Channel channel = recording.channels().get(c);
      signals.add(
          List.of(
              channel.name(),
              "",
              channel.unit(),
              (long) low[c],
              (long) high[c],
              -DIGITAL_MAX,
              DIGITAL_MAX,
              "",
              rate,
              ""));
    }
    signals.add(
        List.of(
            EdfHeader.ANNOTATIONS,
            "",
            "",
            -1,
            1,
            -DIGITAL_MAX - 1,
            DIGITAL_MAX,
            "",
            annotationSamples,
            ""));
    StringBuilder header =
        new StringBuilder(field("0", 8))
            .append(field("X X X X", 80))
            .append(
                field(
                    "Startdate X X X " + (recording.simulated() ? Recordings.SIMULATED_MARK : "X"),
                    80))
            .append("01.01.8500.00.00")
            .append(field(EdfHeader.BLOCK * (signals.size() + 1), 8))
            .append(field("EDF+C", 44))
            .append(field(records, 8))
            .append(field(1, 8))
            .append(field(signals.size(), 4));
    for (int f = 0; f < EdfHeader.SIGNAL_FIELDS.size(); f++) {
      for (List<Object> signal : signals) {
        header.append(field(signal.get(f), EdfHeader.SIGNAL_FIELDS.get(f)));
      }
    }
    return header.toString();
  }

  private String field(Object value, int width) {
    String text = value.toString();
    if (text.length() > width || !text.matches("[ -~]*")) {
      throw new MiboxException(
          recording.name()
              + ": EDF cannot hold "
              + Text.quote(text)
              + " in "
              + width
              + " ASCII characters");
    }
    return text + " ".repeat(width - text.length());
  }
}
