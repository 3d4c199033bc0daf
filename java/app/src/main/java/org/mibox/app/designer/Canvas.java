package org.mibox.app.designer;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.mibox.core.MiboxException;
import org.mibox.graph.Scenario;
import org.mibox.graph.internal.access.LiveSink;
import org.mibox.graph.internal.access.LiveSource;
import org.mibox.graph.internal.access.ScenarioDraft;
import org.mibox.graph.internal.access.WrittenDraft;

/**
 * The scenario on the canvas, as a request brings it, and the sources and sinks that stand on it.
 */
final class Canvas {
  private static final String PLACE = "the canvas";
  private static final Pattern LINE = Pattern.compile(PLACE + ":\\d+: (?=box )");

  private final Folder folder;
  private final ScenarioDraft draft;

  Canvas(Request request, Folder folder) {
    this.folder = folder;
    draft = request.draft();
  }

  /** The canvas has no lines, so a message about one of its boxes begins with the box. */
  static String withoutLines(String messages) {
    return LINE.matcher(messages).replaceAll("");
  }

  /** Refuses one that is not finished. */
  Scenario scenario() {
    WrittenDraft written = draft.write();
    if (!written.problems().isEmpty()) {
      throw new MiboxException(
          "the scenario on the canvas is not finished: " + written.problems().get(0).message());
    }
    return Scenario.parse(written.yaml(), PLACE);
  }

  /** A source or a sink on an unfinished canvas is an error, as it would otherwise be ignored. */
  private Optional<Scenario> scenarioWith(String suffix) {
    return draft.boxes().stream().anyMatch(box -> box.type().endsWith(suffix))
        ? Optional.of(scenario())
        : Optional.empty();
  }

  Optional<LiveSource> source() {
    return scenarioWith("-source").flatMap(LiveSource::of);
  }

  /** Only these run. A model's own may have been taken off the canvas since it was trained. */
  List<LiveSink> sinks() {
    List<LiveSink> drawn = scenarioWith("-sink").map(LiveSink::of).orElse(List.of());
    drawn.forEach(sink -> sink.file().ifPresent(folder::resolve));
    return drawn;
  }
}
