package org.mibox.app.designer;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mibox.app.files.OpenFiles;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Recording;
import org.mibox.graph.internal.access.SignalOutline;
import org.mibox.graph.internal.access.WrittenDraft;
import org.mibox.internal.text.Json;

/** Checks a draft against the chosen recordings at each keystroke, and so reads them only once. */
final class ShapeCheck {
  private record Known(Choice choice, List<Long> times, SignalOutline outline) {}

  private final Folder folder;
  private @Nullable Known known;

  ShapeCheck(Folder folder) {
    this.folder = folder;
  }

  /** The {@code signal} and any {@code problem} with it, or why it is {@code unreadable}. */
  Object answer(Request request) {
    SignalOutline outline;
    try {
      outline = outline(Choice.of(folder, request));
    } catch (MiboxException e) {
      return Json.object("unreadable", e.getMessage());
    }
    Map<String, @Nullable Object> answer =
        Json.object(
            "signal",
            Json.object(
                "channels", outline.signal().channels().size(),
                "rate", outline.signal().rate(),
                "classes", outline.classes()));
    WrittenDraft draft = request.draft().write();
    try {
      if (draft.problems().isEmpty()) {
        outline.check(draft.scenario());
      }
    } catch (MiboxException e) {
      answer.put("problem", Drafts.json(draft.traced(String.valueOf(e.getMessage()))));
    }
    return answer;
  }

  private synchronized SignalOutline outline(Choice choice) {
    List<Long> times = choice.files().stream().map(file -> file.toFile().lastModified()).toList();
    if (known == null || !known.choice().equals(choice) || !known.times().equals(times)) {
      try (OpenFiles open = choice.opener(warning -> {})) {
        List<Recording> recordings = open.open(choice.files());
        known = new Known(choice, times, new SignalOutline(recordings, choice.classes(recordings)));
      }
    }
    return known.outline();
  }
}
