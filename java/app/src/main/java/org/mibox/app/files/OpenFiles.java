package org.mibox.app.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Classes;
import org.mibox.internal.Text;
import org.mibox.io.ReadOptions;
import org.mibox.io.Recordings;
import org.mibox.io.internal.access.FileSets;
import org.mibox.io.internal.access.RecordingFiles;

/** The recordings that one command or evaluation has open. A folder stands for those in it. */
public final class OpenFiles implements AutoCloseable {
  private final List<Recording> open = new ArrayList<>();
  private final ReadOptions options;
  private final Deque<Path> labels;
  private final Deque<Path> events;
  private final boolean hasEventTables;
  private final FileSets sets;
  private final Consumer<String> warnings;

  /** Opens nothing yet. The labels of the classes, if they are known, are looked for in names. */
  public OpenFiles(ReadingOptions reading, @Nullable Classes classes, Consumer<String> warnings) {
    options = reading.options();
    labels = new ArrayDeque<>(reading.labels);
    events = new ArrayDeque<>(reading.events);
    hasEventTables = !events.isEmpty();
    if (reading.values().containsKey("class-from") && (hasEventTables || !labels.isEmpty())) {
      throw new MiboxException(
          "--class-from gives each whole file one class, so it excludes --events and --labels");
    }
    sets =
        new FileSets(
            reading.values(),
            classes == null
                ? List.of()
                : classes.labels().values().stream().flatMap(List::stream).toList());
    this.warnings = warnings;
  }

  /** Opens a command's only recording. */
  public Recording openOne(Path file) {
    List<Recording> recordings = open(List.of(file));
    if (recordings.size() > 1) {
      throw new MiboxException(file + ": it holds " + recordings.size() + " recordings; name one");
    }
    return recordings.get(0);
  }

  /** Opens a command's last recordings, which must use up its label files and tables of events. */
  public List<Recording> open(List<Path> files) {
    return last(openFirst(files));
  }

  /** The same where cues do not matter, so that no class is looked for in a name unasked. */
  public List<Recording> openUncued(List<Path> files) {
    return last(openCued(files, false));
  }

  /** Opens recordings that others follow. Each with unlabelled cues takes the next label file. */
  public List<Recording> openFirst(List<Path> files) {
    return openCued(files, !hasEventTables && labels.isEmpty());
  }

  /** Opens recordings of rest, whose classes need no name and no table. */
  public List<Recording> openRest(List<Path> files) {
    return expanded(files).stream().map(file -> keep(Recordings.open(file, options))).toList();
  }

  private List<Recording> last(List<Recording> recordings) {
    if (!labels.isEmpty()) {
      throw new MiboxException(
          labels.element()
              + ": no recording is left with unlabelled cues (783) for it; "
              + (FileSets.isEventTable(labels.element())
                  ? "it has times, so give it with --events"
                  : "give --labels once for each that has them"));
    }
    if (!events.isEmpty()) {
      throw new MiboxException(
          events.element()
              + ": no recording is left for it; give --events once for each recording, in order");
    }
    return recordings;
  }

  private List<Recording> openCued(List<Path> arguments, boolean byNames) {
    List<Path> files = expanded(arguments);
    List<Recording> joined = files.isEmpty() ? List.of() : sets.join(files, byNames);
    open.addAll(joined);
    return joined.isEmpty() ? files.stream().map(this::withTables).toList() : joined;
  }

  private Recording withTables(Path file) {
    ReadOptions own = options;
    if (hasEventTables) {
      if (events.isEmpty()) {
        throw new MiboxException(
            file + ": no table is left for it; give --events once for each recording, in order");
      }
      own = own.with("events", events.remove().toString());
    }
    if (!labels.isEmpty() && takes(file, own, labels.element())) {
      own = own.with("labels", labels.remove().toString());
    }
    return keep(Recordings.open(file, own));
  }

  private Recording keep(Recording recording) {
    open.add(recording);
    return recording;
  }

  /** A table of events serves as the labels of a recording that has no other events. */
  private static boolean takes(Path file, ReadOptions own, Path labelFile) {
    try (Recording recording = Recordings.open(file, own)) {
      return RecordingFiles.hasUnlabelledCues(recording)
          || ((recording.events().isEmpty() || RecordingFiles.isReadFrom(recording, labelFile))
              && FileSets.isEventTable(labelFile));
    }
  }

  private List<Path> expanded(List<Path> arguments) {
    return arguments.stream()
        .flatMap(path -> Files.isDirectory(path) ? in(path).stream() : Stream.of(path))
        .toList();
  }

  private List<Path> in(Path folder) {
    List<BidsFolder.Run> runs = BidsFolder.within(folder);
    List<String> tasks = runs.stream().map(BidsFolder.Run::task).distinct().toList();
    if (tasks.size() > 1) {
      warnings.accept(
          folder
              + ": its tasks "
              + Text.list(tasks)
              + " are taken together; name the files of one to keep them apart");
    }
    return runs.isEmpty() ? FileSets.in(folder) : runs.stream().map(BidsFolder.Run::file).toList();
  }

  /** Whether any of them is simulated. */
  public boolean anySimulated() {
    return open.stream().anyMatch(Recording::simulated);
  }

  @Override
  public void close() {
    open.forEach(Recording::close);
  }
}
