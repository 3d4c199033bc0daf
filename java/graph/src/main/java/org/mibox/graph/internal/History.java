package org.mibox.graph.internal;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.mibox.internal.Platform;

/** When and on what a model was trained, oldest first. */
public record History(List<Entry> entries) {
  /** That of a model of the first release, or of one that has seen no trial. */
  public static final History EMPTY = new History(List.of());

  private static final int MOST_ENTRIES = 200;
  private static final int MOST_NAMES = 200;

  /**
   * One fit, or one stream that it learnt from.
   *
   * @param when in UTC, as ISO 8601 has it
   * @param how {@code train} or {@code learn}
   */
  public record Entry(String when, String how, List<String> recordings, int trials) {}

  /** With an entry of now. The first always stays; folders are left out of names. */
  public History plus(String how, List<String> recordings, int trials) {
    List<String> names =
        recordings.stream()
            .limit(MOST_NAMES)
            .map(
                name ->
                    name.contains("://")
                        ? name
                        : name.substring(Platform.withSlashes(name).lastIndexOf('/') + 1))
            .toList();
    List<Entry> more = new ArrayList<>(entries);
    more.add(
        new Entry(Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(), how, names, trials));
    if (more.size() > MOST_ENTRIES) {
      more.remove(1);
    }
    return new History(List.copyOf(more));
  }
}
