package org.mibox.app.files;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Recording;
import org.mibox.io.ReadOptions;
import org.mibox.io.Recordings;
import org.mibox.io.internal.access.RecordingFiles;

/** The recordings that one command or evaluation has open. */
public final class OpenFiles implements AutoCloseable {
  private final List<Recording> open = new ArrayList<>();
  private final ReadOptions options;
  private final Deque<Path> labels;

  /** Opens nothing yet. */
  public OpenFiles(ReadingOptions reading) {
    options = reading.options();
    labels = new ArrayDeque<>(reading.labels);
  }

  /** Opens a command's last recordings, which must use up its label files. */
  public List<Recording> open(List<Path> files) {
    List<Recording> recordings = openFirst(files);
    if (!labels.isEmpty()) {
      throw new MiboxException(
          labels.element()
              + ": no recording is left with unlabelled cues (783) for it; give --labels once for"
              + " each that has them");
    }
    return recordings;
  }

  /** Opens recordings that others follow. Each with unlabelled cues takes the next label file. */
  public List<Recording> openFirst(List<Path> files) {
    int before = open.size();
    for (Path file : files) {
      boolean takesLabels = !labels.isEmpty() && hasUnlabelledCues(file);
      open.add(
          Recordings.open(
              file, takesLabels ? options.with("labels", labels.remove().toString()) : options));
    }
    return List.copyOf(open.subList(before, open.size()));
  }

  private boolean hasUnlabelledCues(Path file) {
    try (Recording recording = Recordings.open(file, options)) {
      return RecordingFiles.hasUnlabelledCues(recording);
    }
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
