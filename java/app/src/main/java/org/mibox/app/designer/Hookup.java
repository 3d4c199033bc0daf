package org.mibox.app.designer;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mibox.core.MiboxException;
import org.mibox.core.live.StreamInfo;
import org.mibox.graph.Model;
import org.mibox.graph.internal.access.LiveDecoder;
import org.mibox.graph.internal.access.LiveSource;

/**
 * A source as the page asks for it.
 *
 * @param cap the channels' names in order, or none for the source's own
 * @param day that of a simulated person
 * @param wanted what a source that can choose should offer
 */
record Hookup(LiveSource source, List<String> cap, int day, Optional<StreamInfo> wanted) {
  Hookup {
    if (source.speed() == 0) {
      throw new MiboxException(
          source.place() + ": the page shows it as it plays; give a speed above 0");
    }
  }

  /** From the request's {@code url}, or else from the canvas. */
  static Hookup of(Request request, Canvas canvas, Folder folder, Optional<Model> model) {
    String url = request.text("url").strip();
    LiveSource source =
        (url.isEmpty() ? canvas.source() : Optional.<LiveSource>empty())
            .orElseGet(() -> LiveSource.of(url, Map.of()));
    source.file().ifPresent(folder::resolve);
    String names = request.text("cap").strip();
    List<String> cap =
        Arrays.stream(names.split(names.matches("(?s).*[,;].*") ? "[,;\\v]" : "[\\h\\v]"))
            .map(String::strip)
            .filter(name -> !name.isEmpty())
            .toList();
    int day = request.fields().containsKey("day") ? (int) request.number("day") : 1;
    return new Hookup(
        source, cap, source.isSteerable() ? Math.max(1, day) : 1, model.map(LiveDecoder::wanted));
  }

  /** Whether a connection of the one gives what the other asks for. */
  boolean serves(Hookup other) {
    return source.isSame(other.source)
        && cap.equals(other.cap)
        && day == other.day
        && wanted.equals(other.wanted);
  }
}
