package org.mibox.io.internal.format.trials;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.mibox.internal.NumberOrder;

/** The order in which files were recorded, where their names tell it. */
final class RecordingOrder {
  /** A date with its year first and a time of day, or Unix time. */
  private static final Pattern MOMENT =
      Pattern.compile(
          "(?<!\\d)(20\\d\\d\\D?[01]\\d\\D?[0-3]\\d\\D{0,2}[0-2]\\d\\D?[0-5]\\d(\\D?[0-5]\\d)?"
              + "|1\\d{9}(\\d{3}){0,3})(?!\\d)");

  private RecordingOrder() {}

  /** By a time in every name, or else by numbers that run on through the classes. */
  static Optional<List<ClassFile>> of(List<ClassFile> files) {
    if (files.stream().allMatch(file -> !moment(file).isEmpty())) {
      return by(files, RecordingOrder::moment);
    }
    boolean alike =
        files.stream().map(file -> numbered(file).replaceAll("\\d+", "0")).distinct().count() == 1;
    return alike ? by(files, RecordingOrder::numbered) : Optional.empty();
  }

  private static String moment(ClassFile file) {
    return MOMENT
        .matcher(file.rest())
        .results()
        .map(MatchResult::group)
        .findFirst()
        .orElse("")
        .replaceAll("\\D", "");
  }

  private static String numbered(ClassFile file) {
    return NumberOrder.padded(
        file.rest().toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]+", " ").strip());
  }

  /** Two classes that share a number are counted apart, which tells nothing of their order. */
  private static Optional<List<ClassFile>> by(
      List<ClassFile> files, Function<ClassFile, String> key) {
    Map<String, ClassFile> sorted = new TreeMap<>();
    files.forEach(file -> sorted.put(key.apply(file), file));
    return sorted.size() == files.size()
        ? Optional.of(List.copyOf(sorted.values()))
        : Optional.empty();
  }

  /** The order that flatters no score: one that mixed the classes would hide a drift. */
  static List<ClassFile> classByClass(List<ClassFile> files) {
    return files.stream()
        .sorted(Comparator.comparing(ClassFile::label).thenComparing(RecordingOrder::numbered))
        .toList();
  }
}
