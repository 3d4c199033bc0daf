package org.mibox.app.designer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.mibox.app.lab.StudyFolder;
import org.mibox.app.training.Protocol;
import org.mibox.core.MiboxException;
import org.mibox.internal.Text;
import org.mibox.internal.TextFiles;
import org.mibox.internal.UserFiles;
import org.mibox.internal.text.Json;
import org.mibox.internal.text.Yaml;
import org.mibox.internal.text.YamlText;

/** The protocols that the form opens and saves: the bundled ones, and the study's own. */
final class ProtocolFiles {
  private static final String NAME = "(?i)[^/\\\\.\\p{Cc}][^/\\\\\\p{Cc}]{0,100}\\.ya?ml";

  private final Folder folder;
  private final StudyFolder study;

  ProtocolFiles(Folder folder, StudyFolder study) {
    this.folder = folder;
    this.study = study;
  }

  /** The one in the form. */
  static Protocol of(Request request) {
    return new Protocol(Json.item(request.fields().get("protocol"), "the protocol"));
  }

  Object list() {
    return Json.object(
        "bundled",
        Protocol.bundled(),
        "files",
        study.protocolNames().stream().filter(name -> name.matches(NAME)).toList());
  }

  private Path file(String name) {
    if (!name.matches(NAME)) {
      throw new MiboxException(
          Text.quote(name) + ": a protocol's name ends in .yaml, and has no folder");
    }
    return folder.resolve(study.protocols().resolve(name).toString());
  }

  /** A code page cannot be told from the bytes, and the participant would read nonsense. */
  private static String read(Path file) {
    byte[] bytes = UserFiles.read(file, Yaml.MAX_BYTES, "protocol");
    if (TextFiles.charset(bytes).equals(UTF_8)
        && !Arrays.equals(new String(bytes, UTF_8).getBytes(UTF_8), bytes)) {
      throw new MiboxException(file + ": it is in a legacy code page; save it as UTF-8");
    }
    return TextFiles.decode(bytes);
  }

  /** A {@code file} comes with its {@code text}, which saving it will need. */
  Object open(Request request) {
    if (request.text("file").isEmpty()) {
      return Json.object("protocol", Protocol.bundled(request.text("bundled")).json(), "text", "");
    }
    String text = read(file(request.text("file")));
    return Json.object(
        "protocol", new Protocol(Yaml.document(text, request.text("file"))).json(), "text", text);
  }

  /** Replaces a file only if it still is what the page last saw. Its comments move to the top. */
  synchronized Object save(Request request) {
    String name = request.text("file");
    Path file = file(name);
    String old = Files.exists(file) ? read(file) : "";
    if (!old.isEmpty() && !old.equals(request.text("text"))) {
      throw new MiboxException(
          name
              + (request.text("text").isEmpty()
                  ? " exists already"
                  : " has changed since it was opened")
              + ", so it is kept; save under another name, or open it");
    }
    String text =
        YamlText.comments(old).values().stream()
                .map(comment -> "# " + comment + "\n")
                .collect(Collectors.joining())
            + of(request).yaml();
    study.keepProtocol(file, text);
    return Json.object("text", text);
  }
}
