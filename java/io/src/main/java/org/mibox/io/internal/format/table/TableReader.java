package org.mibox.io.internal.format.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Channel;
import org.mibox.internal.Text;
import org.mibox.io.internal.encoding.Cells;
import org.mibox.io.internal.encoding.ChannelKinds;
import org.mibox.io.internal.encoding.Column;
import org.mibox.io.internal.format.table.TableLayout.Field;
import org.mibox.io.internal.read.Bytes;
import org.mibox.io.internal.read.RecordingBuilder;
import org.mibox.io.internal.read.Rows;
import org.mibox.io.internal.read.Rows.Row;
import org.mibox.io.internal.read.SegmentClock;
import org.mibox.io.internal.read.Spool;
import org.mibox.io.internal.read.StampColumn;

/** Reads a recording that is a table in text, with a row for each sample or for each channel. */
public final class TableReader {
  private static final int HEAD_ROWS = 1000;
  private static final int HEAD_CELLS = 1_000_000;

  /** An event at a stored sample, or at a time of the time column. */
  private record Mark(long sample, double time, double duration, String label) {}

  private final RecordingBuilder builder;
  private final Bytes file;
  private final Rows rows;
  private final Deque<Row> ahead = new ArrayDeque<>();
  private final TableLayout layout;
  private final Spool spool;
  private final Stamps stamps = new Stamps();
  private final List<Mark> marks = new ArrayList<>();

  /** By the index of their column. */
  private final Map<Integer, LabelColumn> labels = new TreeMap<>();

  private final NavigableSet<Long> trialStarts = new TreeSet<>();
  private @Nullable ChannelRows turned;
  private String trial = "";
  private long count;

  public TableReader(RecordingBuilder builder, Bytes file) throws IOException {
    this.builder = builder;
    this.file = file;
    rows = new Rows(file);
    List<Row> head = head();
    Row more = rows.next();
    if (more != null) {
      head.add(more);
    }
    if (ChannelRows.fits(builder, head, more == null)) {
      turned = new ChannelRows(builder, head, rows);
      head = head();
    }
    layout = new TableLayout(builder, head);
    ahead.addAll(head.subList(layout.firstRow, head.size()));
    spool = new Spool(builder);
    for (Field field : layout.fields) {
      if (field.type() == Channel.Type.TRIGGER) {
        labels.put(field.index(), new LabelColumn(builder, field.name()));
      }
    }
  }

  private List<Row> head() throws IOException {
    List<Row> head = new ArrayList<>();
    long cells = 0;
    for (Row row; head.size() < HEAD_ROWS && cells < HEAD_CELLS && (row = next()) != null; ) {
      head.add(row);
      cells += row.size();
    }
    return head;
  }

  private @Nullable Row next() throws IOException {
    if (!ahead.isEmpty()) {
      return ahead.remove();
    }
    return turned != null ? turned.next() : rows.next();
  }

  public void read() throws IOException {
    int needed =
        layout.fields.stream()
            .filter(field -> field.type() != Channel.Type.TRIGGER)
            .mapToInt(field -> field.index() + 1)
            .max()
            .orElse(1);
    int previous = layout.width;
    for (Row row = next(), following; row != null; row = following) {
      following = next();
      if (row.isComment() || row.cells().equals(layout.headings)) {
        continue;
      }
      if (layout.mindMonitor && addMarkerRow(row)) {
        continue;
      }
      if (startsMarkers(row, following)) {
        labels.put(layout.width++, new LabelColumn(builder, ""));
        builder.warn(
            "from line "
                + row.line()
                + " on, rows have a cell with no heading; read it as the cues");
      }
      if (following == null && row.size() < Math.max(needed, endsInNewline() ? 0 : previous)) {
        builder.cutOff("row");
      } else if (row.size() < needed
          || row.cells().stream().skip(layout.width).anyMatch(cell -> !cell.isEmpty())) {
        throw row.fault(
            "the row has "
                + Text.count(row.size(), "cell")
                + " where the table has "
                + layout.width
                + "; correct it, and separate cells with semicolons if numbers have decimal"
                + " commas"
                + (layout.plain && row.size() == layout.headings.size() + 1
                    ? ", or give --marker " + row.size() + " if the last cell is a cue"
                    : ""));
      } else {
        add(row);
      }
      previous = row.size();
    }
    rows.warnIfMisread(builder);
    finish();
  }

  /** An event in a row of its own falls on the next sample. */
  private boolean addMarkerRow(Row row) {
    if (layout.fields.stream()
        .anyMatch(
            field -> !labels.containsKey(field.index()) && !row.get(field.index()).isEmpty())) {
      return false;
    }
    labels.keySet().stream()
        .map(row::get)
        .filter(cell -> !cell.isEmpty())
        .forEach(cell -> marks.add(new Mark(count, Double.NaN, 0, Cells.label(cell))));
    return true;
  }

  /**
   * muse-lsl adds its column of markers when the first one comes, long after the header. A cell
   * that a stray comma has made is a number, and is not there in the next row.
   */
  private boolean startsMarkers(Row row, @Nullable Row following) {
    String cell = row.get(layout.width);
    if (!layout.plain || cell.isEmpty() || layout.width != layout.headings.size()) {
      return false;
    }
    boolean stays = following != null && following.size() == row.size();
    boolean points = row.cells().stream().anyMatch(each -> each.contains("."));
    return layout.isAskedMarker(layout.width)
        || (count > 0
            && labels.isEmpty()
            && row.size() == layout.width + 1
            && (!Cells.isNumber(cell) || (stays && points && Cells.number(cell) % 1 == 0)));
  }

  private boolean endsInNewline() throws IOException {
    int length = (int) Math.min(2, file.size());
    return new String(file.copy(file.size() - length, length), ISO_8859_1)
        .matches("(?s).*[\\r\\n]\\x00?");
  }

  private void add(Row row) throws IOException {
    for (Field field : layout.fields) {
      LabelColumn column = field.type() == Channel.Type.TRIGGER ? labels.get(field.index()) : null;
      spool.add(
          column != null
              ? column.add(count, row.get(field.index()))
              : rows.number(row, field.index()));
    }
    LabelColumn unheaded = layout.plain ? labels.get(layout.headings.size()) : null;
    if (unheaded != null) {
      unheaded.add(count, row.get(layout.headings.size()));
    }
    spool.add(time(row));
    spool.add(Cells.number(row.get(layout.counter)));
    if (!row.get(layout.trial).isEmpty() && !row.get(layout.trial).equals(trial)) {
      RecordingBuilder.checkEventCount(trialStarts.size());
      trial = row.get(layout.trial);
      trialStarts.add(count);
    }
    if (layout.events >= 0 && !row.get(layout.events).isEmpty()) {
      addEvents(row);
    }
    count++;
  }

  private double time(Row row) {
    if (layout.time < 0) {
      return layout.arrival < 0 ? 0 : Cells.number(row.get(layout.arrival));
    }
    return layout.dated ? stamps.next(row, layout.time) : rows.number(row, layout.time);
  }

  /** OpenViBE joins the events of one row with colons. */
  private void addEvents(Row row) {
    String[] ids = Cells.unguard(row.get(layout.events)).split(":", -1);
    String[] dates = Cells.unguard(row.get(layout.events + 1)).split(":", -1);
    String[] durations = row.get(layout.events + 2).split(":", -1);
    if (dates.length != ids.length || !Arrays.stream(dates).allMatch(Cells::isNumber)) {
      throw row.fault("its event ids and dates do not pair off; give each id a date in seconds");
    }
    for (int i = 0; i < ids.length; i++) {
      marks.add(
          new Mark(
              -1,
              Cells.number(dates[i]),
              i < durations.length ? Cells.number(durations[i]) : 0,
              Cells.unescape(ids[i])));
    }
  }

  private void finish() throws IOException {
    if (layout.fields.isEmpty() && layout.events == 0) {
      marks.forEach(mark -> builder.event(mark.time(), mark.duration(), mark.label()));
      return;
    }
    if (layout.fields.isEmpty() || count == 0) {
      throw new MiboxException("the table has no whole row of signal; copy or export it again");
    }
    builder.samples = spool.finish(layout.fields.size() + 2, 1);
    if (layout.time >= 0 || layout.arrival >= 0) {
      String heading =
          layout.time < 0 || layout.time >= layout.headings.size()
              ? "timestamp"
              : layout.headings.get(layout.time);
      builder.stamps = new StampColumn(layout.fields.size(), heading);
    }
    TimeColumn times = new TimeColumn(builder, layout, count);
    double rate = times.addSegments();
    for (Field field : layout.fields) {
      Column column = builder.add(field.name(), field.unit(), rate);
      column.type = field.type();
      column.decoded = field.type() == Channel.Type.TRIGGER;
    }
    ChannelKinds.typeEmotiv(builder.columns);
    warnOfWhatIsNotEeg();
    SegmentClock clock = new SegmentClock(builder.segments, rate);
    // Numbers that change more than once a second count the chunks of a stream.
    if ((double) trialStarts.size() * rate > (double) count) {
      trialStarts.clear();
    }
    trialStarts.addAll(times.restarts());
    labels.values().forEach(column -> column.finish(count, rate, clock, trialStarts));
    for (Mark mark : marks) {
      builder.event(
          mark.sample() < 0 ? mark.time() - times.origin() : clock.time((double) mark.sample()),
          mark.duration(),
          mark.label());
    }
  }

  private void warnOfWhatIsNotEeg() {
    List<String> names =
        builder.columns.stream()
            .filter(
                column -> column.type() == Channel.Type.EOG || column.type() == Channel.Type.OTHER)
            .map(column -> column.name)
            .toList();
    if (!names.isEmpty() && layout.events < 0 && builder.option("eeg").isEmpty()) {
      builder.warn("by their names these are not EEG, so only --eeg decodes: " + Text.list(names));
    }
  }
}
