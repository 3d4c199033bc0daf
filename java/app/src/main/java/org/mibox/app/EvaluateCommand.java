package org.mibox.app;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mibox.core.NativeLibrary;
import org.mibox.core.internal.Text;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Evaluation;
import org.mibox.graph.Experiment;
import org.mibox.graph.Folds;
import org.mibox.graph.Scenario;
import org.mibox.graph.internal.text.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Score a scenario on trials that it was not fitted on.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "",
      "Every trainable box is fitted anew in each fold. For example:",
      "  mibox evaluate mmi-linear S007R04.edf S007R08.edf --classes left=T1,right=T2 --cv files"
    })
final class EvaluateCommand implements Runnable {
  private final Terminal terminal;

  @Spec CommandSpec spec;
  @Mixin ExperimentOptions options;
  @Mixin ReadingOptions reading;
  @Mixin CommonOptions common;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Recordings of one person.")
  List<Path> files;

  @Option(
      names = "--cv",
      order = 6,
      paramLabel = "5x5|files",
      converter = Converters.ToFolds.class,
      description =
          "Repeats and stratified folds (5x5 by default), or files to leave one file out.")
  @Nullable Folds folds;

  @Option(
      names = "--test",
      order = 7,
      arity = "1..*",
      paramLabel = "FILE",
      description = "Train on the other files and score on these.")
  List<Path> testFiles = new ArrayList<>();

  EvaluateCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    if (folds != null && !testFiles.isEmpty()) {
      throw new ParameterException(spec.commandLine(), "--cv and --test exclude each other");
    }
    Folds chosen = folds != null ? folds : Folds.stratified(5, 5);
    Scenario scenario = options.scenario();
    try (OpenFiles open = new OpenFiles(reading)) {
      List<Recording> training = open.openFirst(files);
      List<Recording> test = open.open(testFiles);
      Experiment experiment = options.experiment(scenario, training, terminal);
      Evaluation evaluation =
          test.isEmpty()
              ? experiment.crossValidate(training, chosen)
              : experiment.test(training, test);
      String method = test.isEmpty() ? chosen.toString() : "test";
      if (common.json) {
        Map<String, @Nullable Object> json = ScoreReport.json(evaluation.scores());
        json.putAll(
            Json.object(
                "scenario",
                scenario.name(),
                "cv",
                method,
                "seed",
                options.seed,
                "kernels",
                NativeLibrary.kernelPath(),
                "simulated",
                open.anySimulated()));
        json.put(
            "folds",
            evaluation.folds().stream()
                .map(
                    fold ->
                        Json.object(
                            "name",
                            fold.name(),
                            "trials",
                            fold.scores().trials(),
                            "accuracy",
                            fold.scores().accuracy()))
                .toList());
        json.put("chosen", evaluation.chosen());
        terminal.json(json);
      } else {
        terminal.line(
            scenario.name()
                + " on "
                + Text.count(files.size(), open.anySimulated() ? "simulated file" : "file")
                + ", "
                + described(method)
                + " (seed "
                + options.seed
                + ", "
                + NativeLibrary.kernelPath()
                + " kernels)");
        terminal.line("");
        ScoreReport.print(evaluation.scores(), terminal);
        if (method.equals("files")) {
          printFolds(evaluation);
        }
        evaluation
            .chosen()
            .forEach((box, counts) -> printChosen(box, counts, evaluation.folds().size()));
      }
    }
  }

  private String described(String method) {
    return switch (method) {
      case "test" -> "tested on " + testFiles.size() + " more";
      case "files" -> "leaving one out at a time";
      default -> method + " cross-validation";
    };
  }

  private void printChosen(String box, Map<String, Integer> counts, int foldCount) {
    terminal.line("");
    terminal.line("Chosen by " + box + " (times in " + Text.count(foldCount, "fold") + "):");
    terminal.line(
        "  "
            + Text.list(
                counts.entrySet().stream()
                    .map(count -> count.getKey() + " (" + count.getValue() + ")")
                    .toList()));
  }

  private void printFolds(Evaluation evaluation) {
    Table table = new Table("rrl").row("accuracy", "trials", "file left out");
    evaluation
        .folds()
        .forEach(
            fold ->
                table.row(
                    Table.percent(fold.scores().accuracy()), fold.scores().trials(), fold.name()));
    terminal.line("");
    terminal.print(table);
  }
}
