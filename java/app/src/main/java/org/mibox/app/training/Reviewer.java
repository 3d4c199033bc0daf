package org.mibox.app.training;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mibox.app.artefacts.ArtefactCheck;
import org.mibox.app.lab.PastRun;
import org.mibox.app.report.Report;
import org.mibox.app.report.ScoreJson;
import org.mibox.app.report.Setup;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Classes;
import org.mibox.graph.Evaluation;
import org.mibox.graph.Experiment;
import org.mibox.graph.Folds;
import org.mibox.graph.Model;
import org.mibox.graph.Scenario;
import org.mibox.graph.Scores;
import org.mibox.internal.text.Json;
import org.mibox.io.Recordings;

/**
 * Looks back on each finished run, on one thread: its report, and how an earlier day's model does
 * on it.
 */
public final class Reviewer implements AutoCloseable {
  private static final int FOLDS = 5;

  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread reviewing = new Thread(work, "mibox review");
            reviewing.setDaemon(true);
            return reviewing;
          });

  /** Each is tried once in a launch. */
  private final Map<Path, Boolean> busy = new ConcurrentHashMap<>();

  /** Reviews the run soon, unless that has been done. Returns whether it is still to come. */
  public boolean review(PastRun run, Consumer<String> warnings) {
    Path key = run.files().report();
    if (run.hasTrials() && !run.isReviewed() && busy.putIfAbsent(key, true) == null) {
      thread.execute(
          () -> {
            try {
              run.keepReview(findings(run));
            } catch (RuntimeException e) {
              warnings.accept(run.files().stem() + " has no report: " + e.getMessage());
            } finally {
              busy.put(key, false);
            }
          });
    }
    return busy.getOrDefault(key, false);
  }

  private static Map<String, @Nullable Object> findings(PastRun run) {
    List<String> problems = new ArrayList<>();
    Map<String, @Nullable Object> review = Json.object("problems", problems);
    try (Recording recording = Recordings.open(run.files().recording())) {
      Map<String, Supplier<@Nullable Object>> parts =
          new TreeMap<>(
              Map.of(
                  "cross_validated",
                  () -> report(run, recording),
                  "earlier_model",
                  () -> earlier(run, recording)));
      parts.forEach(
          (key, part) -> {
            try {
              review.put(key, part.get());
            } catch (MiboxException e) {
              problems.add(String.valueOf(e.getMessage()));
            }
          });
    }
    return review;
  }

  private static Object report(PastRun run, Recording recording) {
    Path model =
        Stream.of(run.files().startModel(), run.files().model())
            .filter(Files::exists)
            .findFirst()
            .orElseThrow(() -> new MiboxException("there is no report, as no model could be made"));
    Scenario scenario = Model.read(model).scenario();
    Classes classes = Classes.parse(String.join(",", run.texts("classes")));
    Folds folds = Folds.stratified(FOLDS, FOLDS);
    Set<String> warnings = new LinkedHashSet<>();
    // One core stays free for the run that may follow.
    Evaluation evaluation =
        new Experiment(scenario, classes)
            .withThreads(1)
            .withMonitor(warnings::add)
            .crossValidate(List.of(recording), folds);
    Setup setup =
        new Setup(scenario, classes, 0, folds.toString(), List.of(recording), List.of(), List.of());
    Object artefacts = new ArtefactCheck(setup, 1).run(evaluation.scores(), warnings::add);
    Report.of(setup, evaluation, warnings)
        .with(ArtefactCheck.KEY, artefacts)
        .write(run.files().report());
    return ScoreJson.of(evaluation.scores());
  }

  /** The last model of an earlier day, as it was left, at this run's cues. */
  private static @Nullable Object earlier(PastRun run, Recording recording) {
    List<PastRun> before =
        run.files().who().runs(warning -> {}).stream()
            .filter(
                other ->
                    other.files().day() < run.files().day()
                        && other.isSimulated() == run.isSimulated())
            .toList();
    Optional<PastRun> last = Decoders.latest(before, run.texts("classes"), run.text("scenario"));
    return last.map(other -> Model.read(other.files().model()))
        .filter(
            model ->
                run.text("replay").isEmpty()
                    || !Decoders.hasLearnt(model, run.text("replay"), before))
        .flatMap(model -> Scores.of(model.predict(List.of(recording), warning -> {})))
        .map(
            scores -> {
              Map<String, @Nullable Object> json = ScoreJson.of(scores);
              json.put("day", last.orElseThrow().files().day());
              return json;
            })
        .orElse(null);
  }

  /** A review that is cut off is made again in the next launch. */
  @Override
  public void close() {
    thread.shutdownNow();
  }
}
