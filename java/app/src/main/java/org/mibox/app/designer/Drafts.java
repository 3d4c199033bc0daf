package org.mibox.app.designer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.mibox.app.files.ReadingOptions;
import org.mibox.app.importer.Import;
import org.mibox.core.MiboxException;
import org.mibox.graph.Scenario;
import org.mibox.graph.internal.access.BoxCatalog;
import org.mibox.graph.internal.access.ScenarioDraft;
import org.mibox.graph.internal.access.WrittenDraft;
import org.mibox.internal.Bundled;
import org.mibox.internal.Text;
import org.mibox.internal.TextFiles;
import org.mibox.internal.UserFiles;
import org.mibox.internal.text.Json;
import org.mibox.internal.text.Yaml;

/** What the canvas needs: the boxes on offer, and scenarios opened, checked and saved. */
final class Drafts {
  /** The id of what flows into a graph. */
  static final String INPUT = "input";

  private final Folder folder;

  Drafts(Folder folder) {
    this.folder = folder;
  }

  Object catalog() {
    return Json.object(
        "boxes", BoxCatalog.installed().forms(),
        "bundled", Scenario.bundled(),
        "reading", ReadingOptions.form(),
        "folder_id", folder.id());
  }

  private static Object json(
      List<ScenarioDraft.Part> parts, String prefix, Map<String, ScenarioDraft.Point> places) {
    return parts.stream()
        .map(
            part -> {
              String path = prefix + part.id();
              Map<String, Object> inner = new LinkedHashMap<>();
              part.inner().forEach((name, held) -> inner.put(name, json(held, path + ".", places)));
              Map<String, @Nullable Object> box =
                  Json.object(
                      "id", part.id(),
                      "type", part.type(),
                      "from", part.from(),
                      "note", part.note(),
                      "settings", part.settings(),
                      "inner", inner);
              place(box, "at", places.get(path));
              place(box, "origin", places.get(path + "." + INPUT));
              return box;
            })
        .toList();
  }

  private static void place(
      Map<String, @Nullable Object> json, String key, ScenarioDraft.@Nullable Point point) {
    if (point != null) {
      json.put(key, Json.object("x", point.x(), "y", point.y()));
    }
  }

  static Object json(ScenarioDraft.Problem problem) {
    return Json.object("path", problem.path(), "message", problem.message());
  }

  /**
   * A {@code file}, with the stamp that saving it will need; a {@code bundled} scenario; or an
   * import of the files in {@code openvibe}.
   */
  Object open(Request request) {
    if (!request.texts("openvibe").isEmpty()) {
      return imported(request.texts("openvibe").stream().map(folder::resolve).toList());
    }
    String name = request.text("file");
    byte[] bytes =
        name.isEmpty()
            ? Bundled.text(
                    "mibox/scenarios/"
                        + request.text("bundled").replaceAll("[^\\w-]", "")
                        + ".yaml")
                .orElseThrow(() -> new MiboxException("there is no such bundled scenario"))
                .getBytes(UTF_8)
            : read(folder.resolve(name));
    ScenarioDraft draft =
        ScenarioDraft.read(
            TextFiles.decode(bytes), name.isEmpty() ? request.text("bundled") : name);
    return Json.object("stamp", stamp(bytes), "draft", json(draft));
  }

  private Object imported(List<Path> files) {
    Import imported = new Import(files, Optional.empty(), folder::holds);
    Map<String, @Nullable Object> notes = imported.json();
    notes.put("untrained", folder.shorten(imported.whyUntrained()));
    return Json.object("stamp", "", "draft", json(imported.scenario()), "imported", notes);
  }

  private static Object json(ScenarioDraft draft) {
    Map<String, @Nullable Object> json =
        Json.object(
            "name", draft.name(),
            "description", draft.description(),
            "note", draft.note(),
            "boxes", json(draft.boxes(), "", draft.places()));
    place(json, "origin", draft.places().get(INPUT));
    return json;
  }

  private static byte[] read(Path file) {
    return UserFiles.read(file, Yaml.MAX_BYTES, "scenario");
  }

  private static String stamp(byte[] bytes) {
    return UUID.nameUUIDFromBytes(bytes).toString();
  }

  static Object check(Request request) {
    WrittenDraft written = request.draft().write();
    return Json.object(
        "yaml", written.yaml(), "problems", written.problems().stream().map(Drafts::json).toList());
  }

  /** Replaces a file only if it still is what the page last saw, or what it is to become. */
  synchronized Object save(Request request) {
    String name = request.text("file");
    Path file = folder.resolve(name);
    String yaml = request.draft().write().yaml();
    byte[] bytes = yaml.getBytes(UTF_8);
    if (!name.matches("(?is).*\\.ya?ml")) {
      throw new MiboxException(Text.quote(name) + ": a scenario's name ends in .yaml");
    } else if (Files.exists(file)
        && !List.of(request.text("stamp"), stamp(bytes)).contains(stamp(read(file)))) {
      throw new MiboxException(
          name
              + (request.text("stamp").isEmpty()
                  ? " exists already"
                  : " has changed since it was opened")
              + ", so it is kept; save under another name, or open it");
    }
    UserFiles.replace(file, out -> out.write(bytes));
    return Json.object("stamp", stamp(bytes), "yaml", yaml);
  }
}
