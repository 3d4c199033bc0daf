package org.mibox.app.terminal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mibox.app.curve.Line;
import org.mibox.app.sliding.Measure;
import org.mibox.app.sliding.SlidingScores;
import org.mibox.app.study.Condition;
import org.mibox.app.study.Job;
import org.mibox.app.study.Outcome;
import org.mibox.app.study.PairedTest;
import org.mibox.app.study.Results;
import org.mibox.internal.Labels;
import org.mibox.internal.text.Json;

/** A study's results as tidy records, and as tables to read. */
public final class StudyTables {
  /** With more subjects, a table shows only their mean. */
  private static final int WIDEST = 14;

  /** With more tests, only the significant ones are shown. */
  private static final int LONGEST = 30;

  private static final double SIGNIFICANCE = 0.05;

  public static final List<String> TEST_COLUMNS =
      List.of(
          "protocol",
          "scenario",
          "against",
          "subjects",
          "difference",
          "low",
          "high",
          "p",
          "p_holm",
          "calibration",
          "measure");

  private StudyTables() {}

  public static List<Map<String, @Nullable Object>> jobs(Results results) {
    List<Map<String, @Nullable Object>> records = new ArrayList<>();
    boolean slides = results.study().jobs().stream().anyMatch(job -> job.sliding().isPresent());
    for (Results.Cell cell : results.cells()) {
      Job job = cell.job();
      Outcome outcome = cell.outcome();
      Map<String, @Nullable Object> fields =
          Json.object(
              "protocol",
              job.protocol(),
              "subject",
              job.subject(),
              "scenario",
              job.variant().scenario(),
              "settings",
              job.variant().swept(),
              "seed",
              job.seed());
      Outcome.SCORES.forEach(name -> fields.put(name, outcome.scores().get(name)));
      fields.computeIfPresent("trials", (name, count) -> ((Number) count).intValue());
      fields.putAll(
          Json.object(
              "tuned",
              outcome.tuned(),
              "simulated",
              outcome.simulated(),
              "error",
              outcome.failed() ? outcome.error() : null,
              "calibration",
              cell.condition().calibration(),
              "minutes",
              outcome.scores().get(Outcome.MINUTES),
              "untrained",
              outcome.untrained().isEmpty() ? null : outcome.untrained()));
      if (slides) {
        fields.put("measure", cell.condition().measure());
        SlidingScores.KEYS.forEach(name -> fields.put(name, outcome.scores().get(name)));
        fields.computeIfPresent(
            SlidingScores.ATTEMPTS, (name, count) -> ((Number) count).intValue());
      }
      fields.put(Outcome.GROUPS, outcome.scores().get(Outcome.GROUPS));
      fields.computeIfPresent(Outcome.GROUPS, (name, count) -> ((Number) count).intValue());
      fields.put("confound", outcome.confound().isEmpty() ? null : outcome.confound());
      records.add(fields);
    }
    return records;
  }

  public static List<Map<String, @Nullable Object>> curves(Results results) {
    return results.curves().entrySet().stream()
        .map(each -> Json.object("protocol", each.getKey(), "curve", Line.json(each.getValue())))
        .toList();
  }

  public static Map<String, @Nullable Object> fields(PairedTest test) {
    return Json.object(
        "protocol",
        test.condition().protocol(),
        "scenario",
        test.scenario(),
        "against",
        test.against(),
        "subjects",
        test.subjects(),
        "difference",
        test.difference(),
        "low",
        test.low(),
        "high",
        test.high(),
        "p",
        test.p(),
        "p_holm",
        test.adjusted(),
        "calibration",
        test.condition().calibration(),
        "measure",
        test.condition().measure());
  }

  public static void print(Results results, Terminal terminal) {
    terminal.line(results.study().name() + (results.simulated() ? " (simulated data)" : ""));
    results
        .means()
        .forEach(
            (condition, scenarios) -> {
              printScores(condition, scenarios, terminal);
              Measure rank = condition.rank();
              if (rank != null) {
                SlidingTables.printMeans(
                    results.cells().stream().filter(c -> c.condition().equals(condition)).toList(),
                    rank,
                    terminal);
              }
            });
    results.curves().forEach((protocol, lines) -> printCurve(protocol, lines, terminal));
    printConfounds(results, terminal);
    List<PairedTest> tests = results.tests();
    terminal.line("");
    if (tests.isEmpty()) {
      terminal.line("Paired tests need two scenarios and two subjects.");
      return;
    }
    List<PairedTest> significant =
        tests.stream().filter(test -> test.adjusted() < SIGNIFICANCE).toList();
    terminal.line(
        "Paired t tests over subjects, with Holm's correction: "
            + significant.size()
            + " of "
            + tests.size()
            + " differ at p < 0.05 (*).");
    String unit =
        tests.stream().allMatch(t -> t.condition().rank() == null) ? "points" : "difference";
    Table table =
        new Table("lllrrrrl")
            .row("protocol", "scenario", "against", unit, "95 % interval", "p", "corrected");
    List<PairedTest> shown = tests.size() > LONGEST ? significant : tests;
    shown.forEach(
        t ->
            table.row(
                t.condition().rank() == null ? t.condition().title() : heading(t.condition()),
                t.scenario(),
                t.against(),
                shown(t.condition(), t.difference()),
                shown(t.condition(), t.low()) + " to " + shown(t.condition(), t.high()),
                Table.fixed(t.p(), 4),
                Table.fixed(t.adjusted(), 4),
                t.adjusted() < SIGNIFICANCE ? "*" : ""));
    if (!shown.isEmpty()) {
      terminal.print(table);
    }
  }

  private static void printConfounds(Results results, Terminal terminal) {
    results.cells().stream()
        .filter(cell -> !cell.outcome().confound().isEmpty())
        .map(
            cell ->
                "Cannot tell for "
                    + cell.job().subject()
                    + " in "
                    + cell.job().protocol()
                    + ": "
                    + cell.outcome().confound()
                    + ".")
        .distinct()
        .forEach(
            line -> {
              terminal.line("");
              terminal.line(line);
            });
  }

  private static void printCurve(String protocol, List<Line> lines, Terminal terminal) {
    terminal.line("");
    terminal.line(protocol + ": mean accuracy in %, with its 95 % interval over subjects.");
    lines.stream()
        .flatMap(line -> line.points().stream())
        .filter(Line.Point::scored)
        .mapToDouble(Line.Point::chance)
        .max()
        .ifPresent(
            chance ->
                terminal.line(
                    "To beat chance (p < 0.05), a mean needs " + Table.percent(chance) + "."));
    CurveTable.print(lines, terminal);
  }

  private static void printScores(
      Condition condition, Map<String, Map<String, Double>> scenarios, Terminal terminal) {
    if (condition.calibration() != null
        && scenarios.values().stream()
            .flatMap(own -> own.values().stream())
            .noneMatch(Double::isFinite)) {
      return;
    }
    Set<String> subjects = scenarios.values().iterator().next().keySet();
    int columns = subjects.size() > WIDEST ? 0 : subjects.size();
    // A size or a replay without a score need not have failed.
    String missing = condition.calibration() == null && condition.rank() == null ? "failed" : "-";
    Table table =
        new Table("lr")
            .row(
                Stream.of(
                        Stream.of(heading(condition)),
                        subjects.stream().limit(columns),
                        Stream.of("mean", "s.d."))
                    .flatMap(cells -> cells));
    ranked(condition, scenarios)
        .forEach(
            entry -> {
              String scenario = entry.getKey();
              Map<String, Double> bySubject = entry.getValue();
              double[][] done =
                  bySubject.values().stream()
                      .filter(Double::isFinite)
                      .map(accuracy -> new double[] {accuracy})
                      .toArray(double[][]::new);
              String mean = done.length == 0 ? "-" : shown(condition, Labels.mean(done)[0]);
              String spread =
                  done.length < 2
                      ? "-"
                      : shown(
                          condition,
                          Labels.deviations(done)[0]
                              * Math.sqrt(done.length / (done.length - 1.0)));
              String partial =
                  done.length < subjects.size()
                      ? "(" + done.length + " of " + subjects.size() + ")"
                      : "";
              table.row(
                  Stream.of(
                          Stream.of(scenario),
                          bySubject.values().stream()
                              .limit(columns)
                              .map(
                                  share -> Double.isNaN(share) ? missing : shown(condition, share)),
                          Stream.of(mean, spread, partial))
                      .flatMap(cells -> cells));
            });
    terminal.line("");
    terminal.print(table);
  }

  /** The best first if the protocol names a measure, and else in the study's order. */
  private static Stream<Map.Entry<String, Map<String, Double>>> ranked(
      Condition condition, Map<String, Map<String, Double>> scenarios) {
    Measure rank = condition.rank();
    return rank == null
        ? scenarios.entrySet().stream()
        : scenarios.entrySet().stream()
            .sorted(
                Comparator.comparingDouble(
                    own -> -rank.sign() * SlidingTables.mean(own.getValue().values())));
  }

  private static String heading(Condition condition) {
    Measure rank = condition.rank();
    return condition.title() + ": " + (rank == null ? "accuracy in %" : rank.title());
  }

  private static String shown(Condition condition, double score) {
    Measure rank = condition.rank();
    return rank == null ? Table.fixed(100 * score, 1) : SlidingTables.shown(rank, score);
  }
}
