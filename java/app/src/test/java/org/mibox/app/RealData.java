package org.mibox.app;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * The public recordings in {@code $MIBOX_DATA}. A test that asks for them is skipped without it.
 */
final class RealData {
  private RealData() {}

  static Path path(String relative) {
    String folder = System.getenv("MIBOX_DATA");
    assumeTrue(folder != null && !folder.isEmpty(), "MIBOX_DATA is not set");
    return Path.of(folder, relative);
  }

  static List<Path> eegmmidb(int subject, int... runs) {
    return Arrays.stream(runs)
        .mapToObj(run -> path(String.format(Locale.ROOT, "eegmmidb/S%03dR%02d.edf", subject, run)))
        .toList();
  }

  static List<Path> competition2b(int subject, String... sessions) {
    return Arrays.stream(sessions)
        .map(session -> path("bci-iv-2b/B0" + subject + session + ".edf"))
        .toList();
  }
}
