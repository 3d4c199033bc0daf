package org.mibox.app.study;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.mibox.app.curve.Line;
import org.mibox.internal.Text;

/** A study's learning curves, as means over its subjects. */
final class MeanCurves {
  private MeanCurves() {}

  /** For each protocol that is a curve, a line for each scenario. */
  static Map<String, List<Line>> of(List<Results.Cell> cells) {
    Map<String, List<Line>> curves = new LinkedHashMap<>();
    List<Results.Cell> sized =
        cells.stream().filter(cell -> !cell.job().curve().isEmpty()).toList();
    grouped(sized, cell -> cell.job().protocol())
        .forEach(
            (protocol, all) -> {
              List<Line> lines = new ArrayList<>();
              grouped(all, cell -> cell.job().variant().name())
                  .forEach((scenario, own) -> lines.add(line(scenario, own)));
              curves.put(protocol, lines);
            });
    return curves;
  }

  private static <K> Map<K, List<Results.Cell>> grouped(
      List<Results.Cell> cells, Function<Results.Cell, K> key) {
    return cells.stream().collect(groupingBy(key, LinkedHashMap::new, toList()));
  }

  private static Line line(String scenario, List<Results.Cell> cells) {
    return new Line(
        scenario,
        grouped(cells, Results.Cell::condition).values().stream().map(MeanCurves::point).toList());
  }

  private static Line.Point point(List<Results.Cell> cells) {
    Map<String, List<Results.Cell>> subjects = grouped(cells, cell -> cell.job().subject());
    double[] accuracies =
        subjects.values().stream()
            .mapToDouble(
                seeds ->
                    seeds.stream().mapToDouble(cell -> cell.score("accuracy")).sum() / seeds.size())
            .filter(Double::isFinite)
            .toArray();
    int n = accuracies.length;
    double mean = Arrays.stream(accuracies).average().orElse(Double.NaN);
    double squares = Arrays.stream(accuracies).map(a -> (a - mean) * (a - mean)).sum();
    double reach =
        n < 2
            ? Double.NaN
            : TDistribution.of(n - 1).inverseSurvivalProbability(0.025)
                * Math.sqrt(squares / (n - 1) / n);
    return new Line.Point(
        Objects.requireNonNull(cells.get(0).condition().calibration()),
        mean(cells, Outcome.MINUTES),
        mean,
        Math.max(0, mean - reach),
        Math.min(1, mean + reach),
        chance(cells, n),
        untrained(cells, subjects.size() - n, subjects.size()));
  }

  /** What guessing reaches with p of 0.05, in as many groups as give the mean its variance. */
  private static double chance(List<Results.Cell> cells, int subjects) {
    if (subjects == 0) {
      return Double.NaN;
    } else if (cells.stream().anyMatch(cell -> !cell.outcome().confound().isEmpty())) {
      return 1;
    }
    double inverse =
        cells.stream()
            .mapToDouble(cell -> 1 / cell.score(Outcome.GROUPS))
            .filter(Double::isFinite)
            .average()
            .orElseThrow();
    int trials = (int) Math.round(subjects / inverse);
    int needed =
        BinomialDistribution.of(trials, mean(cells, Outcome.GUESSING))
                .inverseSurvivalProbability(0.05)
            + 1;
    return Math.min(1, needed / (double) trials);
  }

  private static double mean(List<Results.Cell> cells, String score) {
    return cells.stream()
        .mapToDouble(cell -> cell.score(score))
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  private static String untrained(List<Results.Cell> cells, int missing, int subjects) {
    return cells.stream()
        .filter(cell -> Double.isNaN(cell.score("accuracy")))
        .findFirst()
        .map(
            cell ->
                missing
                    + " of "
                    + Text.count(subjects, "subject")
                    + "; for "
                    + cell.job().subject()
                    + ", "
                    + (cell.outcome().failed() ? "the job failed" : cell.outcome().untrained()))
        .orElse("");
  }
}
