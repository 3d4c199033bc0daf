package org.mibox.io.internal.format.trials;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mibox.core.MiboxException;
import org.mibox.internal.Text;

/** Reads a file's class from its name or its folder. */
final class ClassNames {
  static final String SLOT = "{class}";

  /** A leg is here so that {@code left_leg} has two words, and is not taken for the left hand. */
  private static final List<String> KNOWN =
      List.of("left", "right", "feet", "foot", "fists", "tongue", "rest", "idle", "leg", "legs");

  private static final String EDGE =
      "(?:(?<![\\p{L}\\d])|(?![\\p{L}\\d])|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\d)(?!\\d)|(?<!\\d)(?=\\d))";

  private final List<String> labels;
  private final Pattern words;
  private final Pattern own;

  /** Knows these labels, before the usual words. */
  ClassNames(Collection<String> labels) {
    this.labels = List.copyOf(labels);
    own = anyOf(labels);
    words = anyOf(KNOWN);
  }

  private static Pattern anyOf(Collection<String> words) {
    String choices =
        words.stream()
            .sorted(Comparator.comparingInt(String::length).reversed())
            .map(Pattern::quote)
            .collect(Collectors.joining("|"));
    return Pattern.compile(
        words.isEmpty() ? "(?!)" : EDGE + "(?iu:(" + choices + ")(?:[-_ ]?hand)?)" + EDGE);
  }

  /** The class that a known word in the file's name tells. */
  Optional<ClassFile> inName(Path file) {
    String stem = stem(file);
    // A number in a name is far more often the trial's than a class's.
    return word(stem)
        .filter(found -> !found.group(1).matches("\\d+"))
        .map(
            found ->
                new ClassFile(
                    file,
                    label(found.group(1)),
                    parent(file),
                    stem.substring(0, found.start()) + " " + stem.substring(found.end())));
  }

  /** The same of its folder, or of the one above. */
  Optional<ClassFile> inFolder(Path file) {
    String below = stem(file);
    Path folder = parent(file);
    for (int level = 0; level < 2; level++) {
      String name = name(folder);
      Optional<MatchResult> found = word(name);
      if (found.isPresent()) {
        String rest = name.substring(0, found.get().start()) + name.substring(found.get().end());
        return Optional.of(
            new ClassFile(file, label(found.get().group(1)), parent(folder), rest + "/" + below));
      }
      below = name + "/" + below;
      folder = parent(folder);
    }
    return Optional.empty();
  }

  private Optional<MatchResult> word(String name) {
    List<MatchResult> found = own.matcher(name).results().toList();
    if (found.isEmpty()) {
      found = words.matcher(name).results().toList();
    }
    return found.stream().map(each -> label(each.group(1))).distinct().count() == 1
        ? Optional.of(found.get(0))
        : Optional.empty();
  }

  private String label(String word) {
    return labels.stream()
        .filter(word::equalsIgnoreCase)
        .findFirst()
        .orElseGet(() -> word.toLowerCase(Locale.ROOT).replace("foot", "feet"));
  }

  /** The class as {@code --class-from} says to find it. */
  ClassFile byRule(Path file, String rule) {
    if (rule.equalsIgnoreCase("folder")) {
      return new ClassFile(file, name(parent(file)), parent(parent(file)), stem(file));
    }
    if (!rule.equalsIgnoreCase("name")) {
      return byPattern(file, rule);
    }
    return inName(file)
        .orElseGet(
            () -> {
              String stem = stem(file);
              String letters = stem.replaceAll("[^\\p{L}\\p{M}]+", " ").strip().replace(' ', '_');
              return letters.isEmpty()
                  ? new ClassFile(file, stem, parent(file), "")
                  : new ClassFile(file, letters, parent(file), stem.replaceAll("\\D+", " "));
            });
  }

  private static ClassFile byPattern(Path file, String pattern) {
    int slot = pattern.indexOf(SLOT);
    String after = pattern.substring(slot + SLOT.length());
    Pattern whole =
        Pattern.compile(
            wildcards(pattern.substring(0, slot))
                + (after.startsWith("*") ? "(\\p{L}+|\\d+)" : "([^/]+?)")
                + wildcards(after));
    Path home = parent(file);
    String folders = "";
    for (long level = pattern.chars().filter(c -> c == '/').count(); level > 0; level--) {
      folders = name(home) + "/" + folders;
      home = parent(home);
    }
    String bare = folders + stem(file);
    for (String path : List.of(bare, folders + name(file))) {
      Matcher found = whole.matcher(path);
      if (found.matches() && found.end(1) <= bare.length()) {
        String rest = bare.substring(0, found.start(1)) + " " + bare.substring(found.end(1));
        return new ClassFile(file, found.group(1), home, rest);
      }
    }
    throw new MiboxException(
        file
            + ": its name does not fit --class-from "
            + Text.quote(pattern)
            + "; change the pattern, or leave the file out");
  }

  private static String wildcards(String text) {
    return Arrays.stream(text.split("\\*", -1))
        .map(Pattern::quote)
        .collect(Collectors.joining("[^/]*"));
  }

  private static Path parent(Path path) {
    Path parent = path.resolve("..").normalize();
    return parent.toString().isEmpty() ? Path.of(".") : parent;
  }

  private static String name(Path path) {
    return Objects.toString(path.toAbsolutePath().normalize().getFileName(), "");
  }

  private static String stem(Path file) {
    return name(file).replaceFirst("(?i)\\.[a-z][^.]*(\\.gz)?$", "");
  }
}
