package org.mibox.app.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.mibox.app.curve.Yardstick;
import org.mibox.app.files.BidsFolder;
import org.mibox.app.files.Outputs;
import org.mibox.core.MiboxException;
import org.mibox.graph.Classes;
import org.mibox.graph.Monitor;
import org.mibox.graph.Scenario;
import org.mibox.graph.box.Interval;
import org.mibox.internal.Platform;
import org.mibox.internal.RestClass;
import org.mibox.internal.Text;
import org.mibox.internal.UserFiles;
import org.mibox.internal.text.Json;
import org.mibox.internal.text.Suggestions;
import org.mibox.internal.text.YamlText;

/** Writes the study file that a BIDS folder stands for, so that it runs as any other does. */
public final class BidsStudy {
  private static final String MARK = "# Written by mibox compare";
  private static final List<String> USUAL = List.of("default", Yardstick.NAME, "csp-lda");

  /**
   * What the user asks for; each may be empty.
   *
   * @param scenarios of which the first is the baseline
   * @param tasks whose runs are taken together
   */
  public record Choices(
      List<String> scenarios,
      Optional<Classes> classes,
      List<String> tasks,
      Optional<Interval> window) {}

  /** What runs must share to be pooled. */
  private record Kind(String task, Map<String, List<String>> classes) {}

  private final Path root;
  private final Choices choices;
  private final Monitor monitor;

  /** For each person, the runs of each of the study's sessions. */
  private final Map<String, Map<String, List<CuedRun>>> subjects = new LinkedHashMap<>();

  private final Map<String, Object> protocols = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();

  /** Reads every recording's events. One that cannot serve is left out, with a warning. */
  public BidsStudy(Path root, Choices choices, Monitor monitor) {
    this.root = root;
    this.choices = choices;
    this.monitor = monitor;
    choices.scenarios.forEach(Scenario::find);
    List<CuedRun> runs = read(ofTasks(BidsFolder.runs(root)));
    runs.forEach(run -> subjects.put(run.run().person(), new LinkedHashMap<>()));
    byKind(runs).forEach(this::addProtocols);
    subjects.values().removeIf(Map::isEmpty);
    if (protocols.isEmpty()) {
      throw new MiboxException(
          root
              + ": no person has "
              + HoldOut.FEWEST_TRIALS
              + " trials of each "
              + (choices.classes.isPresent() ? "of these classes" : "of two known classes")
              + " in one task; "
              + census(runs)
              + "; name the cues with --classes NAME=LABEL,NAME=LABEL, or pool tasks with --tasks");
    }
    if (choices.classes.isEmpty()
        && runs.stream()
            .anyMatch(
                run -> !run.rests().isEmpty() && !run.classes().containsKey(RestClass.NAME))) {
      notes.add("Rest is no class beside two movements, unless --classes names it.");
    }
  }

  /** What was chosen, in sentences. */
  public List<String> notes() {
    return notes;
  }

  private List<BidsFolder.Run> ofTasks(List<BidsFolder.Run> all) {
    List<String> present = all.stream().map(BidsFolder.Run::task).distinct().toList();
    for (String task : choices.tasks) {
      if (!present.contains(task)) {
        throw new MiboxException(
            root
                + ": there is no task "
                + Text.quote(task)
                + "; "
                + Suggestions.offer(task, present));
      }
    }
    return all.stream()
        .filter(run -> choices.tasks.isEmpty() || choices.tasks.contains(run.task()))
        .toList();
  }

  private List<CuedRun> read(List<BidsFolder.Run> found) {
    List<CuedRun> runs = new ArrayList<>();
    for (int i = 0; i < found.size(); i++) {
      monitor.progress("reading events", i, found.size());
      try {
        runs.add(CuedRun.read(found.get(i)));
      } catch (MiboxException e) {
        monitor.warn("left out " + e.getMessage());
      }
    }
    if (runs.isEmpty()) {
      throw new MiboxException(root + ": none of its recordings can be read; the warnings say why");
    }
    return runs;
  }

  private static String census(List<CuedRun> runs) {
    Map<String, Integer> counts = new TreeMap<>();
    runs.forEach(run -> run.counts().forEach((label, n) -> counts.merge(label, n, Integer::sum)));
    List<String> commonestFirst =
        counts.entrySet().stream()
            .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
            .map(count -> count.getKey() + " (" + count.getValue() + ")")
            .toList();
    return counts.isEmpty() ? "there are no events" : "the events are " + Text.list(commonestFirst);
  }

  /** For each kind, each person's runs. */
  private Map<Kind, Map<String, List<CuedRun>>> byKind(List<CuedRun> runs) {
    Map<Kind, Map<String, List<CuedRun>>> kinds = new LinkedHashMap<>();
    List<Path> uncued = new ArrayList<>();
    for (CuedRun run : runs) {
      Map<String, List<String>> classes =
          choices.classes.map(Classes::labels).orElse(run.classes());
      // A run of left, right and rest is no run of feet and rest.
      boolean moves =
          classes.entrySet().stream()
              .anyMatch(each -> !RestClass.is(each.getKey()) && run.trials(each.getValue()) > 0);
      if (classes.size() < 2 || !moves) {
        uncued.add(run.run().file().getFileName());
        continue;
      }
      String task = choices.tasks.isEmpty() ? run.run().task() : String.join("+", choices.tasks);
      kinds
          .computeIfAbsent(new Kind(task, classes), kind -> new LinkedHashMap<>())
          .computeIfAbsent(run.run().person(), person -> new ArrayList<>())
          .add(run);
    }
    if (!uncued.isEmpty() && !kinds.isEmpty()) {
      monitor.warn(
          "left out "
              + Text.count(uncued.size(), "recording")
              + (choices.classes.isPresent()
                  ? " with no cue of these classes: "
                  : " without cues of two known classes: ")
              + Text.list(uncued));
    }
    return kinds;
  }

  private void addProtocols(Kind kind, Map<String, List<CuedRun>> people) {
    String title = (kind.task + " " + String.join("/", kind.classes.keySet())).strip();
    Map<HoldOut, Map<String, List<CuedRun>>> byHoldOut = new TreeMap<>();
    people.forEach(
        (person, runs) ->
            HoldOut.best(runs, kind.classes)
                .ifPresentOrElse(
                    best ->
                        byHoldOut
                            .computeIfAbsent(best, key -> new LinkedHashMap<>())
                            .put(person, runs),
                    () ->
                        monitor.warn(
                            "left out "
                                + title
                                + " of sub-"
                                + person
                                + ": a class has fewer than "
                                + HoldOut.FEWEST_TRIALS
                                + " trials")));
    byHoldOut.forEach(
        (holdOut, some) -> addProtocol(unused(title + ", " + holdOut.title), kind, holdOut, some));
  }

  /** Runs that spell one class in two ways make two protocols. */
  private String unused(String name) {
    String free = name;
    for (int n = 2; protocols.containsKey(free); n++) {
      free = name + " (" + n + ")";
    }
    return free;
  }

  private void addProtocol(
      String name, Kind kind, HoldOut holdOut, Map<String, List<CuedRun>> people) {
    String training = "before " + name;
    List<String> who = new ArrayList<>();
    people.forEach(
        (person, runs) -> {
          Map<String, List<CuedRun>> own = requireNonNull(subjects.get(person));
          if (holdOut == HoldOut.LAST_SESSION) {
            List<CuedRun> last = HoldOut.lastSession(runs);
            own.put(training, HoldOut.without(runs, last));
            own.put(name, last);
            who.add(person + " (" + last.get(0).run().session() + ")");
          } else {
            own.put(name, runs);
            who.add(person);
          }
        });
    protocols.put(
        name,
        holdOut == HoldOut.LAST_SESSION
            ? Json.object("train", training, "test", name, "classes", kind.classes)
            : Json.object(
                "cv",
                holdOut == HoldOut.RUNS ? "files" : "5x5",
                "sessions",
                name,
                "classes",
                kind.classes));
    notes.add(name + ": " + holdOut.description + ", for " + Text.list(who) + ".");
  }

  /** Writes it in this folder, where it replaces only one of its own kind. Returns the file. */
  public Path write(Path folder) {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new MiboxException(
          UserFiles.failure(folder, "create", e).getMessage() + "; name another folder with -o", e);
    }
    Path file = folder.resolve("bids-study.yaml");
    Outputs.checkReplaceable(file, MARK, "study that mibox wrote");
    UserFiles.replace(file, out -> out.write(yaml().getBytes(UTF_8)));
    return file;
  }

  private String yaml() {
    Path top = root.toAbsolutePath().normalize();
    List<String> lines = new ArrayList<>();
    lines.add(MARK + ", anew each time. To change it, take a copy.");
    lines.add("version: 1");
    lines.add("name: " + flow(String.valueOf(top.getFileName())));
    lines.add("data: " + flow(top.toString()));
    List<String> scenarios = choices.scenarios.isEmpty() ? USUAL : choices.scenarios;
    lines.add("scenarios: " + flow(scenarios.stream().map(BidsStudy::scenario).toList()));
    lines.add("baseline: " + flow(scenarios.get(0)));
    choices.window.ifPresent(own -> lines.add("window: " + flow(List.of(own.start(), own.end()))));
    lines.add("protocols:");
    protocols.forEach((name, protocol) -> lines.add("  " + flow(name) + ": " + flow(protocol)));
    lines.add("subjects:");
    subjects.forEach(
        (person, sessions) -> {
          lines.add("  " + flow(person) + ":");
          sessions.forEach(
              (name, runs) -> {
                lines.add("    " + flow(name) + ":");
                runs.forEach(
                    run ->
                        lines.add(
                            "      - "
                                + flow(Platform.withSlashes(root.relativize(run.run().file())))));
              });
        });
    return lines.stream().collect(joining("\n", "", "\n"));
  }

  /** The study lies elsewhere than the user stands, so a file needs its whole path. */
  private static Object scenario(String given) {
    Path file = Path.of(given);
    return Files.isRegularFile(file)
        ? Json.object("scenario", file.toAbsolutePath().toString(), "name", given)
        : given;
  }

  private static String flow(Object value) {
    return YamlText.flow(Json.item(value, "the study"));
  }
}
