package org.mibox.app.study;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.mibox.graph.Scenario;
import org.mibox.internal.Platform;
import org.mibox.internal.pool.Pool;
import org.mibox.internal.text.Item;
import org.mibox.internal.text.Json;

/** The settings by which a scenario's boxes name a pool. */
final class PoolSettings {
  private static final String NAME = "pool";
  private static final String NONE = "none";

  private PoolSettings() {}

  /** Each value but {@code none}, by its {@code box.setting}, in a scenario's JSON. */
  static Map<String, String> of(String scenario) {
    Map<String, String> found = new LinkedHashMap<>();
    if (Json.read(scenario, "a scenario", "check it") instanceof Map<?, ?> root
        && root.get("boxes") instanceof Map<?, ?> boxes) {
      collect(boxes, "", found);
    }
    return found;
  }

  /** Boxes and the settings that hold inner ones are both mappings, and alternate. */
  private static void collect(Map<?, ?> boxes, String outer, Map<String, String> found) {
    for (Map.Entry<?, ?> entry : boxes.entrySet()) {
      if (entry.getValue() instanceof Map<?, ?> box) {
        String path = outer + entry.getKey() + ".";
        if (box.get(NAME) instanceof String value && !value.equalsIgnoreCase(NONE)) {
          found.put(path + NAME, value);
        }
        for (Object setting : box.values()) {
          if (setting instanceof Map<?, ?> inner) {
            collect(inner, path, found);
          }
        }
      }
    }
  }

  /** The files that they name, and that exist. */
  static List<Path> files(String scenario) {
    return of(scenario).values().stream()
        .flatMap(value -> path(value).stream())
        .filter(Files::isRegularFile)
        .toList();
  }

  private static Optional<Path> path(String value) {
    try {
      return value.equalsIgnoreCase(NONE) || value.equalsIgnoreCase(Pool.BUNDLED)
          ? Optional.empty()
          : Optional.of(Path.of(value));
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** The scenario with all of them pointed at this file. */
  static Scenario pointed(Scenario scenario, Path pool) {
    Scenario pointed = scenario;
    for (String setting : of(scenario.toJson()).keySet()) {
      pointed = pointed.with(setting, Json.line(pool.toString()));
    }
    return pointed;
  }

  /**
   * A study's value for a setting, with a pool's file looked for in {@code folder}. A plugin may
   * mean something else by the word, so the value must look like a file, or be one.
   */
  static Item within(Path folder, String setting, Item value) {
    if (setting.toLowerCase(Locale.ROOT).endsWith("." + NAME)
        && value instanceof Item.Scalar scalar) {
      return path(scalar.text())
          .map(folder::resolve)
          .filter(
              file ->
                  Platform.withSlashes(scalar.text()).matches("(?s).*[./].*")
                      || Files.isRegularFile(file))
          .map(file -> Json.item(file.toString(), value.place()))
          .orElse(value);
    }
    return value;
  }
}
