package org.mibox.app.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mibox.app.files.OpenFiles;
import org.mibox.app.files.ReadingOptions;
import org.mibox.app.report.ScoreJson;
import org.mibox.app.terminal.ScoreReport;
import org.mibox.app.terminal.Table;
import org.mibox.app.terminal.Terminal;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Classes;
import org.mibox.graph.Decision;
import org.mibox.graph.Learning;
import org.mibox.graph.Model;
import org.mibox.graph.Scores;
import org.mibox.internal.text.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Decide on recordings, with a trained model or with no calibration.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "",
      "Channels are matched by name. For example:",
      "  mibox predict s007.json S007R12.edf",
      "  mibox predict default day1.edf day2.edf --learn --save me.json"
    })
final class PredictCommand implements Runnable {
  private final Terminal terminal;

  @Mixin ReadingOptions reading;
  @Mixin CommonOptions common;

  @Spec CommandSpec spec;
  @Mixin LearningOptions learning;

  @Parameters(index = "0", paramLabel = "MODEL|SCENARIO", description = StartingPoint.HELP)
  String modelOrScenario;

  @Parameters(index = "1..*", arity = "1..*", paramLabel = "FILE", description = "Recordings.")
  List<Path> files;

  @Mixin ModelOptions modelOptions;

  @Option(
      names = "--sliding",
      order = 2,
      paramLabel = "SECONDS",
      converter = Converters.ToNumber.class,
      description = "Decide this often on the latest window, and ignore cues.")
  @Nullable Double step;

  PredictCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    learning.check(spec, step != null);
    StartingPoint start = StartingPoint.of(modelOrScenario, modelOptions);
    Classes sought = start.trained().map(Model::classes).orElse(modelOptions.classes);
    try (OpenFiles open = new OpenFiles(reading, sought, terminal::warn)) {
      List<Recording> recordings =
          step == null || learning.learn ? open.open(files) : open.openUncued(files);
      Classes classes = start.classes(recordings);
      List<Decision> decisions =
          learning.learn
              ? learn(start.modelFor(recordings, classes, terminal), recordings)
              : decide(start, classes, recordings);
      Optional<Scores> scores = Scores.of(decisions);
      if (common.json) {
        Map<String, @Nullable Object> json =
            scores
                .map(ScoreJson::of)
                .orElseGet(() -> Json.object("classes", classes.names(), "accuracy", null));
        json.put("trials", decisions.stream().map(PredictCommand::json).toList());
        json.put("simulated", open.anySimulated());
        terminal.json(json);
      } else {
        print(decisions, classes.names());
        terminal.line(open.anySimulated() ? "(simulated data)" : "");
        scores.ifPresent(known -> ScoreReport.print(known, terminal));
      }
    }
  }

  /** With no model, each recording starts as a stream of it alone would. */
  private List<Decision> decide(StartingPoint start, Classes classes, List<Recording> recordings) {
    Double every = step;
    if (every == null && start.trained().isPresent()) {
      return start.trained().get().predict(recordings, terminal);
    }
    return each(
        recordings,
        recording -> {
          Model model = start.modelFor(List.of(recording), classes, terminal);
          return every == null
              ? model.predict(List.of(recording), terminal)
              : model.predictSliding(recording, every, terminal);
        });
  }

  private List<Decision> learn(Model start, List<Recording> recordings) {
    Double every = step;
    Learning learner = new Learning(learning.apply(start));
    return each(
        recordings,
        recording -> {
          List<Decision> decisions =
              every == null
                  ? learner.predict(recording, terminal)
                  : learner.predictSliding(recording, every, terminal);
          Optional.ofNullable(learning.save).ifPresent(learner.model()::write);
          return decisions;
        });
  }

  private List<Decision> each(
      List<Recording> recordings, Function<Recording, List<Decision>> decide) {
    List<Decision> decisions = new ArrayList<>();
    for (int i = 0; i < recordings.size(); i++) {
      terminal.progress("files", i, recordings.size());
      decisions.addAll(decide.apply(recordings.get(i)));
    }
    return decisions;
  }

  private static Object json(Decision decision) {
    Map<String, @Nullable Object> json =
        Json.object(
            "file",
            decision.recording(),
            "onset",
            decision.onset(),
            "event",
            decision.event().orElse(null),
            "label",
            decision.label().orElse(null),
            "predicted",
            decision.predicted().orElse(null),
            "probabilities",
            decision.probabilities());
    json.putAll(decision.findings().toJson());
    return json;
  }

  private void print(List<Decision> decisions, List<String> classNames) {
    Map<String, Table> byFile = new LinkedHashMap<>();
    for (Decision decision : decisions) {
      Table table =
          byFile.computeIfAbsent(
              decision.recording(),
              file ->
                  new Table("rllr")
                      .row(
                          Stream.concat(
                              Stream.of("onset (s)", "label", "predicted"),
                              classNames.stream().map(name -> "p(" + name + ")"))));
      table.row(
          Stream.concat(
              Stream.of(
                  Table.fixed(decision.onset(), 3),
                  decision.label().orElse("-"),
                  decision.predicted().orElse("-")),
              decision.probabilities().values().stream().map(p -> Table.fixed(p, 3))));
    }
    byFile.forEach(
        (file, table) -> {
          terminal.line(file);
          terminal.print(table);
        });
  }
}
