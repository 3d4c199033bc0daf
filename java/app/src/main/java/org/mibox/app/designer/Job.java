package org.mibox.app.designer;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.mibox.app.artefacts.ArtefactCheck;
import org.mibox.app.files.OpenFiles;
import org.mibox.app.files.Outputs;
import org.mibox.app.report.Report;
import org.mibox.app.report.Setup;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Classes;
import org.mibox.graph.Evaluation;
import org.mibox.graph.Experiment;
import org.mibox.graph.Folds;
import org.mibox.graph.Model;
import org.mibox.graph.Monitor;
import org.mibox.graph.Scenario;
import org.mibox.graph.internal.access.WrittenDraft;
import org.mibox.internal.text.Json;

/** An evaluation on a thread of its own, and then perhaps a model and always a report. */
final class Job implements Monitor {
  private final String id = UUID.randomUUID().toString();
  private final Folder folder;
  private final Optional<WrittenDraft> draft;
  private final Scenario scenario;
  private final Choice choice;
  private final Folds folds;
  private final Optional<Path> modelFile;
  private final String reportName;
  private final Set<String> warnings = new LinkedHashSet<>();
  private volatile Map<String, @Nullable Object> state =
      Json.object("stage", "reading", "done", 0, "total", 1);
  private volatile boolean cancelled;
  private volatile @Nullable String kept;

  /** Checks what it can at once, and starts. The request may name the {@code report}'s file. */
  Job(Folder folder, Request request) {
    this.folder = folder;
    String bundled = request.text("bundled");
    draft = bundled.isEmpty() ? Optional.of(request.draft().write()) : Optional.empty();
    scenario =
        draft
            .map(WrittenDraft::scenario)
            .orElseGet(() -> Scenario.bundled(bundled.replaceAll("[^\\w-]", "")));
    choice = Choice.of(folder, request);
    folds = Folds.parse(request.text("cv"));
    reportName = request.text("report").strip();
    if (!reportName.isEmpty()) {
      folder.prepare(reportName);
    }
    modelFile =
        Optional.of(request.text("model")).filter(text -> !text.isBlank()).map(folder::resolve);
    modelFile.ifPresent(Outputs::checkModel);
    if (modelFile.filter(Files::exists).isPresent() && !request.text("replace").equals("true")) {
      throw new MiboxException(
          request.text("model") + " exists already, so it is kept; name another model file");
    }
    Thread thread = new Thread(this::run, "mibox job");
    thread.setDaemon(true);
    thread.start();
  }

  /** By which a tab knows its own job from another's. */
  String id() {
    return id;
  }

  private void run() {
    try (OpenFiles open = choice.opener(this::warn)) {
      List<Recording> recordings = open.open(choice.files());
      Classes classes = choice.classes(recordings);
      Experiment experiment = new Experiment(scenario, classes).withMonitor(this);
      Evaluation evaluation = experiment.crossValidate(recordings, folds);
      Optional<Model> model = modelFile.map(file -> experiment.train(recordings));
      progress("drawing", 0, 1);
      Setup setup =
          new Setup(scenario, classes, 0, folds.toString(), recordings, List.of(), choice.flags());
      Object artefacts =
          new ArtefactCheck(setup, Runtime.getRuntime().availableProcessors())
              .run(evaluation.scores(), this::warn);
      Report report = Report.of(setup, evaluation, warnings).with(ArtefactCheck.KEY, artefacts);
      // The report has added warnings of its own.
      report
          .data()
          .put(
              "warnings",
              Request.of(report.data()).texts("warnings").stream().map(this::named).toList());
      progress("drawing", 1, 1);
      Reports.Kept where = folder.reports().keep(report, reportName);
      kept = where.file();
      model.ifPresent(trained -> trained.write(modelFile.orElseThrow()));
      state =
          Json.object("report", report.data(), "file", where.file(), "unwritten", where.failure());
    } catch (MiboxException e) {
      String message = String.valueOf(e.getMessage());
      state =
          Json.object(
              "error", named(message),
              "problem", draft.map(written -> Drafts.json(written.traced(message))).orElse(null));
    } catch (RuntimeException | OutOfMemoryError e) {
      state = Json.object("error", named(e.toString()));
    }
  }

  private String named(String message) {
    return draft.map(written -> written.named(message)).orElse(message);
  }

  @Override
  public void warn(String message) {
    warnings.add(message);
  }

  @Override
  public void progress(String stage, int done, int total) {
    if (cancelled) {
      throw new CancellationException();
    }
    state = Json.object("stage", stage, "done", done, "total", total);
  }

  /** It stops at the end of the fold or file in hand, and writes nothing. */
  void cancel() {
    cancelled = true;
  }

  /**
   * Its {@code stage}, {@code done} and {@code total}; and at last its {@code report} and the
   * {@code file} that keeps it, or its {@code error}, which may be a box's {@code problem}.
   */
  Object state() {
    return cancelled && kept == null ? Json.object("error", "Cancelled.") : state;
  }

  /** The name under which its report is kept. */
  String report() {
    return Optional.ofNullable(kept)
        .orElseThrow(() -> new MiboxException("there is no report yet"));
  }
}
