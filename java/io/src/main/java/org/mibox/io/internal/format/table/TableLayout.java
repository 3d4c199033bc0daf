package org.mibox.io.internal.format.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Channel;
import org.mibox.internal.Text;
import org.mibox.io.internal.encoding.Cells;
import org.mibox.io.internal.encoding.ChannelKinds;
import org.mibox.io.internal.read.RecordingBuilder;
import org.mibox.io.internal.read.Rows.Row;

/** What the columns of a table are: OpenViBE's CSV, OpenBCI's or BrainFlow's text, or plain CSV. */
final class TableLayout {
  private static final Pattern MARKER =
      Pattern.compile(
          "(eeg)?(markers?(channel|valueint|\\d)?|triggers?|trg|events?(id|code|type)?|stim(ulus)?|labels?|class(es)?|cues?|targets?|annotations?|condition|y)");
  private static final Pattern COUNTER =
      Pattern.compile(
          "|unnamed0|(sample|package|packet)s?(index|number|num|no|id)?|index|idx|id|n|epochs?|trials?|runs?|sessions?|subjects?");
  private static final Pattern TRIAL =
      Pattern.compile("(trial|epoch|block)s?(index|idx|number|num|nr|no|id|count(er)?)?");
  private static final Pattern RATE = Pattern.compile("sampl(e|ing)rate|srate|sfreq");

  /** Where a table has these columns, no others are EEG: Mind Monitor's, and OpenBCI's. */
  private static final Pattern ONLY_EEG =
      Pattern.compile("raw(tp9|af7|af8|tp10|fp[12])|exgchannel\\d+");

  private static final List<String> UNICORN =
      List.of(
          ("EEG 1,EEG 2,EEG 3,EEG 4,EEG 5,EEG 6,EEG 7,EEG 8,Accelerometer X,Accelerometer Y,"
                  + "Accelerometer Z,Gyroscope X,Gyroscope Y,Gyroscope Z,Battery Level,Counter,"
                  + "Validation Indicator")
              .split(","));
  private static final Pattern CHANNELS = Pattern.compile("(?i)number of channels\\W*(\\d{1,4})");
  private static final Pattern WITH_UNIT =
      Pattern.compile("(.+?)(?: ?[(\\[](.+)[)\\]]|[_ ]([uµμmn]V))");

  /** A BrainFlow board: its files have no header, and end in a time stamp and a marker. */
  private record Board(
      String name, int id, int width, int rate, int firstEeg, int channels, int counter) {}

  private static final List<Board> BOARDS =
      List.of(
          new Board("synthetic", -1, 32, 250, 1, 16, 0),
          new Board("cyton", 0, 24, 250, 1, 8, 0),
          new Board("ganglion", 1, 15, 200, 1, 4, 0),
          new Board("cyton-daisy", 2, 32, 125, 1, 16, 0),
          new Board("unicorn", 8, 19, 250, 0, 8, 15),
          new Board("muse-2", 38, 8, 256, 1, 4, -1),
          new Board("muse-s", 39, 8, 256, 1, 4, -1),
          new Board("muse-2016", 41, 7, 256, 1, 4, -1));

  /** A column that becomes a channel. */
  record Field(int index, String name, @Nullable String unit, Channel.@Nullable Type type) {}

  final List<Field> fields = new ArrayList<>();
  final int firstRow;
  final List<String> headings;

  /** The columns of times, and of OpenViBE's event ids, or -1. */
  int time = -1;

  int events = -1;

  /** The columns of trial numbers, of packet numbers and of the packets' Unix times, or -1. */
  int trial = -1;

  int counter = -1;
  int arrival = -1;

  /** Whether the times are dates or clock times. */
  boolean dated;

  /** Mind Monitor gives events rows of their own, and may keep only some of the samples. */
  boolean mindMonitor;

  /** Whether the columns are known by their headings alone. */
  boolean plain;

  /** Of the time column, or NaN where its heading does not say. */
  double secondsPerUnit = Double.NaN;

  double rate = Double.NaN;
  int width;

  private final RecordingBuilder builder;
  private final List<Row> data;

  TableLayout(RecordingBuilder builder, List<Row> head) {
    this.builder = builder;
    TableHead top = TableHead.of(head);
    firstRow = top.firstRow();
    data = head.subList(firstRow, head.size());
    width = data.get(0).size();
    headings = top.headings().isEmpty() && isUnicorn() ? UNICORN : top.headings();
    rate = top.rate();
    if (top.title().matches("(?is).*%\\s*(OpenBCI|OBCI).*")) {
      openBci(top.title());
    } else if (!headings.isEmpty()) {
      width = headings.size();
      int index = Cells.isNumber(headings.get(0)) ? 0 : 1;
      boolean numbered =
          IntStream.range(index, width).allMatch(i -> Cells.number(headings.get(i)) == i - index);
      if (!numbered || !brainFlow(index)) {
        byHeadings(top.units());
      }
    } else if (!brainFlow(0)) {
      useDates();
      IntStream.range(0, width)
          .filter(i -> i != time)
          .forEach(
              i ->
                  fields.add(
                      new Field(i, "", null, isAskedMarker(i) ? Channel.Type.TRIGGER : null)));
      builder.warn(
          "the table has no header, so every column is a channel; name them with --channel-names");
    }
  }

  /** Unicorn's recorder may leave out the header. Its rows end in a counter and a flag. */
  private boolean isUnicorn() {
    double first = Cells.number(data.get(0).get(width - 2));
    return width == UNICORN.size()
        && data.size() > 2
        && IntStream.range(0, 3)
            .allMatch(
                t ->
                    Cells.number(data.get(t).get(width - 2)) == first + t
                        && Cells.number(data.get(t).get(width - 1)) == 1);
  }

  /** Takes the first column of dates or clock times for the time. */
  private void useDates() {
    time =
        IntStream.range(0, width)
            .filter(i -> !isAskedMarker(i) && Stamps.isStamp(data.get(0).get(i)))
            .findFirst()
            .orElse(-1);
    dated = time >= 0;
    secondsPerUnit = dated ? 1 : Double.NaN;
  }

  boolean isAskedMarker(int index) {
    String heading = index < headings.size() ? headings.get(index) : "";
    return builder.listOption("marker").stream()
        .anyMatch(
            asked ->
                asked.equalsIgnoreCase(heading)
                    || (index >= headings.size() && asked.equals(String.valueOf(index + 1))));
  }

  private void byHeadings(Row units) {
    List<String> keys = headings.stream().map(Cells::key).toList();
    Matcher openVibe = TableHead.OPENVIBE.matcher(headings.get(0));
    events = keys.contains("eventdate") ? keys.indexOf("eventdate") - 1 : -1;
    if (openVibe.matches()) {
      rate = Cells.hertz(openVibe.group(1));
      time = 0;
      secondsPerUnit = 1;
      IntStream.range(2, events < 0 ? width : events)
          .forEach(i -> fields.add(new Field(i, headings.get(i), null, null)));
    } else if (keys.contains("endtime") && events > 0) {
      throw new MiboxException("it holds OpenViBE features or spectra; export the signal instead");
    } else if (events >= 0 && width > 3) {
      throw new MiboxException(
          "it has OpenViBE's event columns but does not start with its time; keep the columns in"
              + " OpenViBE's order");
    } else if (events != 0) {
      events = -1;
      plain(keys, units);
    }
  }

  private void plain(List<String> keys, Row units) {
    List<String> asked = builder.listOption("marker");
    if (IntStream.rangeClosed(0, width).filter(this::isAskedMarker).count() < asked.size()) {
      throw new MiboxException(
          "--marker names a column that the table does not have; choose from "
              + Text.list(headings));
    }
    plain = true;
    mindMonitor = keys.contains("rawtp9");
    boolean exclusive = keys.stream().anyMatch(ONLY_EEG.asMatchPredicate());
    if (IntStream.range(0, width).noneMatch(i -> isTime(i, keys.get(i)))) {
      useDates();
    }
    List<Integer> unread = new ArrayList<>();
    for (int i = 0; i < width; i++) {
      String key = keys.get(i);
      String unit = units.get(i).replaceAll("[()\\[\\]]", "");
      boolean marker = asked.isEmpty() ? isMarker(key, keys) : isAskedMarker(i);
      if (marker) {
        fields.add(new Field(i, headings.get(i), "", Channel.Type.TRIGGER));
      } else if (time < 0 && isTime(i, key)) {
        time = i;
        secondsPerUnit = secondsPerUnit(key + unit);
      } else if (RATE.matcher(key).matches()) {
        rate = Cells.number(data.get(0).get(i));
      } else if (i != time && isNumeric(i)) {
        fields.add(signal(i, key, unit, exclusive && !ONLY_EEG.matcher(key).matches()));
      } else if (!key.isEmpty() && i != time) {
        unread.add(i);
      }
    }
    findCounters(keys);
    leaveOut(unread, true);
    leaveOut(unread, false);
  }

  private void findCounters(List<String> keys) {
    trial =
        IntStream.range(0, width)
            .filter(i -> !isAskedMarker(i) && TRIAL.matcher(keys.get(i)).matches())
            .findFirst()
            .orElse(-1);
    if (keys.contains("validationindicator") && keys.contains("eeg8")) {
      rate = Double.isNaN(rate) && builder.option("rate").isEmpty() ? 250 : rate;
      counter = keys.indexOf("counter");
    } else if (keys.contains("exgchannel0")) {
      counter = keys.indexOf("sampleindex");
    }
  }

  private void leaveOut(List<Integer> unread, boolean empty) {
    List<String> names =
        unread.stream()
            .filter(i -> i != trial)
            .filter(i -> data.stream().allMatch(row -> Cells.isMissing(row.get(i))) == empty)
            .map(i -> Text.quote(headings.get(i)))
            .toList();
    if (!names.isEmpty()) {
      builder.warn(
          "left out "
              + Text.count(names.size(), "column")
              + " with "
              + (empty ? "nothing in the first rows" : "no numbers")
              + ": "
              + Text.list(names)
              + "; if one holds cues, name it with --marker");
    }
  }

  private boolean isNumeric(int index) {
    return data.stream().anyMatch(row -> Cells.isNumber(row.get(index)));
  }

  private boolean isTime(int index, String key) {
    return TableHead.TIME.matcher(key).matches() && isNumeric(index);
  }

  /** Beside an {@code x}, a {@code y} is an axis. */
  private static boolean isMarker(String key, List<String> keys) {
    return (MARKER.matcher(key).matches() && !(key.equals("y") && keys.contains("x")))
        || (key.equals("elements") && keys.contains("rawtp9"));
  }

  private static double secondsPerUnit(String heading) {
    if (heading.matches(".*((?<!ti)ms|msec|milliseconds)")) {
      return 1e-3;
    }
    return heading.matches(".*(sec|second)s?|(time|t)(in)?s") ? 1 : Double.NaN;
  }

  private Field signal(int index, String key, String unit, boolean noEeg) {
    Matcher withUnit = WITH_UNIT.matcher(headings.get(index));
    if (withUnit.matches()) {
      return new Field(
          index,
          withUnit.group(1),
          withUnit.group(2) != null ? withUnit.group(2) : withUnit.group(3),
          null);
    }
    boolean other =
        (noEeg && ChannelKinds.type(headings.get(index), "") == Channel.Type.EEG)
            || COUNTER.matcher(key).matches()
            || TRIAL.matcher(key).matches()
            || MARKER.matcher(key).matches()
            || TableHead.TIME.matcher(key).matches();
    return new Field(
        index,
        key.isEmpty() && index == 0 ? "index" : headings.get(index),
        Cells.key(unit).isEmpty() ? null : unit,
        other ? Channel.Type.OTHER : null);
  }

  /** An index, the EEG, and then whatever this version of the GUI adds. */
  private void openBci(String title) {
    Matcher stated = CHANNELS.matcher(title);
    long numeric = data.get(0).cells().stream().takeWhile(Cells::isNumber).count();
    long named =
        headings.stream().filter(heading -> Cells.key(heading).matches("e[xemoc]g.*")).count();
    // With no count, three accelerometer columns may trail; a board has 4, 8 or 16 channels.
    long guessed = numeric > 16 ? 16 : numeric > 8 ? 8 : Math.min(4, numeric - 1);
    int count =
        RecordingBuilder.channelCount(
            stated.find()
                ? Integer.parseInt(stated.group(1))
                : (double) (named > 0 ? named : guessed));
    if (count >= numeric || (!headings.isEmpty() && data.get(0).size() > headings.size())) {
      throw data.get(0)
          .fault(
              "the row does not fit a header of "
                  + Text.count(count, "channel")
                  + "; save the file with decimal points");
    }
    if (Double.isNaN(rate) && title.contains("OBCI") && builder.option("rate").isEmpty()) {
      rate = 250;
      builder.warn(
          "an SD card's log states no rate; took the Cyton's usual 250 Hz; --rate gives another");
    }
    for (int i = 1; i <= count; i++) {
      String name = i < headings.size() ? headings.get(i) : "";
      fields.add(
          new Field(i, name, Channel.MICROVOLTS, ChannelKinds.type(name, Channel.MICROVOLTS)));
    }
    counter = 0;
    arrival =
        IntStream.range(count + 1, width)
            .filter(i -> Cells.number(data.get(0).get(i)) > 1e9)
            .findFirst()
            .orElse(-1);
    addMarkers(count + 1);
  }

  private void addMarkers(int first) {
    for (int i = first; i < headings.size(); i++) {
      if (isAskedMarker(i) || MARKER.matcher(Cells.key(headings.get(i))).matches()) {
        fields.add(new Field(i, headings.get(i), "", Channel.Type.TRIGGER));
      }
    }
  }

  /** Boards with the same number of columns are told apart by the pace of their time stamps. */
  private boolean brainFlow(int indexColumns) {
    double first = Cells.number(data.get(0).get(width - 2));
    Optional<String> asked = builder.option("board");
    if (asked.isEmpty() && !(first > 1e9 && first < 1e10)) {
      return false;
    }
    int last = Math.max(0, data.size() - 2);
    double pace = last / (Cells.number(data.get(last).get(width - 2)) - first);
    Optional<Board> found =
        BOARDS.stream()
            .filter(board -> board.width() == width - indexColumns)
            .filter(
                board ->
                    asked
                        .map(
                            name ->
                                Cells.key(name).equals(Cells.key(board.name()))
                                    || name.equals(String.valueOf(board.id())))
                        .orElse(Math.abs(pace / board.rate() - 1) < 0.25))
            .findFirst();
    if (found.isEmpty() && asked.isEmpty() && builder.option("rate").isPresent()) {
      return false;
    }
    Board board =
        found.orElseThrow(
            () ->
                new MiboxException(
                    "its "
                        + width
                        + " columns and time stamps fit no BrainFlow board; give --rate, or --board"
                        + " with one of "
                        + Text.list(BOARDS.stream().map(Board::name).toList())));
    rate = asked.isEmpty() && builder.option("rate").isPresent() ? Double.NaN : board.rate();
    for (int c = 0; c < board.channels(); c++) {
      fields.add(
          new Field(indexColumns + board.firstEeg() + c, "", Channel.MICROVOLTS, Channel.Type.EEG));
    }
    fields.add(new Field(width - 1, "Marker", "", Channel.Type.TRIGGER));
    counter = board.counter() < 0 ? -1 : indexColumns + board.counter();
    arrival = width - 2;
    return true;
  }
}
