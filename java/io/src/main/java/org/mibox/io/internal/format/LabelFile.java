package org.mibox.io.internal.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Event;
import org.mibox.internal.Text;
import org.mibox.internal.UserFiles;
import org.mibox.io.internal.encoding.Cells;
import org.mibox.io.internal.encoding.Marks;
import org.mibox.io.internal.format.mat.MatReader;
import org.mibox.io.internal.read.Bytes;
import org.mibox.io.internal.read.ClassLabels;
import org.mibox.io.internal.read.RecordingBuilder;
import org.mibox.io.internal.read.Rows;
import org.mibox.io.internal.read.Rows.Row;

/** Gives cues their classes from a list, as the competitions publish the true ones. */
final class LabelFile {
  private static final int MOST = 1_000_000;
  private static final Pattern HEADING =
      Pattern.compile("(true|class)?(labels?|class(es)?|y)|trialtype|targets?");

  private LabelFile() {}

  static void apply(RecordingBuilder builder) {
    if (builder.option("labels").isEmpty()) {
      return;
    }
    Path path = Path.of(builder.option("labels").orElseThrow());
    List<String> labels;
    try {
      Bytes file = builder.open(path);
      labels =
          ClassLabels.codes(
              builder,
              MatReader.recognises(file) ? MatReader.labels(builder, file) : readText(file),
              List.of());
    } catch (IOException e) {
      throw UserFiles.failure(path, "read", e);
    } catch (MiboxException e) {
      throw e.at(path);
    }
    int[] unknown = cues(builder, Marks.UNKNOWN_CUE::equals);
    // Some competitions list every trial, with those whose class the recording already gives.
    int[] all =
        cues(
            builder, label -> label.equals(Marks.UNKNOWN_CUE) || ClassLabels.CODES.contains(label));
    int[] cues = labels.size() == all.length ? all : unknown;
    if (labels.size() != cues.length) {
      throw new MiboxException(
          path
              + " has "
              + Text.count(labels.size(), "label")
              + " for "
              + Text.count(unknown.length, "unlabelled cue")
              + " (783); give the labels of this recording");
    }
    for (int i = 0; i < cues.length; i++) {
      Event cue = builder.events.get(cues[i]);
      if (cue.label().equals(Marks.UNKNOWN_CUE)) {
        builder.events.set(cues[i], new Event(cue.onset(), cue.duration(), labels.get(i)));
      } else if (!cue.label().equals(labels.get(i)) && !labels.get(i).equals(Marks.UNKNOWN_CUE)) {
        throw new MiboxException(
            path
                + " contradicts the class of cue "
                + (i + 1)
                + "; give the labels of this recording");
      }
    }
  }

  private static int[] cues(RecordingBuilder builder, Predicate<String> test) {
    return IntStream.range(0, builder.events.size())
        .filter(i -> test.test(builder.events.get(i).label()))
        .toArray();
  }

  /** One row, one column, or the column of a table that is headed as labels. */
  private static List<String> readText(Bytes file) throws IOException {
    List<Row> rows = new Rows(file).take(MOST).stream().filter(row -> !row.isComment()).toList();
    for (int r = Math.min(rows.size(), 10) - 1; r >= 0; r--) {
      List<String> cells = rows.get(r).cells();
      int column =
          IntStream.range(0, cells.size())
              .filter(i -> HEADING.matcher(Cells.key(cells.get(i))).matches())
              .findFirst()
              .orElse(-1);
      if (column >= 0
          && r + 1 < rows.size()
          && rows.get(r + 1).size() == cells.size()
          && cells.size() > 1) {
        return rows.stream().skip(r + 1L).map(row -> row.get(column)).toList();
      }
    }
    Predicate<Row> isClass =
        row ->
            Cells.isNumber(row.get(0))
                || row.get(0).equalsIgnoreCase("nan")
                || ClassLabels.CODES.contains(ClassLabels.byName(row.get(0)));
    boolean titled =
        rows.stream().anyMatch(row -> Cells.isNumber(row.get(0)))
            || rows.stream().skip(rows.size() / 2).allMatch(isClass);
    List<Row> body =
        rows.stream()
            .dropWhile(
                row ->
                    titled ? !isClass.test(row) : HEADING.matcher(Cells.key(row.get(0))).matches())
            .toList();
    List<String> labels = new ArrayList<>();
    for (Row row : body) {
      List<String> cells = row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
      if (body.size() > 1
          && cells.size() > 1
          && !ClassLabels.CODES.contains(ClassLabels.byName(String.join(" ", cells)))) {
        throw row.fault("it has several columns; keep one, or head the right one \"label\"");
      }
      labels.addAll(body.size() > 1 ? List.of(String.join(" ", cells)) : cells);
    }
    return labels;
  }
}
