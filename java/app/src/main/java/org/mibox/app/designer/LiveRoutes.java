package org.mibox.app.designer;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.mibox.app.pieces.Piece;
import org.mibox.core.MiboxException;
import org.mibox.graph.Model;
import org.mibox.graph.internal.access.LiveSource;
import org.mibox.internal.Text;
import org.mibox.internal.text.Json;

/** What the page can ask of a source. There is one session at a time. */
final class LiveRoutes implements AutoCloseable {
  private final Folder folder;
  private final AtomicReference<@Nullable Session> session = new AtomicReference<>();

  LiveRoutes(Folder folder) {
    this.folder = folder;
  }

  Object answer(String route, Request request) {
    return switch (route) {
      case "live" -> session().state((long) request.number("known"));
      case "record" -> record();
      default -> {
        act(route, request);
        yield Map.of();
      }
    };
  }

  private void act(String route, Request request) {
    switch (route) {
      case "connect" -> connect(request);
      case "disconnect" -> {
        requireNoRecording();
        disconnect();
      }
      case "cue" -> session().cue(request.text("class"), request.number("at"));
      case "imagine" -> session().imagine(request.text("class"));
      case "finish" -> session().finishRecording();
      default -> throw new MiboxException("there is no route " + Text.quote(route));
    }
  }

  private Session session() {
    return Optional.ofNullable(session.get())
        .orElseThrow(() -> new MiboxException("no source is connected"));
  }

  private void requireNoRecording() {
    if (Optional.ofNullable(session.get()).filter(Session::isRecording).isPresent()) {
      throw new MiboxException(
          "a calibration is being recorded; stop it in its own tab, or wait 10 s if that is"
              + " closed");
    }
  }

  private synchronized void connect(Request request) {
    requireNoRecording();
    LiveSource source = LiveSource.of(request.text("url").strip(), Map.of());
    source.file().ifPresent(folder::resolve);
    Optional<Model> model =
        Optional.of(request.text("model"))
            .filter(name -> !name.isEmpty())
            .map(name -> Piece.read("feedback", name).after(Model.read(folder.resolve(name))));
    disconnect();
    session.set(new Session(source, model));
  }

  private synchronized Object record() {
    requireNoRecording();
    String name =
        "calibration-"
            + LocalDateTime.now(ZoneId.systemDefault())
                .format(DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT))
            + ".xdf";
    session().record(folder.resolve(name));
    return Json.object("file", name);
  }

  private void disconnect() {
    Optional.ofNullable(session.getAndSet(null)).ifPresent(Session::close);
  }

  @Override
  public void close() {
    disconnect();
  }
}
