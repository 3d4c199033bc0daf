package org.mibox.io.internal.read;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;
import org.mibox.io.internal.encoding.Coding;
import org.mibox.io.internal.encoding.Samples;

/** Samples in records of one size, each with a run of values for every channel. */
public record Records(Bytes file, long start, long recordBytes, List<Slot> slots, ByteOrder order)
    implements Samples {
  /** Where a channel's run lies in a record, in bytes, and how many samples it has. */
  public record Slot(long offset, long samples, Coding coding) {}

  private static final int SMALL_RECORD = 1 << 20;

  /** So few stay in the first-level cache while they are filled column by column. */
  private static final int CACHED_VALUES = 1 << 11;

  public Records(Bytes file, long start, long recordBytes, List<Slot> slots) {
    this(file, start, recordBytes, slots, ByteOrder.LITTLE_ENDIAN);
  }

  /** Channels of one coding, one after the other, with this many samples each. */
  public static List<Slot> uniform(int channels, long samples, Coding coding) {
    return IntStream.range(0, channels)
        .mapToObj(c -> new Slot(c * samples * coding.bytes, samples, coding))
        .toList();
  }

  @Override
  public void read(int[] columns, long first, int count, double[] out) throws IOException {
    long perRecord = slots.get(columns[0]).samples();
    for (int done = 0; done < count; ) {
      long position = start + (first + done) / perRecord * recordBytes;
      long from = (first + done) % perRecord;
      int most =
          recordBytes <= SMALL_RECORD ? Math.max(16, CACHED_VALUES / columns.length) : SMALL_RECORD;
      int length = (int) Math.min(Math.min(count - done, most), perRecord - from);
      // A large record may be the whole file, so only the wanted part of each run is loaded.
      ByteBuffer whole =
          recordBytes <= SMALL_RECORD ? file.at(position, recordBytes).order(order) : null;
      for (int c = 0; c < columns.length; c++) {
        Slot slot = slots.get(columns[c]);
        Coding coding = slot.coding();
        long offset = slot.offset() + from * coding.bytes;
        ByteBuffer in =
            whole != null
                ? whole
                : file.at(position + offset, (long) length * coding.bytes).order(order);
        int at = whole != null ? (int) offset : 0;
        coding.copy(in, at, length, out, done * columns.length + c, columns.length);
      }
      done += length;
    }
  }
}
