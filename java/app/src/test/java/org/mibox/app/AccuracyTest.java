package org.mibox.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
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
                                        "--no-artefact-check",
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
    assertThat(onRecordings(name, seeds))
        .containsExactly(new double[] {hands, feet, graz}, within(tolerance));
  }

  private static double[] onRecordings(String name, int seeds) {
    List<String> byFile = List.of("--cv", "files");
    return new double[] {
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
  }

  @Test
  void tangentCspKeepsItsScoresOnThePeopleItWasDesignedOn() {
    double[] peer = {68.1, 76.7, 69.6};
    double[] ours = onRecordings("tangent-csp", 1);
    DoubleSummaryStatistics lead =
        IntStream.range(0, 3).mapToDouble(i -> ours[i] - peer[i]).summaryStatistics();
    assertThat(lead.getAverage()).isGreaterThan(5);
    assertThat(lead.getMin()).isPositive();
  }

  @Test
  void muRhythmTellsLeftFromRightWithWeightsSetByHand() {
    assertThat(
            mean(
                "mu-rhythm on eegmmidb left/right",
                1,
                IntStream.rangeClosed(1, 8),
                s -> join(RealData.eegmmidb(s, 4, 8, 12), List.of("--cv", "files"))))
        .isGreaterThanOrEqualTo(62);
  }

  @ParameterizedTest
  @CsvSource({"mmi-adaptive, mmi-linear", "itfe-adaptive, itfe"})
  void theAlignedFrontHelpsOnEverySet(String adapted, String faithful) {
    double[] before = onRecordings(faithful, 1);
    double[] after = onRecordings(adapted, 1);
    assertThat(IntStream.range(0, 3).mapToDouble(i -> after[i] - before[i]))
        .allMatch(gain -> gain > 1);
  }

  @ParameterizedTest
  @MethodSource("org.mibox.graph.Scenario#bundled()")
  void everyScenarioRunsOn64ChannelsAndOn3(String name) {
    assertThat(
            Cli.json("evaluate", name, RealData.eegmmidb(2, 6, 10, 14), "--cv", "files")
                .number("accuracy"))
        .isGreaterThan(0.6);
    assertThat(
            Cli.json("evaluate", name, RealData.competition2b(9, "03T"), "--cv", "3")
                .number("trials"))
        .isEqualTo(120);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "itfe | i: {type: itfe}, l: {type: lda} | 66.8 | 69.0 | 60.4",
        "heuristic | i: {type: itfe, ranking: heuristic}, l: {type: lda} | 66.4 | 68.6 | 61.2",
        "mdm | m: {type: mdm} | 65.4 | 68.4 | 62.7",
        "tangent-lr | t: {type: tangent-space}, l: {type: logistic} | 69.4 | 72.4 | 63.2"
      })
  void otherMethodsMatchTheirPeersOnCompetition2a(
      String name, String boxes, double first, double second, double across) {
    assertThat(onCompetition2a(name, boxes, 1))
        .containsExactly(new double[] {first, second, across}, within(2.5));
  }

  @Test
  void adaptationBridgesTheDaysOfCompetition2a() {
    String adaptive = "r: {type: recentre}, t: {type: tangent-space, reference: identity";
    assertThat(onCompetition2a("tangent-adaptive", adaptive + "}, l: {type: logistic}", 1)[2])
        .isGreaterThanOrEqualTo(68);
  }

  /** Day 1, day 2, and across days in both directions. */
  static double[] onCompetition2a(String name, String boxes, int repeats) {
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
                                .crossValidate(List.of(days.get(day)), Folds.stratified(repeats, 5))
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
                + ", boxes: {csp: {type: csp}, kde: {type: kde-classifier}}}",
            5);
    assertThat(measured).containsExactly(new double[] {60.4, 63.2, 53.7}, within(3.0));
  }
}
