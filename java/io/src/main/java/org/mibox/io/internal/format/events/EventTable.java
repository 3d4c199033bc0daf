package org.mibox.io.internal.format.events;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mibox.core.MiboxException;
import org.mibox.internal.Text;
import org.mibox.io.internal.encoding.Cells;
import org.mibox.io.internal.format.table.Stamps;
import org.mibox.io.internal.read.Bytes;
import org.mibox.io.internal.read.RecordingBuilder;
import org.mibox.io.internal.read.Rows;
import org.mibox.io.internal.read.Rows.Row;

/** The rows of a table of events, and which of its columns hold times, labels and durations. */
final class EventTable {
  private static final int MOST_BYTES = 1 << 24;
  private static final int MOST_ROWS = 200_000;
  private static final int MOST_COLUMNS = 1000;
  private static final int TITLE_ROWS = 30;
  private static final String UNIT = "(in)?(s|secs?|seconds?|ms|msec|millis(econds?)?|samples?)?";
  private static final String OF = "(event|marker|cue|trial|stim(ulus)?|trigger|unix|lsl)?";

  /** Headings, the likeliest first. */
  private static final List<Pattern> TIMES =
      patterns(
          OF + "(onsets?|latency|start|begin)(time)?" + UNIT,
          OF + "(timestamps?|times?|t|datetime|elapsed(time)?|zeit)" + UNIT,
          OF + "(samples?(index|idx|number|num|no)?|pos(ition)?|frame)|sec(ond)?s?|ms",
          "index|idx|row");

  private static final List<Pattern> LABELS =
      patterns(
          "trialtype|" + OF + "(labels?|class(es)?|condition)(name)?",
          "(events?|markers?|cues?|stim(ulus)?|triggers?)(name|type)?|type|description|annotation",
          "task|action|direction|target|movement|name|y",
          OF + "(value|code)|(event|class|stim(ulus)?|trigger)id");
  private static final List<Pattern> DURATIONS = patterns(OF + "(duration|dur|length)" + UNIT);
  private static final List<Pattern> ENDS = patterns(OF + "(end|stop)(time(stamp)?)?" + UNIT);

  private static final String NAME_COLUMNS =
      "name the time and the label with --event-columns, by heading or as in 1,3";

  final Path path;
  private final Rows rows;
  private final List<String> headings;
  private final List<Row> body;
  private final List<Integer> asked = new ArrayList<>();
  private final int width;

  EventTable(RecordingBuilder builder, Path path) throws IOException {
    this.path = path;
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new MiboxException("this is no file; name a table of events");
    }
    Bytes file = builder.open(path);
    if (file.size() > MOST_BYTES) {
      throw new MiboxException("it is over 16 MB; name a table with a row for each event");
    }
    rows = new Rows(file);
    List<Row> all = rows.take(MOST_ROWS + 1);
    if (all.size() > MOST_ROWS || all.stream().anyMatch(row -> row.size() > MOST_COLUMNS)) {
      throw new MiboxException(
          "it has over 200,000 rows or 1,000 columns; name a table with a row for each event");
    }
    List<String> names = builder.listOption("event-columns");
    int header = header(all, names);
    List<String> heads = header < 0 ? List.of() : all.get(header).cells();
    boolean hasUnits = header >= 0 && header + 1 < all.size() && isUnits(all.get(header + 1));
    Row units = hasUnits ? all.get(header + 1) : new Row(0, List.of());
    headings =
        IntStream.range(0, heads.size())
            .mapToObj(i -> (heads.get(i).replaceFirst("^# *", "") + " " + units.get(i)).strip())
            .toList();
    body =
        all.stream()
            .skip(header + (hasUnits ? 2L : 1L))
            .filter(row -> !row.isComment() && !row.cells().equals(heads))
            .toList();
    if (body.isEmpty()) {
      throw new MiboxException("it has no event; name a table with a time and a label in each row");
    }
    width = header < 0 ? body.stream().mapToInt(EventTable::filled).max().orElse(0) : heads.size();
    refuseLongRows();
    names.forEach(name -> asked.add(column(name)));
    rows.warnIfMisread(builder);
  }

  private void refuseLongRows() {
    for (Row row : body) {
      if (filled(row) > width) {
        throw row.fault(
            "the row has more cells than the table's "
                + width
                + "; correct it, and separate cells with semicolons if numbers have decimal"
                + " commas");
      }
    }
  }

  private static List<Pattern> patterns(String... headings) {
    return Arrays.stream(headings).map(Pattern::compile).toList();
  }

  static List<String> words(String heading) {
    return List.of(heading.split("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})", -1));
  }

  /** The last row before the events that has a heading of times, or else that has words alone. */
  private static int header(List<Row> all, List<String> asked) {
    int headed = -1;
    int worded = -1;
    for (int r = 0; r < Math.min(all.size(), TITLE_ROWS); r++) {
      Row row = all.get(r);
      if (row.cells().stream().anyMatch(EventTable::isTime)) {
        if (!row.isComment() && (headed >= 0 || isTime(row.get(0)))) {
          break;
        }
      } else if (row.size() > 1
          && row.cells().stream().anyMatch(cell -> headsTimes(cell) || asked.contains(cell))) {
        headed = r;
      } else if (!row.isComment() && !isLikeAnEvent(row, all)) {
        worded = r;
      }
    }
    return headed >= 0 ? headed : worded;
  }

  /** A first event with a faulty time must be reported, not taken for the header. */
  private static boolean isLikeAnEvent(Row row, List<Row> all) {
    return row.size() > 1
        && all.stream().filter(other -> other.get(1).equals(row.get(1))).count() > 1;
  }

  private static boolean isUnits(Row row) {
    return row.cells().stream().map(Cells::key).allMatch(key -> key.matches(UNIT));
  }

  private static int filled(Row row) {
    return IntStream.range(0, row.size()).filter(i -> !row.get(i).isEmpty()).max().orElse(0) + 1;
  }

  private static boolean isTime(String cell) {
    return Cells.isNumber(cell) || Stamps.isStamp(cell);
  }

  private static boolean headsTimes(String cell) {
    return TIMES.stream().anyMatch(pattern -> pattern.matcher(Cells.key(cell)).matches());
  }

  private int column(String name) {
    int found = headings.stream().map(Cells::key).toList().indexOf(Cells.key(name));
    if (found < 0 && name.matches("[1-9]\\d{0,3}")) {
      found = Integer.parseInt(name) - 1;
    }
    if (found < 0 || found >= width) {
      throw new MiboxException(
          "--event-columns names "
              + Text.quote(name)
              + ", which is no column; choose from "
              + (headings.isEmpty() ? "1 to " + width : Text.list(headings)));
    }
    return found;
  }

  private List<Integer> headed(List<Pattern> patterns) {
    return patterns.stream()
        .flatMap(
            pattern ->
                IntStream.range(0, headings.size())
                    .filter(i -> pattern.matcher(Cells.key(headings.get(i))).matches())
                    .boxed())
        .toList();
  }

  boolean isHeaded() {
    return headings.stream().anyMatch(cell -> headsTimes(cell) && !Cells.key(cell).equals("index"));
  }

  boolean has(String key) {
    return headings.stream().map(Cells::key).anyMatch(key::equals);
  }

  /** MNE writes a sample, the level before the event, and the event's code. */
  boolean isMne() {
    return headings.isEmpty()
        && width == 3
        && body.stream().allMatch(row -> row.get(1).equals("0") && row.get(2).matches("\\d+"));
  }

  String heading(int column) {
    return column < headings.size() ? headings.get(column) : "";
  }

  String describe(int column) {
    return heading(column).isEmpty() ? "column " + (column + 1) : Text.quote(heading(column));
  }

  /** Those that may hold the times, the likeliest first. */
  List<Integer> timeColumns() {
    if (!asked.isEmpty()) {
      return asked.subList(0, 1);
    }
    // A column that numbers the rows is no time.
    List<Integer> found = headed(TIMES).stream().filter(column -> !countsRows(column)).toList();
    if (!found.isEmpty()) {
      return found;
    }
    List<Integer> numeric =
        IntStream.range(0, width)
            .filter(column -> body.stream().allMatch(row -> isTime(row.get(column))))
            .filter(column -> !countsRows(column))
            .boxed()
            .toList();
    if (isMne() || (width == 2 && !numeric.isEmpty() && rises(numeric.get(0)))) {
      return numeric.isEmpty() ? List.of(0) : numeric.subList(0, 1);
    }
    throw new MiboxException(
        "no column is headed as times, such as onset, time or sample; " + NAME_COLUMNS);
  }

  private boolean rises(int column) {
    double[] values = numbers(column);
    return IntStream.range(1, values.length).allMatch(i -> values[i] >= values[i - 1])
        && values[values.length - 1] - values[0] >= values.length - 1;
  }

  private boolean countsRows(int column) {
    double first = Cells.number(body.get(0).get(column));
    return body.size() > 2
        && (first == 0 || first == 1)
        && Scale.ofHeading(heading(column)).orElse(Scale.SAMPLES) == Scale.SAMPLES
        && !heading(column).matches("(?i).*(onset|time|latency|start).*")
        && IntStream.range(0, body.size())
            .allMatch(r -> Cells.number(body.get(r).get(column)) == first + r);
  }

  /** Of several that are headed as labels, the first that tells events apart. */
  int labelColumn(int time) {
    if (!asked.isEmpty()) {
      return asked.get(1);
    }
    List<Integer> found = headed(LABELS);
    if (found.isEmpty()) {
      List<Integer> others = new ArrayList<>(IntStream.range(0, width).boxed().toList());
      Stream.of(TIMES, DURATIONS, ENDS).map(this::headed).forEach(others::removeAll);
      others.removeIf(i -> i == time || (isMne() && i == 1) || (width > 2 && countsRows(i)));
      if (others.size() != 1) {
        throw new MiboxException(
            "no column is headed as labels, such as label, event or type; " + NAME_COLUMNS);
      }
      return others.get(0);
    }
    return found.stream()
        .filter(column -> labels(column).stream().distinct().count() > 1)
        .findFirst()
        .orElse(found.get(0));
  }

  Optional<Integer> durationColumn() {
    return asked.stream().skip(2).findFirst().or(() -> headed(DURATIONS).stream().findFirst());
  }

  Optional<Integer> endColumn() {
    return headed(ENDS).stream().findFirst();
  }

  List<String> labels(int column) {
    return body.stream()
        .map(row -> row.get(column))
        .map(cell -> cell.isEmpty() ? "n/a" : Cells.label(Cells.unguard(cell)))
        .toList();
  }

  boolean isDated(int column) {
    return Stamps.isStamp(body.get(0).get(column));
  }

  /** NaN where a cell is empty. Dates and clock times are in seconds. */
  double[] numbers(int column) {
    if (isDated(column)) {
      Stamps stamps = new Stamps();
      return body.stream().mapToDouble(row -> stamps.next(row, column)).toArray();
    }
    return body.stream().mapToDouble(row -> rows.number(row, column)).toArray();
  }

  /** Refuses {@code 1,500} where it may well be fifteen hundred. */
  void refuseThousands(int column, boolean inSmallUnits) {
    List<Row> marked = body.stream().filter(row -> !row.get(column).matches("\\d{1,3}")).toList();
    double[] times = numbers(column);
    boolean falls = IntStream.range(1, times.length).anyMatch(i -> times[i] < times[i - 1]);
    if (!marked.isEmpty()
        && marked.stream().allMatch(row -> row.get(column).matches("[1-9]\\d{0,2}[.,]\\d{3}"))
        && (inSmallUnits || (falls && marked.size() < body.size()))) {
      throw marked
          .get(0)
          .fault(
              Text.quote(marked.get(0).get(column))
                  + " may have a thousands separator; save the table without them");
    }
  }

  double[] times(int column) {
    double[] times = numbers(column);
    for (int r = 0; r < times.length; r++) {
      if (!Double.isFinite(times[r])) {
        throw body.get(r).fault("the event has no time; fill it in, or remove the row");
      }
    }
    return times;
  }
}
