package org.mibox.app.designer;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mibox.app.lab.Participant;
import org.mibox.app.lab.PastRun;
import org.mibox.app.lab.RunFiles;
import org.mibox.app.lab.StudyFolder;
import org.mibox.app.training.Decoders;
import org.mibox.app.training.Protocol;
import org.mibox.app.training.Reviewer;
import org.mibox.app.training.Series;
import org.mibox.core.MiboxException;
import org.mibox.graph.Scenario;
import org.mibox.internal.Text;
import org.mibox.internal.text.Json;
import org.mibox.internal.text.Suggestions;

/** What the page can ask about participants. */
final class StudyRoutes {
  private final Folder folder;
  private final StudyFolder study;
  private final ProtocolFiles protocols;
  private final Reviewer reviewer;
  private final Predicate<RunFiles> isOpen;
  private final Queue<String> lateWarnings = new ConcurrentLinkedQueue<>();

  /** {@code isOpen} tells a run that is still being written. */
  StudyRoutes(Folder folder, Reviewer reviewer, Predicate<RunFiles> isOpen) {
    this.folder = folder;
    this.reviewer = reviewer;
    this.isOpen = isOpen;
    study = new StudyFolder(folder.root(), path -> folder.resolve(path.toString()));
    protocols = new ProtocolFiles(folder, study);
  }

  Object answer(String route, Request request) {
    return switch (route) {
      case "participants" ->
          Json.object(
              "codes", study.codes(), "protocols", protocols.list(), "form", Protocol.form());
      case "add-participant" -> Json.object("code", study.add(request.text("code")).code());
      case "participant" -> describe(who(request));
      case "keep-settings" -> {
        who(request).keepSettings(Request.of(request.fields().get("settings")).fields());
        yield Map.of();
      }
      case "keep-notes" -> keepNotes(request);
      case "open-protocol" -> protocols.open(request);
      case "save-protocol" -> protocols.save(request);
      case "check-protocol" -> check(request);
      default -> throw new MiboxException("there is no route " + Text.quote(route));
    };
  }

  private Participant who(Request request) {
    return study.participant(request.text("code"));
  }

  private Object describe(Participant who) {
    List<String> warnings = new ArrayList<>();
    List<PastRun> runs = who.runs(warnings::add);
    List<Object> told =
        runs.stream()
            .filter(run -> !isOpen.test(run.files()))
            .map(run -> describe(run, warnings))
            .toList();
    Map<?, ?> settings = orEmpty(who::settings, warnings);
    for (String late = lateWarnings.poll(); late != null; late = lateWarnings.poll()) {
      warnings.add(late);
    }
    return Json.object(
        "code",
        who.code(),
        "today",
        who.today(runs, ZonedDateTime.now(ZoneId.systemDefault())),
        "last_day",
        who.lastDay(),
        "settings",
        settings,
        "notes",
        who.notes(),
        "runs",
        told,
        "warnings",
        warnings);
  }

  /** One damaged file must not lock a participant out. */
  private static Map<?, ?> orEmpty(Supplier<Map<?, ?>> read, List<String> warnings) {
    try {
      return read.get();
    } catch (MiboxException e) {
      warnings.add(String.valueOf(e.getMessage()));
      return Map.of();
    }
  }

  private Object describe(PastRun run, List<String> warnings) {
    RunFiles files = run.files();
    Map<Object, @Nullable Object> json = new LinkedHashMap<>(run.facts());
    json.putAll(
        Json.object(
            "day",
            files.day(),
            "run",
            files.run(),
            "stem",
            files.stem(),
            "reviewing",
            reviewer.review(run, lateWarnings::add),
            "review",
            orEmpty(run::review, warnings),
            "recording",
            named(files.recording()),
            "start_model",
            named(files.startModel()),
            "model",
            named(files.model()),
            "report",
            named(files.report())));
    return json;
  }

  private @Nullable String named(Path file) {
    return Files.exists(file) ? folder.name(file) : null;
  }

  /** Notes that were changed elsewhere meanwhile stay, above the new ones. */
  private synchronized Object keepNotes(Request request) {
    Participant who = who(request);
    String stored = who.notes();
    String typed = request.text("notes");
    String notes =
        stored.equals(request.text("before")) || stored.equals(typed) || stored.isBlank()
            ? typed
            : stored.stripTrailing() + "\n\n" + typed;
    who.keepNotes(notes);
    return Json.object("notes", notes);
  }

  private Object check(Request request) {
    try {
      Protocol protocol = ProtocolFiles.of(request);
      List<PastRun> runs =
          request.text("code").isEmpty() ? List.of() : who(request).runs(warning -> {});
      scenario(protocol);
      return Json.object(
          "protocol",
          protocol.json(),
          "minutes",
          protocol.minutes(),
          "latest",
          Decoders.latest(runs, protocol).map(run -> run.files().stem()).orElse(null));
    } catch (MiboxException e) {
      return Json.object("problem", e.getMessage());
    }
  }

  private Scenario scenario(Protocol protocol) {
    String name = protocol.scenario();
    if (name.matches("(?is).*\\.ya?ml")) {
      return Scenario.read(folder.resolve(name));
    } else if (!Scenario.bundled().contains(name)) {
      throw new MiboxException(
          "the protocol: there is no scenario "
              + Text.quote(name)
              + "; "
              + Suggestions.offer(name, Scenario.bundled()));
    }
    return Scenario.bundled(name);
  }

  /**
   * The {@code decoder} is {@code trained}, {@code pool} or {@code canvas}; or else the {@code
   * model}, or their latest.
   */
  Series.Order order(Request request, Canvas canvas, Hookup hookup) {
    hookup
        .source()
        .recording()
        .filter(name -> study.holds(folder.resolve(name)))
        .ifPresent(
            name -> {
              throw new MiboxException(
                  name
                      + ": it is in the study already, and would be there twice; play it under"
                      + " Live");
            });
    Participant who = who(request);
    Protocol protocol = ProtocolFiles.of(request);
    double day = request.number("day");
    if (day != who.lastDay() + 1 && (day != who.lastDay() || day == 0)) {
      throw new MiboxException(
          who.code()
              + "'s last day is "
              + who.lastDay()
              + "; choose them again, and then that day or the next");
    }
    String decoder = request.text("decoder");
    Decoders.Start start =
        switch (decoder) {
          case "pool" -> Decoders.Start.POOL;
          case "trained", "canvas" -> Decoders.Start.TRAINED;
          default -> Decoders.Start.LATEST;
        };
    Optional<Path> model =
        Optional.of(request.text("model")).filter(name -> !name.isEmpty()).map(folder::resolve);
    return new Series.Order(
        who,
        (int) day,
        protocol,
        decoder.equals("canvas") ? canvas.scenario() : scenario(protocol),
        start,
        model,
        canvas.sinks());
  }
}
