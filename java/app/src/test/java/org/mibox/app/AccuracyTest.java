package org.mibox.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Classes;
import org.mibox.graph.Experiment;
import org.mibox.graph.Folds;
import org.mibox.graph.Scenario;

/**
 * Mean accuracies on public recordings, against those of NumPy implementations and of the paper.
 */
class AccuracyTest {
  private static double percent(String label, DoubleStream accuracies) {
    double mean = 100 * accuracies.average().orElseThrow();
    System.out.printf(Locale.ROOT, "accuracy of %s: %.1f%n", label, mean);
    return mean;
  }

  private static double mean(
      String label, int seeds, IntStream subjects, IntFunction<List<Object>> arguments) {
    return percent(
        label,
        subjects
            .boxed()
            .flatMapToDouble(
                s ->
                    IntStream.range(0, seeds)
                        .mapToDouble(
                            seed ->
                                Cli.json(
                                        "evaluate",
                                        label.split(" ")[0],
                                        "--seed",
                                        seed,
                                        arguments.apply(s))
                                    .number("accuracy"))));
  }

  private static List<Object> join(List<?>... parts) {
    return Arrays.stream(parts).<Object>flatMap(List::stream).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "csp-kde, 1, 2, 64.2, 72.5, 69.5",
    "fbcsp-kde, 1, 2, 64.7, 70.0, 71.3",
    "mmi-linear, 5, 3, 66.3, 71.8, 71.4",
    "mmi-nonlinear, 5, 3, 64.5, 71.7, 70.6"
  })
  void thePapersScenariosMatchNumPy(
      String name, int seeds, double tolerance, double hands, double feet, double graz) {
    List<String> byFile = List.of("--cv", "files");
    double[] measured = {
      mean(
          name + " on eegmmidb left/right",
          seeds,
          IntStream.rangeClosed(1, 8),
          s -> join(RealData.eegmmidb(s, 4, 8, 12), byFile)),
      mean(
          name + " on eegmmidb fists/feet",
          seeds,
          IntStream.rangeClosed(1, 8),
          s -> join(RealData.eegmmidb(s, 6, 10, 14), byFile)),
      mean(
          name + " on IV 2b",
          seeds,
          IntStream.of(1, 3, 5, 7, 9),
          s ->
              join(
                  RealData.competition2b(s, "01T", "02T", "03T"),
                  List.of("--test"),
                  RealData.competition2b(s, "04E", "05E")))
    };
    assertThat(measured).containsExactly(new double[] {hands, feet, graz}, within(tolerance));
  }

  /** Day 1, day 2, and across days in both directions. */
  static double[] onCompetition2a(String name, String boxes) {
    Scenario scenario =
        Scenario.parse(
            "boxes: {trials: {type: epoch, window: [0, 1]}, cov: {type: covariance}, "
                + boxes
                + "}",
            name);
    Experiment experiment = new Experiment(scenario, Classes.parse("left,right,feet,tongue"));
    List<List<Recording>> subjects =
        IntStream.rangeClosed(1, 9).mapToObj(Covariances2a::days).toList();
    IntToDoubleFunction within =
        day ->
            percent(
                name + " on IV 2a day " + (day + 1),
                subjects.stream()
                    .mapToDouble(
                        days ->
                            experiment
                                .crossValidate(List.of(days.get(day)), Folds.stratified(5, 5))
                                .scores()
                                .accuracy()));
    DoubleStream across =
        subjects.stream()
            .flatMapToDouble(
                days ->
                    IntStream.of(0, 1)
                        .mapToDouble(
                            d ->
                                experiment
                                    .test(List.of(days.get(d)), List.of(days.get(1 - d)))
                                    .scores()
                                    .accuracy()));
    return new double[] {
      within.applyAsDouble(0),
      within.applyAsDouble(1),
      percent(name + " on IV 2a across days", across)
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"[tongue, feet, right, left]", "[]"})
  void theHierarchyMatchesThePaperOnCompetition2a(String order) {
    double[] measured =
        onCompetition2a(
            "csp-kde " + order,
            "decode: {type: hierarchy, order: "
                + order
                + ", boxes: {csp: {type: csp}, kde: {type: kde-classifier}}}");
    assertThat(measured).containsExactly(new double[] {60.4, 63.2, 53.7}, within(3.0));
  }
}
