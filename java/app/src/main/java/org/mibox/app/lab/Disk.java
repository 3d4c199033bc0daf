package org.mibox.app.lab;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mibox.internal.TextFiles;
import org.mibox.internal.UserFiles;
import org.mibox.internal.text.Json;

/** The small files of a study, each written whole or not at all. */
final class Disk {
  private static final int MOST_BYTES = 16 << 20;

  private Disk() {}

  static void makeFolder(Path folder) {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw UserFiles.failure(folder, "create", e);
    }
  }

  /** The names in a folder, in order; none if it is not there. */
  static List<String> names(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.map(entry -> String.valueOf(entry.getFileName())).sorted().toList();
    } catch (IOException e) {
      throw UserFiles.failure(folder, "list", e);
    }
  }

  /** Empty if the file is not there. */
  static String text(Path file) {
    return Files.exists(file) ? TextFiles.read(file, MOST_BYTES, "study's text file") : "";
  }

  /** Empty if the file is not there. */
  static Map<?, ?> json(Path file) {
    return Files.exists(file)
            && Json.read(text(file), file.toString(), "restore or remove it")
                instanceof Map<?, ?> map
        ? map
        : Map.of();
  }

  static void write(Path file, String text) {
    makeFolder(file.resolveSibling(""));
    UserFiles.replace(file, out -> out.write(text.getBytes(UTF_8)));
  }

  static void writeJson(Path file, Object value) {
    write(file, Json.indented(value) + "\n");
  }

  /** One line of a table. */
  static String row(Object... cells) {
    return Arrays.stream(cells)
        .map(cell -> cell.toString().replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " "))
        .collect(Collectors.joining("\t", "", "\n"));
  }

  /**
   * Adds a row to a table to which the lab may have added columns, unless its first cell is there.
   */
  static void addRow(Path file, List<String> headings, List<String> cells) {
    String old = text(file);
    String table = old.isBlank() ? row(headings.toArray()) : old.replaceFirst("\\R*\\z", "\n");
    if (table.lines().noneMatch(line -> line.split("\t", -1)[0].strip().equals(cells.get(0)))) {
      Object[] row =
          Arrays.stream(table.lines().findFirst().orElseThrow().split("\t", -1))
              .map(heading -> headings.indexOf(heading.strip()))
              .map(column -> column < 0 ? "n/a" : cells.get(column))
              .toArray();
      write(file, table + row(row));
    }
  }
}
