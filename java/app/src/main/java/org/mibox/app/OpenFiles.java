package org.mibox.app;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.mibox.core.signal.Recording;
import org.mibox.io.Recordings;

/** The recordings that one command has open. */
final class OpenFiles implements AutoCloseable {
  private final List<Recording> open = new ArrayList<>();

  List<Recording> open(List<Path> files) {
    int before = open.size();
    files.forEach(file -> open.add(Recordings.open(file)));
    return List.copyOf(open.subList(before, open.size()));
  }

  boolean anySimulated() {
    return open.stream().anyMatch(Recording::simulated);
  }

  @Override
  public void close() {
    open.forEach(Recording::close);
  }
}
