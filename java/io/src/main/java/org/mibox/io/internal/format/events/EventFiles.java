package org.mibox.io.internal.format.events;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Event;
import org.mibox.internal.Text;
import org.mibox.internal.UserFiles;
import org.mibox.io.internal.encoding.Marks;
import org.mibox.io.internal.format.bids.Bids;
import org.mibox.io.internal.read.RecordingBuilder;

/** Gives a recording the events of the table that was named, or of one that lies beside it. */
public final class EventFiles {
  /** Seconds within which a marker in the signal and one in a table beside it are one. */
  private static final double SAME_MARKER = 0.1;

  /** Emotiv's exports name their streams before the extension, as in {@code .md.bp.csv}. */
  private static final String ENDING = "(?i)(\\.(md|mc|pm|fe|bp))*\\.[^.]*(\\.gz)?$";

  private EventFiles() {}

  /** Returns whether the file of {@code --labels} turned out to be the table. */
  public static boolean apply(RecordingBuilder builder) throws IOException {
    Optional<Path> named = builder.option("events").map(Path::of);
    if (named.isPresent()) {
      replace(builder, named.get());
      return false;
    }
    Bids.readEvents(builder);
    Optional<Path> labels =
        builder
            .option("labels")
            .map(Path::of)
            .filter(file -> builder.events.stream().noneMatch(EventFiles::isUntold))
            .filter(EventFiles::isTable);
    if (labels.isPresent()) {
      replace(builder, labels.get());
    } else {
      beside(builder).ifPresent(table -> add(builder, table));
    }
    return labels.isPresent();
  }

  private static boolean isUntold(Event event) {
    return event.label().equals(Marks.UNKNOWN_CUE);
  }

  /** Whether it is headed as times with labels. */
  public static boolean isTable(Path file) {
    RecordingBuilder scratch = new RecordingBuilder(file, Map.of());
    try {
      return new EventTable(scratch, file).isHeaded();
    } catch (IOException | MiboxException e) {
      return false;
    } finally {
      scratch.close();
    }
  }

  /** Refuses a value that no table could make sense of. */
  public static void checkOption(String key, String value) {
    if (key.equals("event-unit") && Scale.named(value).isEmpty()) {
      throw new MiboxException(
          "the events' unit " + Text.quote(value) + " is unknown; choose s, ms, samples or clock");
    }
    if (key.equals("event-columns") && !value.matches("[^,]+(,[^,]+){1,2}")) {
      throw new MiboxException(
          "the events' columns are "
              + Text.quote(value)
              + "; name the time, the label and any duration, as in onset,class or 1,3");
    }
  }

  private static Optional<Path> beside(RecordingBuilder builder) {
    String stem = String.valueOf(builder.path.getFileName()).replaceFirst(ENDING, "");
    List<String> names = new ArrayList<>(List.of(stem + "_intervalMarker.csv"));
    if (builder.events.isEmpty()) {
      names.add(stem + "_events.csv");
    }
    return builder
        .companion("csve")
        .filter(table -> !table.equals(builder.path))
        .or(
            () ->
                names.stream()
                    .map(builder.path::resolveSibling)
                    .filter(Files::isRegularFile)
                    .findFirst());
  }

  private static void replace(RecordingBuilder builder, Path table) {
    int own = builder.events.size();
    List<Event> events = read(builder, table, own == 0 ? "" : ", in place of its own " + own);
    builder.events.clear();
    events.forEach(event -> builder.event(event.onset(), event.duration(), event.label()));
  }

  /** Nobody asked for this table, so it takes no event away, and its faults stop nothing. */
  private static void add(RecordingBuilder builder, Path table) {
    Map<String, TreeSet<Double>> own = new HashMap<>();
    builder.events.forEach(
        event -> own.computeIfAbsent(event.label(), label -> new TreeSet<>()).add(event.onset()));
    try {
      for (Event event : read(builder, table, "")) {
        TreeSet<Double> same = own.getOrDefault(event.label(), new TreeSet<>());
        if (same.subSet(event.onset() - SAME_MARKER, event.onset() + SAME_MARKER).isEmpty()) {
          builder.event(event.onset(), event.duration(), event.label());
        }
      }
    } catch (MiboxException e) {
      builder.warn("took no events from " + e.getMessage());
    }
  }

  private static List<Event> read(RecordingBuilder builder, Path path, String remark) {
    try {
      EventTable table = new EventTable(builder, path);
      Placement placement = Placement.of(builder, table);
      List<Event> events = placement.events();
      builder.warn(
          "took "
              + Text.count(events.size(), "event")
              + " from "
              + path.getFileName()
              + remark
              + ": "
              + placement);
      return events;
    } catch (IOException e) {
      throw UserFiles.failure(path, "read", e);
    } catch (MiboxException e) {
      throw e.at(path);
    }
  }
}
