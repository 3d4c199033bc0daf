package org.mibox.app.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mibox.core.MiboxException;
import org.mibox.internal.NumberOrder;
import org.mibox.internal.TextFiles;
import org.mibox.internal.UserFiles;

/** Finds the EEG recordings of a BIDS folder. Those in its derivatives or sources are none. */
public final class BidsFolder {
  private static final String RECORDING = "(?i)sub-.*_eeg\\.(vhdr|edf|bdf|set|gdf|xdf|fif)";
  private static final Pattern TASK = Pattern.compile("_task-([^_]+)");
  private static final Pattern TIME = Pattern.compile("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d");
  private static final int MAX_TABLE_BYTES = 1 << 24;

  /**
   * One recording.
   *
   * @param session its folder's name, which is the person's if there are no sessions
   */
  public record Run(String person, String session, String task, Path file) {}

  private BidsFolder() {}

  /** By person, and then from the first session to the last. */
  public static List<Run> runs(Path root) {
    List<Run> runs = ofPeople(list(root, "sub-.+"));
    if (runs.isEmpty()) {
      throw new MiboxException(
          root
              + ": it has no recording such as sub-01/eeg/sub-01_task-imagery_eeg.vhdr; name the"
              + " top of a BIDS folder, which holds the sub- folders, or a study file");
    }
    return runs;
  }

  /** The same of any level, from the top to an {@code eeg} folder; none if it is not BIDS. */
  static List<Run> within(Path folder) {
    List<Run> runs = ofPeople(list(folder, "sub-.+"));
    if (runs.isEmpty()) {
      runs.addAll(ofPeople(List.of(folder)));
    }
    if (runs.isEmpty()) {
      runs.addAll(runsIn(folder, folder, folder));
    }
    return runs;
  }

  private static List<Run> ofPeople(List<Path> people) {
    List<Run> runs = new ArrayList<>();
    for (Path person : people) {
      List<Path> sessions = new ArrayList<>(List.of(person));
      sessions.addAll(inOrder(list(person, "ses-.+")));
      sessions.forEach(session -> runs.addAll(runsIn(session.resolve("eeg"), person, session)));
    }
    return runs;
  }

  private static List<Run> runsIn(Path folder, Path person, Path session) {
    List<Run> runs = new ArrayList<>();
    for (Path file : list(folder, RECORDING)) {
      Matcher task = TASK.matcher(name(file));
      runs.add(
          new Run(
              name(person).replaceFirst("^sub-", ""),
              name(session),
              task.find() ? task.group(1) : "",
              file));
    }
    return runs;
  }

  /** By the times in their tables of scans, if all have one: "post" sorts before "pre". */
  private static List<Path> inOrder(List<Path> sessions) {
    Map<Path, String> starts = new HashMap<>();
    sessions.forEach(session -> start(session).ifPresent(time -> starts.put(session, time)));
    return starts.size() < sessions.size()
        ? sessions
        : sessions.stream().sorted(Comparator.comparing(s -> starts.getOrDefault(s, ""))).toList();
  }

  private static Optional<String> start(Path session) {
    return list(session, "sub-.*_scans\\.tsv").stream()
        .flatMap(table -> TIME.matcher(TextFiles.read(table, MAX_TABLE_BYTES, "table")).results())
        .map(time -> time.group())
        .min(Comparator.naturalOrder());
  }

  private static List<Path> list(Path folder, String names) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(each -> name(each).matches(names)).sorted(NumberOrder.OF_NAMES).toList();
    } catch (IOException e) {
      throw UserFiles.failure(folder, "list", e);
    }
  }

  private static String name(Path path) {
    return String.valueOf(path.getFileName());
  }
}
