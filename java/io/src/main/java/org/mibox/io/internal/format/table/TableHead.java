package org.mibox.io.internal.format.table;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mibox.core.MiboxException;
import org.mibox.io.internal.encoding.Cells;
import org.mibox.io.internal.encoding.ChannelKinds;
import org.mibox.io.internal.read.RecordingBuilder;
import org.mibox.io.internal.read.Rows.Row;

/** What stands above a table's first sample: a title, headings and units, each of them optional. */
record TableHead(int firstRow, String title, List<String> headings, Row units) {
  static final Pattern TIME =
      Pattern.compile(
          "(t|time|times|timestamps?|lsltimestamp|unixtimestamp|elapsed(time)?|zeit|sec(ond)?s?)(in)?(s|sec|seconds|ms|msec|milliseconds)?");
  static final Pattern OPENVIBE = Pattern.compile("(?i)time ?: ?(.+hz)");
  private static final Pattern RATE =
      Pattern.compile(
          "(?i)(?:sampl(?:e|ing)[ _-]?(?:rate|freq(?:uency)?)|\\bs?rate|\\bfs|\\bsfreq)[ _\\[(]*"
              + "(?:in )?(?:hz)?[\\]). \"]*[=:, ]+(?:eeg_)?(\\d+(?:[.,]\\d+)?(?: ?khz)?)");
  private static final Row NONE = new Row(0, List.of());

  static TableHead of(List<Row> head) {
    int first = findFirstRow(head);
    Row above = first > 0 ? head.get(first - 1) : NONE;
    boolean hasUnits = first > 1 && isUnits(above, head.get(first - 2));
    Row header = hasUnits ? head.get(first - 2) : above;
    boolean named =
        header.isComment()
            ? header.size() == head.get(first).size() && !header.get(0).startsWith("%")
            : header.cells().stream().anyMatch(cell -> !cell.isEmpty())
                && !RATE.matcher(String.join(" ", header.cells())).lookingAt();
    return new TableHead(
        first,
        head.stream()
            .limit(first)
            .map(row -> String.join(" ", row.cells()))
            .collect(Collectors.joining("\n")),
        named
            ? header.cells().stream()
                .map(cell -> Cells.unguard(cell.replaceFirst("^# *", "")))
                .toList()
            : List.of(),
        hasUnits ? above : NONE);
  }

  /** The rate that the title states, or NaN. */
  double rate() {
    return RATE.matcher(title)
        .results()
        .findFirst()
        .map(found -> Cells.hertz(found.group(1)))
        .orElse(Double.NaN);
  }

  /** pandas heads an array's columns 0, 1, 2, and leaves the heading of its index empty. */
  private static boolean isNumbering(Row row) {
    List<String> numbers = row.cells().stream().filter(Cells::isNumber).map(Cells::label).toList();
    int fewest = row.get(0).isEmpty() ? 1 : Cells.number(row.get(0)) == 0 ? 3 : 4;
    return numbers.size() >= fewest
        && numbers.get(0).matches(numbers.size() < 4 ? "0" : "\\d{1,2}")
        && IntStream.range(0, numbers.size())
            .allMatch(
                i -> numbers.get(i).equals(String.valueOf(Integer.parseInt(numbers.get(0)) + i)));
  }

  private static int findFirstRow(List<Row> head) {
    int first =
        IntStream.range(0, head.size())
            .filter(
                i ->
                    isData(head.get(i))
                        && (i + 1 == head.size()
                            || head.get(i + 1).size() <= head.get(i).size() + 3))
            .findFirst()
            .orElse(-1);
    if (first < 0) {
      throw !head.isEmpty() && hasTime(head.get(head.size() - 1))
          ? new MiboxException("the table has a header but no rows; export it again")
          : RecordingBuilder.unknownFormat();
    }
    if (isNumberedHeader(head, first)) {
      return first + 1;
    }
    // A faulty first row must be reported, not taken for the header.
    boolean faulty =
        first > 1
            && hasTime(head.get(first - 2))
            && !hasTime(head.get(first - 1))
            && head.get(first - 1).cells().stream().anyMatch(Cells::isNumber);
    return faulty ? first - 1 : first;
  }

  /** Below a real header, such a row is a sample. */
  private static boolean isNumberedHeader(List<Row> head, int index) {
    Row above = index > 0 ? head.get(index - 1) : NONE;
    long filled = above.cells().stream().filter(cell -> !cell.isEmpty()).count();
    return index + 1 < head.size()
        && isNumbering(head.get(index))
        && !isNumbering(head.get(index + 1))
        && (above.isComment() || filled < head.get(index).size() - 1);
  }

  private static boolean hasTime(Row row) {
    return OPENVIBE.matcher(row.get(0)).matches() || TIME.matcher(Cells.key(row.get(0))).matches();
  }

  private static boolean isUnits(Row row, Row above) {
    return (hasTime(above) && above.size() == row.size() && !hasTime(row))
        || row.cells().stream()
            .anyMatch(
                cell -> ChannelKinds.microvolts(cell.replaceAll("[()\\[\\]]", "")).isPresent());
  }

  private static boolean isData(Row row) {
    long numbers = row.cells().stream().filter(Cells::isNumber).count();
    long stamps = row.cells().stream().filter(Stamps::isStamp).count();
    long words =
        row.cells().stream().filter(cell -> !Cells.isMissing(cell)).count() - numbers - stamps;
    boolean stamped = Stamps.isStamp(row.get(0));
    // Mind Monitor gives an event a row of its own, with a path in the last cell.
    if (numbers + words + stamps == 0 || (stamped && row.get(row.size() - 1).startsWith("/"))) {
      return true;
    }
    boolean heading = hasTime(row) || RATE.matcher(String.join(" ", row.cells())).find();
    return !row.isComment()
        && !heading
        && numbers > 0
        && (numbers > words
            || ((stamped || Cells.isNumber(row.get(0))) && Cells.isNumber(row.get(1))));
  }
}
