package org.mibox.app.designer;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mibox.app.files.Outputs;
import org.mibox.core.MiboxException;
import org.mibox.internal.Text;
import org.mibox.internal.UserFiles;
import org.mibox.internal.text.Json;

/**
 * The folder that the designer was started in. Every name that the page sends passes through here.
 */
final class Folder {
  private static final int DEPTH = 4;
  private static final int MOST_FILES = 5000;
  private static final Pattern RECORDING =
      Pattern.compile("(?is).*\\.(edf|bdf|gdf|dat|vhdr|set|mat|ov|xdf|csv|txt)(\\.gz)?");

  private final Path root;

  Folder(Path root) throws IOException {
    this.root = root.toRealPath();
  }

  Path root() {
    return root;
  }

  /** Refuses a name that leads outside, also through a link. */
  Path resolve(String name) {
    // Not normalised: after a link, ".." leads elsewhere than its spelling says.
    Path path = root.resolve(name);
    try {
      Path existing = path;
      while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
        existing = requireNonNull(existing.getParent());
      }
      if (!path.equals(root)
          && existing.toRealPath().startsWith(root)
          && path.normalize().startsWith(root)) {
        return path;
      }
    } catch (IOException e) {
      throw UserFiles.failure(Path.of(name), "follow", e);
    }
    throw new MiboxException(
        Text.quote(name)
            + " is no file within the folder that the designer was started in; move it there");
  }

  /** The text without this folder's own path. */
  String shorten(String text) {
    return root.getParent() == null ? text : text.replace(root + "/", "");
  }

  /** The scenarios, models and recordings in it, by their names. */
  Object list() {
    List<Path> files = new ArrayList<>();
    collect(root, DEPTH, files);
    Function<Predicate<Path>, List<String>> names =
        kind -> files.stream().filter(kind).map(file -> root.relativize(file).toString()).toList();
    return Json.object(
        "folder",
        String.valueOf(root.getFileName()),
        "scenarios",
        names.apply(file -> file.toString().matches("(?is).*\\.ya?ml")),
        "models",
        names.apply(
            file ->
                file.toString().endsWith(".json")
                    && Files.isReadable(file)
                    && Outputs.isModel(file)),
        "recordings",
        names.apply(file -> RECORDING.matcher(file.toString()).matches()));
  }

  private void collect(Path folder, int depth, List<Path> files) {
    List<Path> entries;
    try (Stream<Path> listed = Files.list(folder)) {
      entries =
          listed
              .filter(entry -> !String.valueOf(entry.getFileName()).startsWith("."))
              .sorted()
              .toList();
    } catch (IOException | UncheckedIOException unreadable) {
      return;
    }
    entries.stream()
        .filter(entry -> Files.isRegularFile(entry, LinkOption.NOFOLLOW_LINKS))
        .limit(MOST_FILES - files.size())
        .forEach(files::add);
    if (depth > 1 && files.size() < MOST_FILES) {
      entries.stream()
          .filter(entry -> Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS))
          .forEach(entry -> collect(entry, depth - 1, files));
    }
  }
}
