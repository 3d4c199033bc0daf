package org.mibox.io.internal.format.cnt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Channel;
import org.mibox.core.signal.Event;
import org.mibox.internal.Text;
import org.mibox.io.internal.encoding.Coding;
import org.mibox.io.internal.encoding.Column;
import org.mibox.io.internal.read.Bytes;
import org.mibox.io.internal.read.RecordingBuilder;
import org.mibox.io.internal.read.Records;

/** Reads Neuroscan's CNT: a header, the channels, the samples and a table of events. */
public final class CntReader {
  private static final int HEADER_BYTES = 900;
  private static final int CHANNEL_BYTES = 75;
  private static final int TABLE_HEADER_BYTES = 9;
  private static final int REJECT = 0xc0;
  private static final int ACCEPT = 0xd0;

  private final RecordingBuilder builder;
  private final Bytes file;
  private final int channels;
  private final double rate;
  private final long declared;
  private final long start;
  private final long table;
  private final int runBytes;

  public CntReader(RecordingBuilder builder, Bytes file) throws IOException {
    this.builder = builder;
    this.file = file;
    refuseOtherKinds(builder, file);
    ByteBuffer header = file.at(0, HEADER_BYTES);
    channels = RecordingBuilder.channelCount(header.getChar(370));
    rate = builder.rate(header.getChar(376) == 0 ? Double.NaN : (int) header.getChar(376));
    declared = header.getInt(864);
    table = Integer.toUnsignedLong(header.getInt(886));
    runBytes = header.getInt(894);
    start = HEADER_BYTES + (long) CHANNEL_BYTES * channels;
  }

  /** Also true of ANT's files, which share the ending and nothing else. */
  public static boolean recognises(String head) {
    return head.startsWith("Version 3.0\0") || head.matches("(?s)(RIFF.{4}|RF64.{8})CNT .*");
  }

  private static void refuseOtherKinds(RecordingBuilder builder, Bytes file) throws IOException {
    if (file.head(1).equals("R")) {
      throw new MiboxException(
          "this is ANT Neuro's .cnt, and only Neuroscan's is read; export it as BrainVision or"
              + " EDF, or save it as FIF after MNE's read_raw_ant");
    }
    if (builder.path.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(avg|eeg)(\\.gz)?")) {
      throw new MiboxException(
          "Neuroscan's epochs and averages are not read; name the continuous .cnt file");
    }
    if (file.size() >> Integer.SIZE != 0) {
      throw new MiboxException("a .cnt file over 4 GB cannot say where its events are; split it");
    }
  }

  public void read() throws IOException {
    addChannels();
    // A recorder that was interrupted has not noted where its samples end.
    long bytes = (table < start ? file.size() : Math.min(table, file.size())) - start;
    Coding coding = coding(bytes);
    long run = Math.max(1, runBytes / coding.bytes);
    long frame = (long) channels * coding.bytes;
    long stored = builder.wholeRecords(bytes - bytes % (run * frame), frame, 0, "sample");
    if (declared > 0 && declared < stored - run) {
      builder.warn(
          "read the " + declared + " samples that its header declares; it has room for " + stored);
    }
    builder.samples = new Records(file, start, run * frame, Records.uniform(channels, run, coding));
    builder.segment(0, declared > 0 ? Math.min(declared, stored) : stored, rate);
    if (table < start || table + TABLE_HEADER_BYTES > file.size()) {
      builder.warn("the file is cut off before its events; copy it again for the rest");
    } else {
      addEvents(frame);
      double end = builder.stored(rate) / rate;
      if (builder.events.removeIf(event -> event.onset() > end)) {
        builder.warn("left out the events that lie after its last sample");
      }
    }
  }

  private void addChannels() throws IOException {
    List<String> bad = new ArrayList<>();
    for (int c = 0; c < channels; c++) {
      byte[] bytes = file.copy(HEADER_BYTES + (long) c * CHANNEL_BYTES, CHANNEL_BYTES);
      ByteBuffer fields = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
      String name = new String(bytes, 0, 10, ISO_8859_1).replaceFirst("(?s)\\x00.*", "");
      Column column = builder.add(name, Channel.MICROVOLTS, rate);
      column.gain = (double) fields.getFloat(59) * fields.getFloat(71) / 204.8;
      column.zero = -fields.getShort(47) * column.gain;
      if (bytes[14] != 0 && column.type() == Channel.Type.EEG) {
        column.type = Channel.Type.OTHER;
        bad.add(column.name);
      }
    }
    if (!bad.isEmpty()) {
      builder.warn(
          "channels marked as bad are not decoded, unless --eeg names them: " + Text.list(bad));
    }
  }

  /** The header has no field for the size of a value, and often a wrong number of samples. */
  private Coding coding(long bytes) throws IOException {
    Optional<String> asked = builder.option("cnt-bits");
    if (asked.isPresent()) {
      return asked.get().equals("16") ? Coding.INT16 : Coding.INT32;
    }
    for (Coding coding : List.of(Coding.INT16, Coding.INT32)) {
      if (declared > 0 && table - start == declared * channels * coding.bytes) {
        return coding;
      }
    }
    Coding likely = likelyCoding(bytes);
    builder.warn(
        "its header does not tell the size of its values; they look like "
            + likely.bytes * Byte.SIZE
            + " bits, and --cnt-bits says otherwise");
    return likely;
  }

  /** The upper half of a 32-bit value hardly moves, whereas any 16-bit channel does. */
  private Coding likelyCoding(long bytes) throws IOException {
    int lag = channels * Integer.BYTES;
    // What follows the declared samples need not be signal.
    long certain = declared > 0 ? Math.min(bytes, declared * channels * Short.BYTES) : bytes;
    ByteBuffer values = file.at(start, Math.min(certain, 1 << 22));
    double[] distances = new double[2];
    int[] moves = new int[2];
    for (int at = lag; at + Short.BYTES <= values.limit(); at += Short.BYTES) {
      int step = Math.abs(values.getShort(at) - values.getShort(at - lag));
      moves[at / Short.BYTES % 2] += step > 1 ? 1 : 0;
      distances[at / Short.BYTES % 2] += step;
    }
    // With fine steps the upper half moves too, but the lower one then jumps over its whole range.
    boolean wraps = distances[0] > 10_000.0 * moves[0] && distances[1] < distances[0] / 20;
    if (moves[0] >= 50 && (moves[1] < moves[0] / 20 || wraps)) {
      return Coding.INT32;
    }
    if (moves[1] >= 50 && moves[1] > moves[0] / 2) {
      return Coding.INT16;
    }
    throw new MiboxException(
        "it is not clear whether its values have 16 or 32 bits; give --cnt-bits 16 or 32");
  }

  private void addEvents(long frame) throws IOException {
    ByteBuffer header = file.at(table, TABLE_HEADER_BYTES);
    int type = header.get(0);
    long length = header.getInt(1);
    if (type < 1 || type > 3 || length < 0) {
      throw RecordingBuilder.damaged("its table of events is not where its header says");
    }
    long first = table + TABLE_HEADER_BYTES;
    if (first + length > file.size()) {
      builder.warn("the file is cut off among its events; copy it again for the rest");
    }
    int size = type == 1 ? 8 : 19;
    int rejected = -1;
    for (long at = first; at + size <= Math.min(first + length, file.size()); at += size) {
      ByteBuffer event = file.at(at, size);
      long position = Integer.toUnsignedLong(event.getInt(4)) * (type == 3 ? frame : 1);
      // The position is that of the end of the event's sample.
      double onset = (double) Math.max(0, (position - start) / frame - 1) / rate;
      int flags = event.get(3) & 0xff;
      if (flags != ACCEPT) {
        rejected = flags == REJECT ? builder.events.size() : rejected;
        builder.event(onset, 0, (flags == REJECT ? "BAD_" : "") + label(event));
      } else if (rejected >= 0 && rejected < builder.events.size()) {
        Event bad = builder.events.get(rejected);
        builder.events.set(
            rejected, new Event(bad.onset(), Math.max(0, onset - bad.onset()), bad.label()));
        rejected = -1;
      }
    }
  }

  /** As MNE calls it. */
  private static String label(ByteBuffer event) {
    int key = event.get(2) & 0xff;
    int button = event.get(3) & 0x0f;
    if (button != 0) {
      return "KeyPad Response " + button;
    }
    return key != 0 ? "Keyboard Response " + key : String.valueOf((int) event.getChar(0));
  }
}
