package org.mibox.io.internal.format.trials;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Recording;
import org.mibox.internal.Platform;
import org.mibox.internal.RestClass;
import org.mibox.internal.Text;
import org.mibox.io.internal.format.Formats;

/**
 * Opens files that hold one class each. Those of one folder and person make one recording, as a
 * decoder that adapts to each recording would adapt a lone class away.
 */
public final class ClassFiles {
  private static final String RULE = "class-from";
  private static final String FOLDERS = "folders";
  private static final String NAMES = "names";
  private static final Pattern PERSON = Pattern.compile("(?<![\\p{L}\\d])sub-[\\p{L}\\d]+");

  /** Every file's class, and whether names or folders told them. */
  private record Told(List<ClassFile> files, String by) {
    long classes() {
      return files.stream().map(ClassFile::label).distinct().count();
    }
  }

  private final Map<String, String> options;
  private final ClassNames names;

  /** The signal of each file so far, since a copy in another fold would flatter a score. */
  private final Map<String, Path> met = new HashMap<>();

  /** Takes the reading options, and labels to look for in names beside the usual words. */
  public ClassFiles(Map<String, String> options, Collection<String> labels) {
    this.options = options;
    names = new ClassNames(labels);
  }

  /** Refuses a value that no name could make sense of. */
  public static void checkOption(String key, String value) {
    if (key.equals(RULE)
        && !value.matches("(?i)folder|name")
        && !(value.split(Pattern.quote(ClassNames.SLOT), -1).length == 2
            && value.chars().filter(c -> c == '*').count() <= 4)) {
      throw new MiboxException(
          "the reading option class-from is "
              + Text.quote(value)
              + "; choose folder, name, or a pattern with one {class} and at most four *, such as"
              + " *_{class}_*");
    }
  }

  /** Opens a file, or a folder that makes one recording. */
  public static Recording openOne(Path path, Map<String, String> options) {
    boolean folder = Files.isDirectory(path);
    if (!folder && !options.containsKey(RULE)) {
      return Formats.open(path, options);
    }
    List<Path> files = folder ? Folders.recordings(path) : List.of(path);
    List<Recording> found = new ClassFiles(options, List.of()).open(files, true);
    if (found.size() != 1) {
      found.forEach(Recording::close);
      throw new MiboxException(
          path
              + ": it is a folder, and not of one person's files with a class each; name a file, or"
              + " say where their classes are with class-from");
    }
    return found.get(0);
  }

  /**
   * The recordings that these files make; none if they are no files of one class each.
   *
   * @param unasked whether files with no events may be taken so without the option
   */
  public List<Recording> open(List<Path> files, boolean unasked) {
    String rule = options.get(RULE);
    Optional<Told> told =
        rule != null
            ? Optional.of(byRule(files, rule))
            : unasked ? byWords(files) : Optional.empty();
    Map<Path, List<ClassFile>> homes = new LinkedHashMap<>();
    for (ClassFile file : told.map(Told::files).orElse(List.of())) {
      homes.computeIfAbsent(home(file), home -> new ArrayList<>()).add(file);
    }
    List<Recording> recordings = new ArrayList<>();
    try {
      homes.forEach((home, own) -> recordings.add(join(home, own, told.orElseThrow().by)));
    } catch (MiboxException e) {
      recordings.forEach(Recording::close);
      throw e;
    }
    return recordings;
  }

  private static Path home(ClassFile file) {
    return PERSON
        .matcher(file.rest())
        .results()
        .map(MatchResult::group)
        .findFirst()
        .map(person -> file.home().resolve(person + (Platform.WINDOWS ? "_…" : "_*")))
        .orElse(file.home());
  }

  private Told byRule(List<Path> files, String typed) {
    String rule = Platform.withSlashes(typed);
    return new Told(
        files.stream().map(file -> names.byRule(file, rule)).toList(),
        rule.matches("(?is)folder|.*\\{class}.*/.*") ? FOLDERS : NAMES);
  }

  private Optional<Told> byWords(List<Path> files) {
    Told named = new Told(files.stream().flatMap(f -> names.inName(f).stream()).toList(), NAMES);
    Told filed =
        new Told(files.stream().flatMap(f -> names.inFolder(f).stream()).toList(), FOLDERS);
    boolean byName =
        named.classes() == filed.classes()
            ? named.files.size() >= filed.files.size()
            : named.classes() > filed.classes();
    Told told = byName ? named : filed;
    boolean whole = told.files.size() == files.size();
    // One file, or rest alone, is as it is, unless it tests what files of this kind have trained.
    boolean telling =
        told.classes() > 1
            || (whole && !met.isEmpty())
            || (whole && files.size() > 1 && !RestClass.is(told.files.get(0).label()));
    if (!telling || !files.stream().allMatch(this::hasNoEvents)) {
      return Optional.empty();
    }
    refuseUnclear(files, told.by, filed.classes() > 1);
    return Optional.of(told);
  }

  private void refuseUnclear(List<Path> files, String by, boolean foldersTell) {
    boolean byName = by.equals(NAMES);
    for (Path file : files) {
      Optional<String> name = names.inName(file).map(ClassFile::label);
      Optional<String> folder = names.inFolder(file).map(ClassFile::label);
      if ((byName ? name : folder).isEmpty()) {
        throw new MiboxException(
            file
                + ": the other files' "
                + by
                + " tell their classes, but this one's does not; leave it out, or give --class-from"
                + " "
                + (byName ? "name" : "folder"));
      }
      if (foldersTell && name.isPresent() && folder.isPresent() && !name.equals(folder)) {
        throw new MiboxException(
            file
                + ": its name says "
                + name.get()
                + ", and its folder "
                + folder.get()
                + "; move it, or choose with --class-from name or --class-from folder");
      }
    }
  }

  private boolean hasNoEvents(Path file) {
    try (Recording recording = Formats.open(file, options)) {
      return recording.events().isEmpty();
    }
  }

  private Recording join(Path home, List<ClassFile> files, String by) {
    Optional<List<ClassFile>> order = RecordingOrder.of(files);
    Map<String, Long> counts =
        files.stream()
            .collect(Collectors.groupingBy(ClassFile::label, TreeMap::new, Collectors.counting()));
    List<String> notes = new ArrayList<>();
    notes.add(
        "took the classes of "
            + Text.count(files.size(), "file")
            + " from their "
            + by
            + ": "
            + Text.list(
                counts.entrySet().stream()
                    .map(e -> e.getKey() + " (" + e.getValue() + ")")
                    .toList())
            + (order.isPresent() && files.size() > 1
                ? ", in the order of the numbers in their names"
                : ""));
    if (counts.size() > 1 && counts.size() == files.size()) {
      notes.add(
          "each class is one file, so class and file are confounded: whatever else differs between"
              + " the files passes for the class");
    } else if (counts.size() > 1 && order.isEmpty()) {
      notes.add(
          "the names do not tell in which order the files were recorded, so they count as recorded"
              + " class by class; if they were not, number them in that order, through all"
              + " classes");
    }
    return JoinedRecording.of(
        files.size() == 1 ? files.get(0).file() : home,
        order.orElseGet(() -> RecordingOrder.classByClass(files)),
        options,
        notes,
        met);
  }
}
