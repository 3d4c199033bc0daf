package org.mibox.boxes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Classes;
import org.mibox.graph.Decision;
import org.mibox.graph.Evaluation;
import org.mibox.graph.Experiment;
import org.mibox.graph.Folds;
import org.mibox.graph.Model;
import org.mibox.graph.Scenario;
import org.mibox.graph.Scores;

class VerdictTest extends Decoding {
  private static final Scenario SCENARIO = Scenario.bundled("csp-lda").with("csp.pairs", "1");
  private static final Classes CLASSES = Classes.parse("left,right");
  private static final Folds FIVE = Folds.stratified(1, 5);

  private final Experiment experiment =
      new Experiment(SCENARIO, CLASSES).withMonitor(warnings::add);

  private static List<Scores> sessions(Design design, double effect, int count) {
    Experiment quiet = new Experiment(SCENARIO, CLASSES).withThreads(1).withMonitor(said -> {});
    return IntStream.range(0, count)
        .mapToObj(seed -> quiet.withSeed(seed).crossValidate(design.record(seed, effect), FIVE))
        .map(Evaluation::scores)
        .toList();
  }

  /** The verdict that takes every trial as independent. */
  private static boolean beatsByTrials(Scores scores) {
    int[][] counts =
        Arrays.stream(scores.confusion()).map(row -> Arrays.copyOf(row, 3)).toArray(int[][]::new);
    return Scores.ofCounts(scores.classes(), counts).orElseThrow().beatsChance();
  }

  @ParameterizedTest
  @EnumSource
  void withNoEffectChanceIsSeldomBeaten(Design design) {
    assertThat(sessions(design, 1, 200).stream().filter(Scores::beatsChance).count())
        .isLessThanOrEqualTo(16);
  }

  @Test
  void aWeakEffectInAPlainDesignIsFoundAsOftenAsByCountingTrials() {
    List<Scores> all = sessions(Design.PLAIN, 1.06, 200);
    long byTrials = all.stream().filter(VerdictTest::beatsByTrials).count();
    assertThat(byTrials).isBetween(60L, 190L);
    assertThat(all.stream().filter(Scores::beatsChance).count()).isBetween(byTrials - 2, byTrials);
  }

  @ParameterizedTest
  @EnumSource(names = {"CUED_TWICE", "LONG_BLOCKS", "BLOCKS_OF_TRIALS"})
  void aStrongEffectIsFoundInGroups(Design design) {
    assertThat(sessions(design, 3, 5)).allMatch(Scores::beatsChance);
  }

  @ParameterizedTest
  @EnumSource(names = {"TWO_BLOCKS", "NEARLY_TWO_BLOCKS", "FILE_FOR_EACH_CLASS"})
  void whereTimeTellsTheClassThereIsNoVerdict(Design design) {
    List<Recording> recordings = design.record(1, 3);
    for (Scores scores :
        List.of(
            experiment.crossValidate(recordings, FIVE).scores(),
            experiment.crossValidate(recordings, Folds.inTime()).scores(),
            experiment.withPermutations(19).crossValidate(recordings, FIVE).scores(),
            experiment.test(Design.PLAIN.record(2, 3), recordings).scores())) {
      assertThat(scores.accuracy()).isGreaterThan(0.9);
      assertThat(scores.beatsChance()).isFalse();
      assertThat(scores.confound().orElseThrow())
          .contains(design == Design.FILE_FOR_EACH_CLASS ? "class and file" : "class and time");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"3x5", "4x8/class", "time"})
  void bothCuesOfATrialShareAFold(String folds) {
    Evaluation evaluation =
        experiment.crossValidate(Design.CUED_TWICE.record(1, 1), Folds.parse(folds));
    for (Evaluation.Fold fold : evaluation.folds()) {
      List<Double> onsets = fold.decisions().stream().map(Decision::onset).toList();
      assertThat(onsets).allMatch(onset -> onsets.contains(onset + (onset % 5 == 0 ? 1 : -1)));
    }
    assertThat(2 * evaluation.scores().groups()).isEqualTo(evaluation.scores().trials());
  }

  @Test
  void aRepeatedCueIsFoundWithoutOverlapAndAlsoInPredictions() {
    Model model =
        new Experiment(SCENARIO.with("trials.window", "[0, 0.5]"), CLASSES)
            .train(Design.PLAIN.record(1, 3));
    Scores scores =
        Scores.of(model.predict(Design.CUED_TWICE.record(2, 3), warnings::add)).orElseThrow();
    assertThat(List.of(scores.trials(), scores.groups())).containsExactly(40, 20);
    // Of 20 fair tosses, 15 or more come up with p = 0.021, and 14 or more with p = 0.058.
    assertThat(scores.chance()).isEqualTo(15 / 20.0);
  }

  @Test
  void aBlockGivesSeveralWindowsButAModelDecidesOnceAtItsCue() {
    List<Recording> blocks = Design.LONG_BLOCKS.record(1, 3);
    Scores scores = experiment.crossValidate(blocks, Folds.stratified(2, 10)).scores();
    assertThat(List.of(scores.trials(), scores.groups(), scores.repeats()))
        .containsExactly(36, 12, 2);
    assertThat(warnings)
        .anyMatch(said -> said.endsWith("6 groups, so there are 6 folds and not 10"));
    Model model = experiment.train(blocks);
    assertThat(model.trials()).isEqualTo(36);
    assertThat(model.predict(blocks, warnings::add)).hasSize(12);
    assertThatThrownBy(() -> experiment.crossValidate(blocks, Folds.sampled(1, 16)))
        .hasMessageContaining("18 trials in 6 groups, too few to train on 16");
  }

  @Test
  void anAttemptOfTenSecondsBetweenPausesIsOneTrial() {
    Session session = new Session(2, 40, 3, 1, 1);
    session.events =
        IntStream.range(0, 12)
            .mapToObj(i -> new Event(12 * i, 10, i % 2 == 0 ? "769" : "770"))
            .toList();
    assertThat(experiment.train(Session.recordings(session)).trials()).isEqualTo(12);
  }

  @Test
  void theRestsOfOneGapAreOneGroup() {
    Session session = new Session(2, 40, 3, 1, 1);
    session.events = IntStream.range(0, 11).mapToObj(i -> new Event(14 * i, 0, "769")).toList();
    Scores scores =
        new Experiment(SCENARIO, Classes.parse("left,rest"))
            .withMonitor(warnings::add)
            .crossValidate(Session.recordings(session), FIVE)
            .scores();
    assertThat(List.of(scores.trials(), scores.groups())).containsExactly(11 + 20, 11 + 10);
  }

  @Test
  void aCurveScoresNoWindowOfABlockThatItTrainedOn() {
    Evaluation evaluation =
        experiment
            .curve(Design.LONG_BLOCKS.record(1, 3), List.of(), List.of(25))
            .get(0)
            .evaluation()
            .orElseThrow();
    assertThat(evaluation.folds().get(0).decisions().get(0).onset()).isEqualTo(90);
  }

  @Test
  void tuningSplitsGroupsToo() {
    Map<String, Scenario> bands = new LinkedHashMap<>();
    List.of("8-13", "13-30").forEach(band -> bands.put(band, SCENARIO.with("band.band", band)));
    new Experiment(bands, Folds.stratified(1, 10), CLASSES)
        .withMonitor(warnings::add)
        .train(Design.LONG_BLOCKS.record(1, 3));
    assertThat(warnings).anyMatch(said -> said.startsWith("in tuning") && said.contains("6 folds"));
  }

  @Test
  void foldsInTimeFollowEachOtherAndDoNotTrainOnTheirNeighbours() {
    Session session = Session.of(1);
    Evaluation before = experiment.crossValidate(Session.recordings(session), Folds.parse("time"));
    assertThat(
            before.folds().stream().flatMap(fold -> fold.decisions().stream()).map(Decision::onset))
        .hasSize(40)
        .isSorted();
    List<Boolean> same = new ArrayList<>();
    for (int trial : new int[] {8, 9}) {
      Session louder = Session.of(1);
      IntStream.range(400 * trial, 400 * trial + 300).forEach(t -> louder.signal[0][t] *= 3);
      Evaluation after = experiment.crossValidate(Session.recordings(louder), Folds.inTime());
      double[] was = Session.probabilities(before.folds().get(0).decisions());
      double[] is = Session.probabilities(after.folds().get(0).decisions());
      // The filter rings on into the next trial, faintly.
      same.add(IntStream.range(0, is.length).allMatch(i -> Math.abs(is[i] - was[i]) < 1e-6));
    }
    assertThat(same).containsExactly(true, false);
  }

  @Test
  void noFoldTrainsOnASampleThatItTests() {
    // Each window takes in the first second of the next.
    Experiment wide =
        new Experiment(SCENARIO.with("trials.window", "[0, 5]"), CLASSES)
            .withMonitor(warnings::add);
    Evaluation.Fold before =
        wide.crossValidate(Session.recordings(Session.of(1)), FIVE).folds().get(0);
    List<Decision> tested = before.decisions();
    Session louder = Session.of(1);
    int start = (int) (tested.get(tested.size() - 1).onset() * Session.RATE);
    IntStream.range(start, start + 50).forEach(t -> louder.signal[0][t] *= 30);
    Evaluation.Fold after = wide.crossValidate(Session.recordings(louder), FIVE).folds().get(0);
    assertThat(Session.probabilities(after.decisions().subList(0, 2)))
        .containsExactly(Session.probabilities(tested.subList(0, 2)), within(1e-9));
  }

  @Test
  void permutationsGiveTheVerdict() {
    Experiment exact = experiment.withPermutations(39);
    List<Recording> clear = Design.CUED_TWICE.record(1, 3);
    for (Evaluation evaluation :
        List.of(exact.crossValidate(clear, FIVE), exact.test(Design.PLAIN.record(2, 3), clear))) {
      assertThat(evaluation.scores().permutationP()).hasValue(1 / 40.0);
      assertThat(evaluation.scores().beatsChance()).isTrue();
    }
    List<Recording> noise = Design.CUED_TWICE.record(1, 1);
    assertThat(exact.withThreads(1).crossValidate(noise, FIVE).scores().permutationP())
        .isEqualTo(exact.withThreads(3).crossValidate(noise, FIVE).scores().permutationP());
    assertThatThrownBy(() -> experiment.withPermutations(18)).hasMessageContaining("from 19");
  }

  @Test
  void withNoEffectThePermutationsPIsUniform() {
    Experiment exact = experiment.withPermutations(19).withThreads(1);
    List<Scores> all =
        IntStream.range(0, 50)
            .mapToObj(
                seed ->
                    exact
                        .withSeed(seed)
                        .crossValidate(Design.CUED_TWICE.record(seed, 1), Folds.stratified(1, 2))
                        .scores())
            .toList();
    assertThat(all)
        .allMatch(one -> one.beatsChance() == (one.permutationP().orElseThrow() <= 0.05));
    assertThat(
            all.stream()
                .mapToDouble(one -> one.permutationP().orElseThrow())
                .average()
                .orElseThrow())
        .isBetween(0.43, 0.67);
  }
}
