package org.mibox.app.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A study file, expanded.
 *
 * @param baseline the scenario that all others are tested against; empty to test every pair
 */
public record Study(String name, Optional<String> baseline, List<Job> jobs) {
  /** Reads and checks a study. {@code data}, if given, replaces the folder that it names. */
  public static Study read(Path file, @Nullable Path data) {
    return new StudyReader(file, data).study();
  }
}
