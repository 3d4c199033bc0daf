package org.mibox.app.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mibox.app.report.Report;
import org.mibox.app.study.BidsStudy;
import org.mibox.app.study.Cluster;
import org.mibox.app.study.Outcome;
import org.mibox.app.study.Results;
import org.mibox.app.study.Study;
import org.mibox.app.terminal.StudyTables;
import org.mibox.app.terminal.Terminal;
import org.mibox.core.MiboxException;
import org.mibox.internal.Text;
import org.mibox.internal.TextFiles;
import org.mibox.internal.text.Json;
import org.mibox.internal.text.Yaml;
import org.mibox.io.internal.access.ResultFormats;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Score scenarios on many subjects, and test which really wins.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "",
      "Each job is saved as it ends: run the same command again to resume. A small study:",
      "  subjects: [S001, S002, S003]",
      "  sessions: {imagery: [\"{subject}R04.edf\", \"{subject}R08.edf\", \"{subject}R12.edf\"]}",
      "  protocols: {by run: {cv: files}}",
      "  scenarios: [default, csp-lda, {scenario: mmi-linear, sweep: {mmi.dimensions: [2, 3]}}]"
    })
final class CompareCommand implements Runnable {
  private final Terminal terminal;

  @Spec CommandSpec spec;
  @Mixin BidsOptions bids;
  @Mixin CommonOptions common;

  @Parameters(
      paramLabel = "STUDY",
      description = "A YAML file of subjects, protocols and scenarios; or a BIDS folder.")
  Path given;

  @Option(
      names = "--data",
      order = 1,
      paramLabel = "FOLDER",
      description = "Where the recordings are, in place of the study's own folder.")
  @Nullable Path data;

  @Option(
      names = {"-o", "--output"},
      order = 2,
      paramLabel = "FOLDER",
      description =
          "For results.csv, tests.csv and the saved jobs; STUDY.results by default, or"
              + " derivatives/mibox-compare in a BIDS folder.")
  @Nullable Path output;

  @Option(
      names = "--threads",
      order = 3,
      paramLabel = "N",
      converter = Converters.ToCount.class,
      description = ExperimentOptions.THREADS)
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--report", order = 4, paramLabel = "FILE", description = EvaluateCommand.REPORT)
  @Nullable Path report;

  @Option(
      names = "--spark",
      order = 5,
      paramLabel = "MASTER",
      description = "Run the jobs on Apache Spark, such as spark://HOST:7077.")
  @Nullable String spark;

  CompareCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    if (Files.isDirectory(given)) {
      compareFolder();
    } else if (bids.given() && Files.exists(given)) {
      throw new ParameterException(
          spec.commandLine(),
          "--scenarios, --classes, --tasks and --window are for a BIDS folder; a study file has"
              + " keys for them");
    } else {
      Path beside = Path.of(given.toString().replaceFirst("(?i)\\.ya?ml$", "") + ".results");
      compare(given, data, output != null ? output : beside, List.of());
    }
  }

  private void compareFolder() {
    if (data != null) {
      throw new ParameterException(
          spec.commandLine(), "--data is for a study file; a BIDS folder holds its own recordings");
    }
    BidsStudy study = new BidsStudy(given, bids.choices(), terminal);
    Path folder = output != null ? output : given.resolve("derivatives/mibox-compare");
    Path file = study.write(folder);
    study.notes().forEach(terminal::note);
    terminal.note("The whole study is in " + file + ".");
    compare(file, given, folder, study.notes());
  }

  private void compare(Path file, @Nullable Path recordings, Path folder, List<String> notes) {
    Study study = Study.read(file, recordings);
    Optional.ofNullable(report).ifPresent(Report::checkTarget);
    Results results =
        Results.compute(
            study,
            folder,
            threads,
            Optional.ofNullable(spark).map(master -> new Cluster(master, file, recordings)),
            terminal);
    List<Map<String, @Nullable Object>> jobs = StudyTables.jobs(results);
    List<Map<String, @Nullable Object>> tests =
        results.tests().stream().map(StudyTables::fields).toList();
    List<Map<String, @Nullable Object>> curves = StudyTables.curves(results);
    ResultFormats.writeCsv(folder.resolve("results.csv"), List.copyOf(jobs.get(0).keySet()), jobs);
    ResultFormats.writeCsv(folder.resolve("tests.csv"), StudyTables.TEST_COLUMNS, tests);
    if (report != null) {
      String yaml = TextFiles.read(file, Yaml.MAX_BYTES, "study");
      Report.ofStudy(
              Json.object(
                  "name",
                  study.name(),
                  "yaml",
                  yaml,
                  "notes",
                  notes,
                  "simulated",
                  results.simulated(),
                  "results",
                  jobs,
                  "tests",
                  tests,
                  "curves",
                  curves,
                  "jobs",
                  results.rows().size()),
              terminal.warnings())
          .write(report);
    }
    long reused = results.rows().stream().filter(Results.Row::reused).count();
    if (common.json) {
      terminal.json(
          Json.object(
              "name",
              study.name(),
              "output",
              folder.toString(),
              "reused",
              reused,
              "results",
              jobs,
              "tests",
              tests,
              "curves",
              curves));
    } else {
      StudyTables.print(results, terminal);
      terminal.line("");
      terminal.line(
          Text.count(results.rows().size(), "job")
              + (reused > 0 ? ", " + reused + " of them from an earlier run" : "")
              + "; results.csv and tests.csv are in "
              + folder
              + ".");
    }
    failIfAnyDid(results);
  }

  private void failIfAnyDid(Results results) {
    List<String> errors =
        results.rows().stream()
            .map(Results.Row::outcome)
            .filter(Outcome::failed)
            .map(Outcome::error)
            .toList();
    if (!errors.isEmpty()) {
      errors.stream().distinct().forEach(terminal::error);
      throw new MiboxException(
          given
              + ": "
              + errors.size()
              + " of "
              + Text.count(results.rows().size(), "job")
              + " failed; mend the cause and run again, which repeats only those");
    }
  }
}
