package org.mibox.app.designer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mibox.app.files.Outputs;
import org.mibox.app.importer.Import;
import org.mibox.core.MiboxException;
import org.mibox.internal.Platform;
import org.mibox.internal.Text;
import org.mibox.internal.UserFiles;
import org.mibox.internal.text.Json;

/**
 * The folder that the designer was started in. Every name that the page sends passes through here.
 */
final class Folder {
  /** Where the designer keeps what is its own. */
  static final String HIDDEN = ".mibox/";

  /** As deep as study/derivatives/mibox/sub-P01/ses-1/eeg/model.json. */
  private static final int DEPTH = 7;

  private static final int MOST_FILES = 5000;
  private static final int MOST_ENTRIES = 100_000;

  /** BIDS keeps there the originals of the recordings beside it. */
  private static final String ORIGINALS = "sourcedata";

  private static final Pattern SCENARIO = Pattern.compile("(?is).*\\.ya?ml");
  private static final Pattern PAGE = Pattern.compile("(?is).*\\.html");
  private static final Pattern RECORDING =
      Pattern.compile(
          "(?is).*\\.(edf|bdf|gdf|dat|vhdr|set|mat|fif|npy|npz|cnt|ov|xdf|csv|txt)(\\.gz)?");

  private final Path root;
  private final Reports reports = new Reports(this);

  Folder(Path root) throws IOException {
    this.root = root.toRealPath();
  }

  Path root() {
    return root;
  }

  /** The same at each launch here, and it does not tell the path. */
  String id() {
    return UUID.nameUUIDFromBytes(root.toString().getBytes(UTF_8)).toString();
  }

  Reports reports() {
    return reports;
  }

  /** Refuses a name that leads outside, also through a link. */
  Path resolve(String name) {
    // Not normalised: after a link, ".." leads elsewhere than its spelling says.
    Path path = root.resolve(name);
    try {
      // Not even looked at on another drive or machine, to which Windows would send a password.
      Path existing = root.getRoot().equals(path.getRoot()) ? path : null;
      while (existing != null && !Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
        existing = existing.getParent();
      }
      if (existing != null
          && !path.equals(root)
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

  /** Whether the path stays inside, also through its links. */
  boolean holds(Path path) {
    try {
      resolve(path.toString());
      return true;
    } catch (MiboxException outside) {
      return false;
    }
  }

  /** As {@link #resolve}, and makes the folders that the file needs. */
  Path prepare(String name) {
    // Once they exist, a ".." among them could lead to a link that was not checked.
    Path file = resolve(root.relativize(resolve(name).normalize()).toString());
    try {
      Files.createDirectories(requireNonNull(file.getParent()));
    } catch (FileAlreadyExistsException e) {
      throw new MiboxException(
          name + ": cannot write: " + e.getFile() + " is no folder; rename it", e);
    } catch (IOException e) {
      throw UserFiles.failure(Path.of(name), "write", e);
    }
    return file;
  }

  /** The name by which the page knows a file. */
  String name(Path file) {
    return Platform.withSlashes(root.relativize(file));
  }

  /** The text without this folder's own path. */
  String shorten(String text) {
    return root.getParent() == null
        ? text
        : text.replace(root + File.separator, "").replace(Platform.withSlashes(root) + "/", "");
  }

  /** The scenarios, models and recordings in it, by their names, and whether there are more. */
  Object list() {
    List<Path> files = walk();
    List<String> scenarios = names(files, file -> matches(SCENARIO, file));
    List<String> models = names(files, Folder::isModel);
    List<String> recordings = names(files, file -> matches(RECORDING, file));
    return Json.object(
        "folder",
        String.valueOf(root.getFileName()),
        "scenarios",
        scenarios,
        "openvibe",
        names(files, Import::isScenario),
        "models",
        models,
        "recordings",
        recordings,
        "cut_short",
        files.size() >= MOST_ENTRIES || recordings.size() == MOST_FILES);
  }

  /** The names of its HTML files. */
  List<String> pages() {
    return names(walk(), file -> matches(PAGE, file));
  }

  private static boolean matches(Pattern pattern, Path file) {
    return pattern.matcher(file.toString()).matches();
  }

  private static boolean isModel(Path file) {
    return file.toString().endsWith(".json") && Files.isReadable(file) && Outputs.isModel(file);
  }

  /** A folder's own files come before those of the folders in it. */
  private List<String> names(List<Path> entries, Predicate<Path> kind) {
    return entries.stream()
        .filter(entry -> kind.test(entry) && Files.isRegularFile(entry, LinkOption.NOFOLLOW_LINKS))
        .limit(MOST_FILES)
        .sorted(Comparator.comparing((Path file) -> requireNonNull(file.getParent())))
        .map(this::name)
        .toList();
  }

  /** Level by level, so that the limit costs only the deepest. Folders are among them. */
  private List<Path> walk() {
    List<Path> entries = new ArrayList<>(entries(root));
    for (int i = 0; i < entries.size() && entries.size() < MOST_ENTRIES; i++) {
      Path entry = entries.get(i);
      if (entry.getNameCount() - root.getNameCount() < DEPTH
          && !entry.endsWith(ORIGINALS)
          && Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
        entries.addAll(entries(entry));
      }
    }
    return entries;
  }

  private static List<Path> entries(Path folder) {
    try (Stream<Path> listed = Files.list(folder)) {
      return listed
          .filter(entry -> !String.valueOf(entry.getFileName()).startsWith("."))
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException unreadable) {
      return List.of();
    }
  }
}
