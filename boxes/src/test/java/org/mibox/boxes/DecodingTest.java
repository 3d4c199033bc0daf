package org.mibox.boxes;

import java.util.LinkedHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Classes;
import org.mibox.graph.Decision;
import org.mibox.graph.Decoder;
import org.mibox.graph.Evaluation;
import org.mibox.graph.Experiment;
import org.mibox.graph.Folds;
import org.mibox.graph.Model;
import org.mibox.graph.Scenario;
import org.mibox.graph.Scores;

class DecodingTest {
  private static final String BRANCHED =
      """
      boxes:
        pick: {type: channel-select, exclude: [Fz]}
        car: {type: re-reference}
        hum: {type: notch, frequency: 40}
        fir: {type: filter-bank, bands: [8-16, 16-30], design: fir, length: 2}
        early: {type: epoch, window: [0, 2], length: 1}
        cov: {type: covariance, shrinkage: ledoit-wolf}
        csp: {type: csp, pairs: 1}
        iir: {type: band-pass, from: input}
        late: {type: epoch, window: [1, 3.5], length: 1.5}
        cov2: {type: covariance}
        csp2: {type: csp, pairs: 1}
        kde: {type: kde-classifier}
        both: {type: concatenate, from: [csp, csp2]}
        lda: {type: lda}
        vote: {type: vote, from: [kde, lda], weights: [1, 2]}
      """;

  private final List<String> warnings = new ArrayList<>();

  private Experiment experiment(Scenario scenario, List<Recording> recordings) {
    return new Experiment(scenario, Classes.conventional(recordings)).withMonitor(warnings::add);
  }

  private Model train(Scenario scenario, Session session) {
    return experiment(scenario, Session.recordings(session)).train(Session.recordings(session));
  }

  private double[] predict(Model model, Session session) {
    return Session.probabilities(model.predict(Session.recordings(session), warnings::add));
  }

  static List<String> bundled() {
    return Scenario.bundled();
  }

  @ParameterizedTest
  @MethodSource("bundled")
  void everyScenarioLearnsFourClassesAndSurvivesItsFile(String name, @TempDir Path folder) {
    Model model = train(Scenario.bundled(name), new Session(4, 60, 6, 3, 1).inMuBand());
    Session test = new Session(4, 40, 6, 3, 2).inMuBand();
    List<Decision> decisions = model.predict(Session.recordings(test), warnings::add);
    assertThat(Scores.of(decisions).orElseThrow().accuracy()).isGreaterThan(0.7);
    assertThat(decisions)
        .allSatisfy(
            d ->
                assertThat(d.probabilities().values().stream().mapToDouble(p -> p).sum())
                    .isCloseTo(1, within(1e-12)));
    model.write(folder.resolve("model.json"));
    assertThat(predict(Model.read(folder.resolve("model.json")), test))
        .isEqualTo(Session.probabilities(decisions));
  }

  @Test
  void anyChunkingGivesTheDecisionsOfPredictAndOfEvaluate() {
    Scenario scenario = Scenario.parse(BRANCHED, "branched");
    Session test = Session.of(2);
    Model model = train(scenario, Session.of(1));
    double[] expected = predict(model, test);
    Evaluation evaluation =
        experiment(scenario, Session.recordings(test))
            .test(Session.recordings(Session.of(1)), Session.recordings(test));
    assertThat(Session.probabilities(evaluation.folds().get(0).decisions())).isEqualTo(expected);
    assertThat(evaluation.scores().beatsChance()).isTrue();
    for (int longest : new int[] {1, 7, 333, 20_000}) {
      Random random = new Random(longest);
      DoubleStream.Builder live = DoubleStream.builder();
      try (Decoder decoder =
          model.open(test.channels, Session.RATE, (sample, p) -> Arrays.stream(p).forEach(live))) {
        test.events.forEach(event -> decoder.cue(Math.round(event.onset() * Session.RATE)));
        for (int t = 0; t < test.signal[0].length; ) {
          int first = t;
          int count = Math.min(1 + random.nextInt(longest), test.signal[0].length - t);
          decoder.push(
              IntStream.range(0, 6 * count)
                  .mapToDouble(i -> test.signal[i % 6][first + i / 6])
                  .toArray(),
              count);
          t += count;
        }
      }
      assertThat(live.build().toArray()).isEqualTo(expected);
    }
  }

  @Test
  void adaptationSeesNoLabelAndNoLaterSample() {
    Model model = train(Scenario.bundled("default"), Session.of(1));
    double[] before = predict(model, Session.of(2));
    Session changed = Session.of(2);
    changed.events.replaceAll(event -> new Event(event.onset(), 0, "769"));
    Arrays.setAll(changed.signal[0], t -> t < 20 * 400 - 50 ? changed.signal[0][t] : 5 * changed.signal[0][t]);
    double[] after = predict(model, changed);
    assertThat(Arrays.mismatch(before, after)).isEqualTo(2 * 20);
  }

  @Test
  void theDefaultFollowsAChangeOfGainAtCuesAndWhenSliding() {
    Session louder = new Session(2, 60, 6, 1.5, 2);
    Arrays.setAll(louder.signal[0], t -> 2 * louder.signal[0][t]);
    Function<String, Model> trained = name -> train(Scenario.bundled(name), new Session(2, 40, 6, 1.5, 1));
    ToDoubleFunction<String> accuracy = name -> Scores.of(trained.apply(name).predict(Session.recordings(louder), warnings::add)).orElseThrow().accuracy();
    assertThat(accuracy.applyAsDouble("tangent-lr")).isLessThan(0.6);
    assertThat(accuracy.applyAsDouble("default")).isGreaterThan(0.85);
    List<Decision> trialEnds = trained.apply("default").predictSliding(Session.recordings(louder).get(0), 0.05, warnings::add).stream().filter(d -> d.onset() % 4 == 0).toList();
    assertThat(IntStream.range(0, 60).filter(i -> trialEnds.get(i).predicted().equals("left") == louder.events.get(i).label().equals("769")).count()).isGreaterThan(51);
  }

  @Test
  void mmiTakesGaussianDensitiesAndAllClassesAtOnce() {
    Scenario flat = Scenario.parse(Scenario.source("csp-lda").replace("  lda:", "  mmi: {type: mmi-linear, dimensions: 3, density: gaussian}\n  lda:"), "flat");
    assertThat(Scores.of(train(flat, new Session(4, 80, 6, 1.5, 1)).predict(Session.recordings(new Session(4, 40, 6, 1.5, 2)), warnings::add)).orElseThrow().accuracy()).isGreaterThan(0.9);
  }

  @Test
  void selectionReportsThePlantedChannelAndBand() {
    assertThat(train(Scenario.bundled("cmi-bandpower"), new Session(2, 40, 6, 3, 1).inMuBand()).chosen().get("select").get(0)).matches("C[34] 8-13 Hz");
    assertThat(train(Scenario.bundled("fbcsp-mi").with("select.count", "1"), new Session(2, 40, 6, 3, 1).inMuBand()).chosen()).isEqualTo(Map.of("decode.level 1.select", List.of("8-12 Hz CSP 1", "8-12 Hz CSP 6")));
  }

  @Test
  void tuningFindsTheBandAndCannotProfitFromNoise() {
    Map<String, Scenario> bands = new LinkedHashMap<>();
    Stream.of("40-45", "35-40", "30-35", "25-30", "8-13").forEach(band -> bands.put(band, Scenario.bundled("csp-lda").with("band.band", band)));
    Experiment tuned = new Experiment(bands, Folds.stratified(1, 3), Classes.parse("left,right"));
    assertThat(tuned.crossValidate(Session.recordings(new Session(2, 40, 6, 1.6, 1).inMuBand()), Folds.stratified(1, 4)).chosen()).isEqualTo(Map.of("tuning", Map.of("8-13", 4)));
    assertThat(IntStream.range(0, 20).mapToDouble(seed -> tuned.crossValidate(Session.recordings(new Session(2, 40, 6, 1, seed)), Folds.stratified(1, 2)).scores().accuracy()).average().orElseThrow()).isBetween(0.45, 0.55);
  }

  @Test
  void sampledSplitsTestOnAllOtherTrials() {
    List<Recording> recordings = Session.recordings(Session.of(1));
    Evaluation evaluation = experiment(Scenario.bundled("csp-lda"), recordings).crossValidate(recordings, Folds.parse("9x5/class"));
    assertThat(evaluation.folds()).hasSize(9).allMatch(fold -> fold.decisions().size() == 30);
    assertThat(evaluation.scores().trials()).isEqualTo(40);
  }

  @Test
  void resultsFollowTheSeedAndNotTheThreads() {
    List<Recording> recordings = Session.recordings(Session.of(1), Session.of(2));
    Experiment experiment = experiment(Scenario.bundled("mmi-nonlinear"), recordings);
    Function<Experiment, double[]> run =
        e ->
            Session.probabilities(
                e.crossValidate(recordings, Folds.stratified(1, 4)).folds().stream()
                    .flatMap(fold -> fold.decisions().stream())
                    .toList());
    assertThat(run.apply(experiment.withThreads(1)))
        .isEqualTo(run.apply(experiment.withThreads(7)))
        .isNotEqualTo(run.apply(experiment.withSeed(1)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"csp-lda", "mmi-linear", "default", "cmi-bandpower", "mvbeta"})
  void noiseWithOverlappingWindowsScoresAtChance(String name) {
    Scenario scenario = Scenario.bundled(name).with("trials.length", name.equals("default") ? "2.5" : "2");
    IntToDoubleFunction accuracy =
        seed -> {
          List<Recording> noise = Session.recordings(new Session(2, 40, 32, 1, seed));
          return experiment(scenario, noise)
              .withSeed(seed)
              .crossValidate(noise, Folds.stratified(1, 5))
              .scores()
              .accuracy();
        };
    assertThat(IntStream.range(0, 20).mapToDouble(accuracy).average().orElseThrow())
        .isBetween(0.43, 0.57);
  }

  @Test
  void priorsReweightThePosteriorAsBayesSays() {
    double[] even = predict(train(Scenario.bundled("csp-kde"), Session.of(1)), Session.of(2));
    double[] skewed =
        predict(
            train(
                Scenario.bundled("csp-kde").with("decode.priors", "{left: 3, right: 1}"),
                Session.of(1)),
            Session.of(2));
    for (int i = 0; i < even.length; i += 2) {
      assertThat(skewed[i]).isCloseTo(3 * even[i] / (3 * even[i] + even[i + 1]), within(1e-12));
    }
  }

  @Test
  void theOrderOfLevelsIsThatOfTheClassesUnlessSet() {
    Session train = new Session(3, 45, 6, 1.3, 1);
    List<Recording> test = Session.recordings(new Session(3, 15, 6, 1.3, 2));
    Scenario scenario = Scenario.bundled("csp-kde");
    Function<Model, List<Map<String, Double>>> decide =
        model -> model.predict(test, warnings::add).stream().map(Decision::probabilities).toList();
    Model reordered =
        new Experiment(scenario, Classes.parse("feet,left,right")).train(Session.recordings(train));
    assertThat(decide.apply(train(scenario.with("decode.order", "feet"), train)))
        .isEqualTo(decide.apply(reordered))
        .isNotEqualTo(decide.apply(train(scenario, train)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 187500, Double.NaN})
  void aFlatChannelIsDroppedInTrainingAndAfter(double value) {
    Scenario scenario = Scenario.bundled("csp-lda");
    double[] without = predict(train(scenario, Session.of(1)), Session.of(2));
    Model model = train(scenario, Session.of(1).plus("TRG", value));
    assertThat(warnings).containsExactly("session.edf: left out TRG: flat or without values");
    assertThat(predict(model, Session.of(2).plus("TRG", value))).isEqualTo(without);
    assertThat(predict(model, Session.of(2))).isEqualTo(without);
  }

  @Test
  void offsetsOrderAndSpellingChangeNothing() {
    Model model = train(Scenario.bundled("fbcsp-kde"), Session.of(1));
    Session other = Session.of(2);
    other.channels = List.of("fz", "Pz..", "EEG FC5-Ref", "CZ", "C4.", "EEG C3");
    Collections.reverse(Arrays.asList(other.signal));
    Arrays.setAll(
        other.signal, c -> Arrays.stream(other.signal[c]).map(v -> v + 60000 * c).toArray());
    assertThat(predict(model, other)).containsExactly(predict(model, Session.of(2)), within(1e-6));
    assertThat(warnings).isEmpty();
  }

  @Test
  void missingValuesAndDeadStretchesGiveFiniteDecisions() {
    Session spoilt = Session.of(1);
    spoilt.signal[1][777] = Double.POSITIVE_INFINITY;
    Arrays.stream(spoilt.signal).forEach(channel -> Arrays.fill(channel, 0, 400, Double.NaN));
    for (String name : Scenario.bundled()) {
      assertThat(Arrays.stream(predict(train(Scenario.bundled(name), spoilt), spoilt)))
          .as(name)
          .hasSize(80)
          .allMatch(Double::isFinite);
    }
    assertThat(warnings)
        .anyMatch(
            warning ->
                warning.contains("held the last value") && warning.contains("C3 (400), C4 (401)"));
  }

  @Test
  void lowRankAndFewChannelsWorkWithAWarning() {
    Scenario referenced =
        Scenario.parse(
            Scenario.source("csp-kde")
                .replace("boxes:\n  band:", "boxes:\n  car: {type: re-reference}\n  band:"),
            "mine.yaml");
    Model model = train(referenced, new Session(2, 40, 3, 2, 1));
    assertThat(
            Scores.of(model.predict(Session.recordings(new Session(2, 40, 3, 2, 2)), warnings::add))
                .orElseThrow()
                .accuracy())
        .isGreaterThan(0.9);
    assertThat(warnings)
        .hasSize(2)
        .anyMatch(w -> w.contains("3 pairs need 6 channels"))
        .anyMatch(w -> w.contains("the 3 channels have rank 2"));
  }

  @Test
  void aModelNeedsOnlyTheChannelsThatItSelects() {
    Scenario picking =
        Scenario.parse(
            Scenario.source("csp-lda")
                .replace(
                    "boxes:\n", "boxes:\n  pick: {type: channel-select, channels: [c4, c3, Oz]}\n"),
            "mine.yaml");
    assertThat(train(picking, Session.of(1).plus("Oz", 0)).channels()).containsExactly("C3", "C4");
  }

  @Test
  void eegmmidbLabelsMeanWhatTheirRunSays() {
    Session[] runs = {
      Session.of(1).named("x/S001R04.edf"),
      Session.of(2).named("x/S001R06.edf"),
      Session.of(3).named("x/S089R01.edf")
    };
    Arrays.stream(runs)
        .forEach(
            run ->
                run.events.replaceAll(
                    e -> new Event(e.onset(), 0, e.label().equals("769") ? "T1" : "T2")));
    List<Recording> recordings = Session.recordings(runs);
    Model model = experiment(Scenario.bundled("csp-lda"), recordings).train(recordings);
    assertThat(
            model.predict(recordings, warnings::add).stream()
                .map(
                    d ->
                        d.recording()
                            + " "
                            + d.event().orElseThrow()
                            + " "
                            + d.label().orElseThrow())
                .distinct())
        .containsExactlyInAnyOrder(
            "x/S001R04.edf T1 left",
            "x/S001R04.edf T2 right",
            "x/S001R06.edf T1 fists",
            "x/S001R06.edf T2 feet");
    new Experiment(Scenario.bundled("csp-lda"), Classes.parse("left=T1,right=T2"))
        .withMonitor(warnings::add)
        .check(recordings);
    assertThat(warnings)
        .anyMatch(warning -> warning.contains("T1, which by convention means left and fists"));
  }
}
