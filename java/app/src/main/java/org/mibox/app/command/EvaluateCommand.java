package org.mibox.app.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mibox.app.artefacts.ArtefactCheck;
import org.mibox.app.curve.PersonCurve;
import org.mibox.app.files.OpenFiles;
import org.mibox.app.files.ReadingOptions;
import org.mibox.app.report.HeldOutFile;
import org.mibox.app.report.Report;
import org.mibox.app.report.ScoreJson;
import org.mibox.app.report.Setup;
import org.mibox.app.sliding.Replay;
import org.mibox.app.sliding.SlidingScores;
import org.mibox.app.terminal.CurveTable;
import org.mibox.app.terminal.ScoreReport;
import org.mibox.app.terminal.SlidingTables;
import org.mibox.app.terminal.Table;
import org.mibox.app.terminal.Terminal;
import org.mibox.core.NativeLibrary;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Evaluation;
import org.mibox.graph.Experiment;
import org.mibox.graph.Folds;
import org.mibox.graph.Scenario;
import org.mibox.internal.RestRecording;
import org.mibox.internal.Text;
import org.mibox.io.internal.access.FileSets;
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
  static final String REPORT = "Also write a report, as one HTML file.";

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
      paramLabel = "5x5|time|files",
      converter = Converters.ToFolds.class,
      description =
          "Repeats and stratified folds (5x5 by default), time for folds in recording order, or"
              + " files to leave one file out.")
  @Nullable Folds folds;

  @Option(
      names = "--permutations",
      order = 7,
      paramLabel = "N",
      converter = Converters.ToCount.class,
      description =
          "Take the verdict from an exact test that shuffles the classes N times, such as 199.")
  @Nullable Integer permutations;

  @Option(
      names = "--no-artefact-check",
      order = 7,
      description = "Save the time of scoring the eyes and the muscles alone.")
  boolean unchecked;

  @Option(
      names = "--test",
      order = 7,
      arity = "1..*",
      paramLabel = "FILE",
      description = "Train on the other files and score on these.")
  List<Path> testFiles = new ArrayList<>();

  @Option(
      names = "--curve",
      order = 8,
      description =
          "Show accuracy against the number of calibration trials, in recording order, beside"
              + " tangent-lr.")
  boolean curve;

  @Option(
      names = "--sizes",
      order = 9,
      split = ",",
      paramLabel = "N",
      converter = Converters.ToSize.class,
      description = "A curve at these numbers of trials, such as 0,6,15,30.")
  List<Integer> sizes = new ArrayList<>();

  @Option(
      names = "--sliding",
      order = 10,
      paramLabel = "SECONDS",
      converter = Converters.ToSeconds.class,
      description =
          "Replay the held-out files, deciding this often, and score the commands: hits, false"
              + " commands a minute and delay. Leaves one file out unless --test is given.")
  @Nullable Double step;

  @Option(names = "--report", order = 11, paramLabel = "FILE", description = REPORT)
  @Nullable Path report;

  EvaluateCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    if (folds != null && !testFiles.isEmpty()) {
      throw new ParameterException(spec.commandLine(), "--cv and --test exclude each other");
    }
    boolean learning = curve || !sizes.isEmpty();
    if (folds != null && learning) {
      throw new ParameterException(
          spec.commandLine(), "--cv and --curve exclude each other: a curve keeps trials in order");
    }
    checkSliding(learning);
    checkPermutations(learning);
    Folds chosen = folds != null ? folds : Folds.stratified(5, 5);
    Scenario scenario = options.scenario(terminal);
    Optional.ofNullable(report).ifPresent(Report::checkTarget);
    try (OpenFiles open = new OpenFiles(reading, options.classes, terminal::warn)) {
      List<Recording> training = options.withRest(open.openFirst(files), open);
      List<Recording> test = open.open(testFiles);
      if (learning) {
        showCurve(scenario, training, test);
        return;
      }
      Experiment experiment = options.experiment(scenario, training, terminal);
      if (step != null) {
        showReplay(
            experiment, setup(scenario, test.isEmpty() ? "files" : "test", training, test), step);
        return;
      }
      if (permutations != null) {
        experiment = experiment.withPermutations(permutations);
      }
      Evaluation evaluation =
          test.isEmpty()
              ? experiment.crossValidate(training, chosen)
              : experiment.test(training, test);
      String method = test.isEmpty() ? chosen.toString() : "test";
      Setup setup = setup(scenario, method, training, test);
      Object artefacts = artefacts(setup, evaluation);
      if (common.json) {
        Map<String, @Nullable Object> json = ScoreJson.of(setup, evaluation);
        json.put(ArtefactCheck.KEY, artefacts);
        terminal.json(json);
      } else {
        printHeading(setup);
        ScoreReport.print(evaluation.scores(), terminal);
        printFiles(HeldOutFile.of(setup, evaluation));
        evaluation
            .chosen()
            .forEach((box, counts) -> printChosen(box, counts, evaluation.folds().size()));
      }
      if (report != null) {
        Report.of(setup, evaluation, terminal.warnings())
            .with(ArtefactCheck.KEY, artefacts)
            .write(report);
        terminal.note("The report is in " + report + ".");
      }
    }
  }

  private Object artefacts(Setup setup, Evaluation evaluation) {
    return unchecked
        ? List.of()
        : new ArtefactCheck(setup, options.threads).run(evaluation.scores(), terminal::warn);
  }

  private void checkPermutations(boolean learning) {
    if (permutations != null && (learning || step != null)) {
      throw new ParameterException(
          spec.commandLine(),
          "--permutations tests one accuracy, so it excludes --curve and --sliding");
    }
  }

  private void checkSliding(boolean learning) {
    if (step != null && learning) {
      throw new ParameterException(
          spec.commandLine(), "--sliding and --curve exclude each other: a curve scores trials");
    }
    if (step != null && folds != null && !folds.toString().equals("files")) {
      throw new ParameterException(
          spec.commandLine(), "--sliding needs --cv files or --test: " + Replay.WHOLE_FILES);
    }
  }

  private void showReplay(Experiment experiment, Setup setup, double every) {
    SlidingScores scores =
        Replay.score(experiment, setup.classes(), setup.training(), setup.test(), every, terminal);
    if (common.json) {
      terminal.json(ScoreJson.of(setup, scores));
    } else {
      printHeading(setup);
      SlidingTables.print(scores, terminal);
    }
    if (report != null) {
      Report.ofReplay(setup, scores, terminal.warnings()).write(report);
      terminal.note("The report is in " + report + ".");
    }
  }

  private void showCurve(Scenario scenario, List<Recording> training, List<Recording> test) {
    PersonCurve result =
        PersonCurve.of(
            scenario,
            each -> options.experiment(each, training, terminal),
            training,
            test,
            sizes,
            terminal::warn);
    Setup setup = setup(scenario, "curve", training, test);
    if (common.json) {
      terminal.json(ScoreJson.of(setup, result));
    } else {
      printHeading(setup);
      CurveTable.print(result, terminal);
    }
    if (report != null) {
      Report.ofCurve(setup, result, terminal.warnings()).write(report);
      terminal.note("The report is in " + report + ".");
    }
  }

  private Setup setup(
      Scenario scenario, String method, List<Recording> training, List<Recording> test) {
    return new Setup(
        scenario, options.classes(training), options.seed, method, training, test, reading.flags());
  }

  private void printHeading(Setup setup) {
    terminal.line(
        setup.scenario().name()
            + " on "
            + Text.count(fileCount(setup.training()), setup.simulated() ? "simulated file" : "file")
            + ", "
            + described(setup.method(), fileCount(setup.test()))
            + " (seed "
            + options.seed
            + ", "
            + NativeLibrary.kernelPath()
            + " kernels)");
    terminal.line("");
  }

  private static long fileCount(List<Recording> recordings) {
    return recordings.stream()
        .filter(recording -> !(recording instanceof RestRecording))
        .mapToLong(recording -> FileSets.names(recording).size())
        .sum();
  }

  private static String described(String method, long tested) {
    return switch (method) {
      case "test" -> "tested on " + tested + " more";
      case "curve" -> "a learning curve" + (tested == 0 ? "" : " " + described("test", tested));
      case "files" -> "leaving one out at a time";
      case "time" -> "cross-validation in recording order";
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

  private void printFiles(List<HeldOutFile> heldOut) {
    if (heldOut.size() < 2) {
      return;
    }
    Table table = new Table("rrl").row("accuracy", "trials", "file left out");
    heldOut.forEach(
        file ->
            table.row(
                Table.percent(file.scores().accuracy()), file.scores().trials(), file.name()));
    terminal.line("");
    terminal.print(table);
  }
}
