package org.mibox.io.internal.format.table;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mibox.core.MiboxException;
import org.mibox.internal.Text;
import org.mibox.io.internal.encoding.Cells;
import org.mibox.io.internal.encoding.Samples;
import org.mibox.io.internal.read.RecordingBuilder;
import org.mibox.io.internal.read.Rows;
import org.mibox.io.internal.read.Rows.Row;
import org.mibox.io.internal.read.Spool;

/** Turns a table with a row for each channel into one with a row for each sample. */
final class ChannelRows {
  private static final int FEWEST_SAMPLES = 64;

  /** More channels than any cap has. */
  private static final int MANY = 300;

  private static final int BLOCK = 256;

  /** What pandas, R and MATLAB call columns that have no names. */
  private static final Pattern NUMBERED = Pattern.compile("(?i)(v|x|var|s|sample|t)?_?\\d+");

  private final Deque<Row> ready = new ArrayDeque<>();
  private final int[] channels;
  private final Samples values;
  private final int length;
  private int done;

  /** Reads the rest of the table, whose first rows are given. */
  ChannelRows(RecordingBuilder builder, List<Row> head, Rows rows) throws IOException {
    int first = firstLong(head);
    ready.addAll(head.subList(0, first));
    Deque<Row> ahead = new ArrayDeque<>(head.subList(first, head.size()));
    Row top = ahead.element();
    boolean indexed = isNumbering(top) && !NUMBERED.matcher(top.get(0)).matches();
    if (isNumbering(top) && ahead.size() > 1) {
      ahead.remove();
    }
    Row model = ahead.element();
    boolean named = !Cells.isNumber(model.get(0)) && !Cells.isMissing(model.get(0));
    int skipped = named || indexed ? 1 : 0;
    length = filled(model) - skipped;
    if (length < 1) {
      throw model.fault("the row has no samples; correct it, or remove it");
    }
    Spool spool = new Spool(builder);
    List<String> names = new ArrayList<>();
    for (Row row; (row = ahead.isEmpty() ? rows.next() : ahead.remove()) != null; ) {
      if (filled(row) - skipped > length || row.size() - skipped < length) {
        throw row.fault(
            "the row has "
                + Text.count(filled(row) - skipped, "sample")
                + " where the first channel has "
                + length
                + "; copy or export the table again");
      }
      names.add(row.get(0));
      RecordingBuilder.channelCount(names.size());
      for (int t = 0; t < length; t++) {
        spool.add(rows.number(row, skipped + t));
      }
    }
    rows.forgetDecimalMark();
    values = spool.finish(names.size(), length);
    channels = IntStream.range(0, names.size()).toArray();
    if (named) {
      ready.add(new Row(top.line(), names));
    }
    if (builder.option("mat-axes").isEmpty()) {
      builder.warn(
          "read a row as a channel: "
              + Text.count(names.size(), "channel")
              + " of "
              + Text.count(length, "sample")
              + "; --mat-axes samples,channels reads a row as a sample");
    }
  }

  /** Whether the rows are too long to be samples, or are said to be channels. */
  static boolean fits(RecordingBuilder builder, List<Row> head, boolean whole) {
    List<String> axes = builder.listOption("mat-axes");
    if (head.isEmpty()) {
      return false;
    }
    int first = firstLong(head);
    Row top = head.get(first);
    int height = head.size() - first;
    int width = top.size();
    boolean headed = !isNumbering(top) && !Cells.isNumber(top.get(1));
    if (axes.size() == 2) {
      return !headed && Cells.key(axes.get(0)).startsWith("c");
    }
    if (headed || width < FEWEST_SAMPLES || width <= height) {
      return false;
    }
    if (whole && width <= MANY && width < 4 * height) {
      throw new MiboxException(
          "its "
              + height
              + " rows of "
              + width
              + " numbers may be channels or samples; give --mat-axes channels,samples or"
              + " --mat-axes samples,channels");
    }
    return true;
  }

  /** Shorter rows above the table are its title. */
  private static int firstLong(List<Row> head) {
    int longest = head.stream().mapToInt(ChannelRows::filled).max().orElse(0);
    return (int) head.stream().takeWhile(row -> 2 * filled(row) < longest).count();
  }

  private static int filled(Row row) {
    int size = row.size();
    while (size > 0 && row.get(size - 1).isEmpty()) {
      size--;
    }
    return size;
  }

  private static boolean isNumbering(Row row) {
    List<String> cells = row.cells().subList(1, Math.max(1, filled(row)));
    if (cells.size() < 2 || !cells.stream().allMatch(NUMBERED.asMatchPredicate())) {
      return false;
    }
    double[] numbers =
        cells.stream().mapToDouble(cell -> Cells.number(cell.replaceAll("\\D", ""))).toArray();
    return IntStream.range(0, numbers.length).allMatch(i -> numbers[i] == numbers[0] + i);
  }

  @Nullable Row next() throws IOException {
    if (ready.isEmpty() && done < length) {
      int count = Math.min(BLOCK, length - done);
      double[] block = new double[count * channels.length];
      values.read(channels, done, count, block);
      for (int t = 0; t < count; t++) {
        int from = t * channels.length;
        ready.add(
            new Row(
                ++done,
                Arrays.stream(block, from, from + channels.length)
                    .mapToObj(Double::toString)
                    .toList()));
      }
    }
    return ready.poll();
  }
}
