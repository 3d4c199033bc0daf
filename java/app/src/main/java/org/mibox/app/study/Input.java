package org.mibox.app.study;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.mibox.app.files.Wildcards;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Recording;
import org.mibox.internal.UserFiles;
import org.mibox.internal.text.Item;
import org.mibox.internal.text.PlacedException;
import org.mibox.io.ReadOptions;
import org.mibox.io.Recordings;
import org.mibox.io.internal.access.RecordingFiles;

/**
 * A recording of a study.
 *
 * @param file whose last part may hold {@code *} and {@code ?}
 * @param labels this file's own labels for each class; empty if it has the study's
 * @param options how to read it
 */
public record Input(String file, Map<String, List<String>> labels, Map<String, String> options) {
  /** Those options that name a file. */
  private static final Set<String> FILE_OPTIONS = Set.of("labels", "events");

  /** Reads one entry of a session, for a subject. */
  static Input read(Item item, Path folder, String subject) {
    Function<Item, String> path =
        name ->
            PlacedException.at(
                name.place(),
                () -> within(folder, Fields.text(name).replace("{subject}", subject)));
    if (!(item instanceof Item.Mapping entry) || entry.get("subject").isPresent()) {
      return new Input(path.apply(item), Map.of(), Map.of());
    }
    Map<String, String> options = new TreeMap<>();
    for (Item.Entry option : entry.entries()) {
      String key = option.key().text().toLowerCase(Locale.ROOT);
      if (!key.equals("file") && !key.equals("classes")) {
        String value =
            FILE_OPTIONS.contains(key)
                ? path.apply(option.value())
                : String.join(",", Fields.distinctTexts(option.value()));
        PlacedException.at(option.key().place(), () -> ReadOptions.DEFAULT.with(key, value));
        options.put(key, value);
      }
    }
    return new Input(
        path.apply(
            entry.get("file").orElseThrow(() -> entry.fault("this entry has no \"file\"; add it"))),
        entry.get("classes").map(Fields::labels).orElse(Map.of()),
        options);
  }

  private static String within(Path folder, String file) {
    int start = Wildcards.nameStart(file);
    if (!Wildcards.in(file.substring(start))) {
      return folder.resolve(file).toString();
    }
    String parent = folder.resolve(file.substring(0, start)).toString();
    return new File(parent.isEmpty() ? null : parent, file.substring(start)).getPath();
  }

  /** The recordings that it names, in order of name. */
  List<Path> recordings() {
    List<Path> matches = present();
    if (matches.isEmpty()) {
      throw new MiboxException(file + ": no file matches; check the path");
    }
    return matches;
  }

  /** The same, but a wildcard may match nothing. */
  List<Path> present() {
    int start = Wildcards.nameStart(file);
    if (new File(file).exists() || !Wildcards.in(file.substring(start))) {
      return List.of(Path.of(file));
    }
    Path folder = Path.of(file.substring(0, start));
    try {
      return Wildcards.list(folder, file.substring(start));
    } catch (IOException e) {
      throw UserFiles.failure(folder, "list", e);
    }
  }

  /** Every file that its recordings are read from. */
  List<Path> sources() {
    List<Path> sources = new ArrayList<>();
    for (Path path : recordings()) {
      try (Recording recording = open(path)) {
        sources.addAll(RecordingFiles.sources(recording));
      }
    }
    return sources;
  }

  /** One of its recordings, with the labels that the study's classes have. */
  Recording labelled(Recording recording, Map<String, List<String>> classes) {
    return labels.isEmpty() ? recording : new Relabelled(recording, labels, classes);
  }

  Recording open(Path recording) {
    ReadOptions all = ReadOptions.DEFAULT;
    for (Map.Entry<String, String> option : options.entrySet()) {
      all = all.with(option.getKey(), option.getValue());
    }
    return Recordings.open(recording, all);
  }
}
