package org.mibox.io.internal.access;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.mibox.core.signal.Recording;
import org.mibox.internal.Platform;
import org.mibox.io.internal.format.events.EventFiles;
import org.mibox.io.internal.format.trials.ClassFiles;
import org.mibox.io.internal.format.trials.Folders;
import org.mibox.io.internal.format.trials.JoinedRecording;

/** Recordings whose classes are kept outside their signal: in names, folders or tables. */
public final class FileSets {
  private final ClassFiles classFiles;

  /** Takes the reading options, and labels to look for in names beside the usual words. */
  public FileSets(Map<String, String> options, Collection<String> labels) {
    classFiles = new ClassFiles(options, labels);
  }

  /**
   * The recordings that these files make; none if they are no files of one class each.
   *
   * @param unasked whether files with no events may be taken so without {@code class-from}
   */
  public List<Recording> join(List<Path> files, boolean unasked) {
    return classFiles.open(files, unasked);
  }

  /** The recordings in a folder and below it. */
  public static List<Path> in(Path folder) {
    return Folders.recordings(folder);
  }

  /** The names of the files that a recording was joined from, or else its own. */
  public static List<String> names(Recording recording) {
    return recording instanceof JoinedRecording joined
        ? joined.files().stream().map(Platform::withSlashes).toList()
        : List.of(recording.name());
  }

  /** Whether a file is headed as a table of events. */
  public static boolean isEventTable(Path file) {
    return EventFiles.isTable(file);
  }
}
