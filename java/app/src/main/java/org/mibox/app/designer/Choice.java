package org.mibox.app.designer;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.mibox.app.files.OpenFiles;
import org.mibox.app.files.ReadingOptions;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Classes;

/**
 * The recordings that a request chooses, and how to read them.
 *
 * @param flags of {@link ReadingOptions}
 * @param classes as typed; blank for the conventional ones
 */
record Choice(List<Path> files, List<String> flags, String classes) {
  /** Checks all that needs no file opened. */
  static Choice of(Folder folder, Request request) {
    List<Path> files = request.texts("files").stream().map(folder::resolve).toList();
    if (files.isEmpty() || files.stream().anyMatch(Files::isDirectory)) {
      throw new MiboxException(
          "choose at least one recording" + (files.isEmpty() ? "" : ", and no folder"));
    }
    Choice choice =
        new Choice(
            files,
            ReadingOptions.of(request.textsByKey("reading"), folder::resolve).flags(),
            request.text("classes"));
    choice.given();
    return choice;
  }

  OpenFiles opener(Consumer<String> warnings) {
    return new OpenFiles(ReadingOptions.parse(flags), given().orElse(null), warnings);
  }

  Classes classes(List<Recording> recordings) {
    return given().orElseGet(() -> Classes.conventional(recordings));
  }

  private Optional<Classes> given() {
    return Optional.of(classes).filter(text -> !text.isBlank()).map(Classes::parse);
  }
}
