package org.mibox.app.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mibox.internal.Platform;

/** Names with {@code *} and {@code ?}. They stay text, as no path on Windows may hold those. */
public final class Wildcards {
  private Wildcards() {}

  /** Whether the text holds one. */
  public static boolean in(String text) {
    return text.contains("*") || text.contains("?");
  }

  /** Where the last part of a path begins. */
  public static int nameStart(String path) {
    return Platform.withSlashes(path).lastIndexOf('/') + 1;
  }

  /** The entries of a folder that a name matches, in order. */
  public static List<Path> list(Path folder, String name) throws IOException {
    Pattern pattern =
        Pattern.compile(
            Pattern.quote(name).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q"),
            Platform.WINDOWS ? Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE : 0);
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(each -> pattern.matcher(String.valueOf(each.getFileName())).matches())
          .sorted()
          .toList();
    }
  }

  /** What a shell makes of a word: the files that it matches, or else the word itself. */
  public static List<String> expand(String word) {
    if (!in(word) || word.startsWith("-") || word.contains("://")) {
      return List.of(word);
    }
    int rest = nameStart(word.split("[*?]", 2)[0]);
    try {
      List<Path> found = List.of(Path.of(word.substring(0, rest)));
      for (String part : Platform.withSlashes(word.substring(rest)).split("/+", -1)) {
        found = below(found, part);
      }
      return found.isEmpty() ? List.of(word) : found.stream().map(Path::toString).toList();
    } catch (InvalidPathException | IOException noPattern) {
      return List.of(word);
    }
  }

  private static List<Path> below(List<Path> folders, String part) throws IOException {
    List<Path> found = new ArrayList<>();
    for (Path folder : folders) {
      if (!in(part)) {
        Stream.of(folder.resolve(part)).filter(Files::exists).forEach(found::add);
      } else if (Files.isDirectory(folder) && Files.isReadable(folder)) {
        // Each drive has a folder that only the system may list.
        list(folder, part).stream()
            .filter(e -> part.startsWith(".") || !String.valueOf(e.getFileName()).startsWith("."))
            .forEach(found::add);
      }
    }
    return found;
  }
}
