package org.mibox.app.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mibox.app.curve.PersonCurve;
import org.mibox.app.files.Outputs;
import org.mibox.app.sliding.Measure;
import org.mibox.app.sliding.SlidingScores;
import org.mibox.core.MiboxException;
import org.mibox.core.NativeLibrary;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Evaluation;
import org.mibox.graph.internal.access.Inspection;
import org.mibox.graph.internal.access.ScenarioDraft;
import org.mibox.internal.RestRecording;
import org.mibox.internal.UserFiles;
import org.mibox.internal.text.Json;
import org.mibox.io.internal.access.FileSets;

/** One HTML file that needs no network: the data, the script that draws them, and its style. */
public final class Report {
  static final String MARK = "<meta name=\"generator\" content=\"mibox\">";

  /** The page's modules that a report needs, each after those that it imports. */
  private static final List<String> MODULES =
      List.of(
          "dom",
          "shell",
          "chart",
          "scalp",
          "curve-plots",
          "erd-plots",
          "r-squared-plots",
          "score-plots",
          "signal-plots",
          "sliding-plots",
          "study-plots",
          "report");

  private final Map<String, @Nullable Object> data;

  private Report(Map<String, @Nullable Object> data, Collection<String> warnings) {
    this.data = new LinkedHashMap<>(data);
    this.data.put("warnings", List.copyOf(warnings));
    this.data.put(
        "versions",
        "mibox "
            + NativeLibrary.version()
            + ", "
            + NativeLibrary.kernelPath()
            + " kernels, Java "
            + Runtime.version().feature()
            + " on "
            + System.getProperty("os.arch"));
  }

  /**
   * Of an evaluation, whose recordings must still be open. A picture that cannot be made costs only
   * a warning.
   */
  public static Report of(Setup setup, Evaluation evaluation, Collection<String> warnings) {
    List<String> all = new ArrayList<>(warnings);
    Map<String, @Nullable Object> data = ScoreJson.of(setup, evaluation);
    data.putAll(recipe(setup));
    Inspection own =
        Inspection.of(
            setup.scenario(),
            new Inspection.Material(setup.classes(), setup.seed(), setup.training(), setup.test()));
    data.put(
        "held_out", HeldOutFile.of(setup, evaluation).stream().map(HeldOutFile::json).toList());
    attempt("patterns", all, () -> data.put("patterns", Patterns.of(setup, own)));
    attempt("projections", all, () -> data.put("projections", Projections.of(own, evaluation)));
    attempt(
        "spectra, r² or ERD/ERS maps",
        all,
        () -> {
          Spectra spectra = new Spectra(setup, own);
          data.put("spectra", spectra.json());
          attempt("ERD/ERS maps", all, () -> data.put("erd", ErdMaps.of(setup, spectra)));
        });
    return new Report(data, all);
  }

  private static void attempt(String picture, List<String> warnings, Runnable make) {
    try {
      make.run();
    } catch (MiboxException e) {
      warnings.add("this report has no " + picture + ": " + e.getMessage());
    }
  }

  /** Of one person's learning curve. */
  public static Report ofCurve(Setup setup, PersonCurve curve, Collection<String> warnings) {
    Map<String, @Nullable Object> data = ScoreJson.of(setup, curve);
    data.putAll(recipe(setup));
    return new Report(data, warnings);
  }

  /** Of a continuous replay. */
  public static Report ofReplay(Setup setup, SlidingScores scores, Collection<String> warnings) {
    Map<String, @Nullable Object> data = ScoreJson.of(setup, scores);
    data.putAll(recipe(setup));
    data.put("measures", Measure.json());
    return new Report(data, warnings);
  }

  /** What it takes to reproduce the result. */
  private static Map<String, @Nullable Object> recipe(Setup setup) {
    Map<Boolean, List<Recording>> atRest =
        setup.training().stream()
            .collect(Collectors.partitioningBy(RestRecording.class::isInstance));
    List<String> flags = new ArrayList<>(setup.reading());
    names(atRest.getOrDefault(true, List.of())).forEach(name -> flags.add("--rest=" + name));
    return Json.object(
        "files",
        names(atRest.getOrDefault(false, List.of())),
        "test_files",
        names(setup.test()),
        "reading",
        flags,
        "labels",
        setup.classes().labels(),
        "yaml",
        ScenarioDraft.read(setup.scenario().toJson(), "scenario").write().yaml());
  }

  /** Of a study, from what {@code compare --json} prints, with its {@code yaml}. */
  public static Report ofStudy(Map<String, @Nullable Object> results, Collection<String> warnings) {
    Report report = new Report(results, warnings);
    report.data.put("measures", Measure.json());
    return report;
  }

  private static List<String> names(List<Recording> recordings) {
    return recordings.stream().flatMap(recording -> FileSets.names(recording).stream()).toList();
  }

  /** Adds to what the script draws. */
  public Report with(String key, Object value) {
    data.put(key, value);
    return this;
  }

  /** What the script draws. */
  public Map<String, @Nullable Object> data() {
    return data;
  }

  /** Fails now, before long work, unless the file is new or an older report. */
  public static void checkTarget(Path file) {
    Outputs.checkReplaceable(file, MARK, "report");
  }

  /** Writes it atomically. */
  public void write(Path file) {
    checkTarget(file);
    UserFiles.replace(file, out -> out.write(html().getBytes(UTF_8)));
  }

  /** The whole file. Users' text is only in the JSON, where no tag can begin. */
  public String html() {
    String script =
        MODULES.stream()
            .map(
                module ->
                    Assets.text(module + ".js")
                        .orElseThrow()
                        .replaceAll("(?ms)^import .*?;$|^export ", ""))
            .collect(joining());
    return """
    <!doctype html>
    <html lang="en">
    <meta charset="utf-8">
    %s
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
    <title>mibox report</title>
    <style>%s</style>
    <noscript>This report draws itself with JavaScript.</noscript>
    <script type="application/json" id="data">%s</script>
    <script>%s</script>
    <script type="module">%s
    document.body.append(report(JSON.parse(document.getElementById("data").textContent)));
    </script>
    </html>
    """
        .formatted(
            MARK,
            Assets.text("base.css").orElseThrow() + Assets.text("report.css").orElseThrow(),
            Json.line(data).replace("<", "\\u003c"),
            Assets.text("d3.js").orElseThrow(),
            script);
  }
}
