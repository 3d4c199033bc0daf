package org.mibox.app.designer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mibox.core.MiboxException;
import org.mibox.internal.Text;
import org.mibox.internal.UserFiles;
import org.mibox.internal.text.Json;

/**
 * What is on each tab's canvas, kept across restarts. Every version has an id of its own and names
 * those that it replaces, so two tabs that edit one draft end with one each.
 */
final class KeptDrafts {
  private static final String FOLDER = Folder.HIDDEN + "drafts/";
  private static final Pattern ID = Pattern.compile("[0-9a-z-]{1,64}");

  private final Folder folder;

  KeptDrafts(Folder folder) {
    this.folder = folder;
  }

  /** Of drafts that hold no unsaved work, only the last is worth keeping. */
  synchronized Object keep(Request request) {
    String id = request.text("id");
    byte[] bytes = Json.line(request.fields()).getBytes(UTF_8);
    UserFiles.replace(folder.prepare(name(id)), out -> out.write(bytes));
    Stream.concat(
            request.texts("replaces").stream(),
            all().stream()
                .filter(kept -> !kept.text("unsaved").equals("true"))
                .map(kept -> kept.text("id")))
        .filter(older -> !older.equals(id))
        .forEach(older -> folder.resolve(name(older)).toFile().delete());
    return Map.of();
  }

  /** Each as the page sent it. */
  synchronized Object list() {
    return all().stream().map(Request::fields).toList();
  }

  private static String name(String id) {
    if (!ID.matcher(id).matches()) {
      throw new MiboxException(Text.quote(id) + " is no draft's id");
    }
    return FOLDER + id + ".json";
  }

  private List<Request> all() {
    try (Stream<Path> files = Files.list(folder.resolve(FOLDER))) {
      return files.flatMap(file -> read(String.valueOf(file.getFileName())).stream()).toList();
    } catch (IOException | UncheckedIOException | MiboxException none) {
      return List.of();
    }
  }

  /** A damaged file is left alone, and must not cost the others. */
  private Optional<Request> read(String file) {
    try {
      byte[] bytes = UserFiles.read(folder.resolve(FOLDER + file), Request.MOST_BYTES, "draft");
      return Optional.of(Request.of(Json.read(new String(bytes, UTF_8), file, "remove it")))
          .filter(kept -> name(kept.text("id")).equals(FOLDER + file));
    } catch (MiboxException damaged) {
      return Optional.empty();
    }
  }
}
