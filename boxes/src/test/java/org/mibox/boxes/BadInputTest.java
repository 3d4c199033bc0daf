package org.mibox.boxes;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Classes;
import org.mibox.graph.Experiment;
import org.mibox.graph.Folds;
import org.mibox.graph.Model;
import org.mibox.graph.Scenario;

/** Each message names the place, the cause and the way out. */
class BadInputTest {
  private static final String GOOD =
      """
      version: 1
      boxes:
        bands: {type: filter-bank, bands: [8-12, 12.5-30]}
        trials: {type: epoch, window: [0.5, 3.5]}
        cov: {type: covariance, shrinkage: 0.1}
        csp: {type: csp, pairs: 2}
        lda: {type: lda}
      """;

  private static Experiment experiment(String yaml, String classes) {
    return new Experiment(Scenario.parse(yaml, "mine.yaml"), Classes.parse(classes))
        .withMonitor(warning -> {});
  }

  private static Model train(String yaml, Session... sessions) {
    return experiment(yaml, "left,right").train(Session.recordings(sessions));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          type: covariance | type: covarience | 5: box "cov": unknown box type "covarience"; did you mean "covariance"?
          pairs: 2 | pair: 2 | 6: box "csp": unknown setting "pair"; did you mean "pairs"?
          pairs: 2 | pairs: 1.5 | 6: box "csp": "pairs" must be a whole number from 1 to 4096, not "1.5"
          pairs: 2 | pairs: 2, Pairs: 3 | 6: "Pairs" is given twice; remove or rename one
          0.1 | 0,1 | 5: box "cov": unknown setting "1"; write decimals with a point
          [0.5, 3.5] | [0,5, 3,5] | 4: box "trials": "window" must be a start and a later end
          [0.5, 3.5] | [500, 3500] | 4: box "trials": the window reaches over 600 s from the cue
          12.5-30 | 30-12 | 3: box "bands": "bands" must be a list, each a band such as 8-30
          12.5-30 | 70-90 | 3: box "bands": 70-90 Hz is above half of the 100 Hz rate of session.edf
          type: epoch | type: epoch, from: csp | 4: box "trials": the links form a cycle (trials reads csp reads cov
          type: lda | type: lda, from: cps | 7: box "lda": "from" is "cps", which is no box here; did you mean "csp"?
          type: lda | type: lda, from: cov | 6: box "csp": nothing reads it
          type: lda | type: lda, from: [csp, csp] | 7: box "lda": lda takes one link, not 2; join them first
          csp, pairs: 2 | lda | 6: box "csp": lda takes features, but "cov" gives covariance; put csp between
          type: lda | type: mmi-linear | 7: box "lda": the scenario ends in features, not in a decision
          type: lda | type: hierarchy | 7: box "lda": the setting "boxes" is missing
          type: lda | type: hierarchy, boxes: {m: {type: mmi-linear}} | 7: box "lda": its boxes do not end in
          type: lda | type: hierarchy, boxes: {v: {type: vote}} | 7: box "v": vote takes decision, but "input" gives
          type: lda | type: hierarchy, order: [up], boxes: {l: {type: lda}} | 7: box "lda": there is no class "up"
          version: 1 | version: 2 | 1: the version is "2", and this mibox reads version 1; update mibox
          version: 1 | version: &a [*a] | 1: the alias *a names no finished anchor
          pairs: 2} | pairs: 2 | 7: not valid YAML
          """)
  void faultsInAScenario(String right, String wrong, String message) {
    assertThatThrownBy(() -> train(GOOD.replace(right, wrong), Session.of(1)))
        .isInstanceOf(MiboxException.class)
        .hasMessageStartingWith("mine.yaml:" + message);
  }

  @Test
  void otherSpellingsOfAScenarioMeanTheSame() {
    Function<String, double[]> decide =
        yaml ->
            Session.probabilities(
                train(yaml, Session.of(1))
                    .predict(Session.recordings(Session.of(2)), warning -> {}));
    for (String yaml :
        List.of(
            GOOD.toUpperCase(Locale.ROOT),
            GOOD.replace("[8-12, 12.5-30]", "['8 – 12 Hz', '12,5-30']"),
            GOOD.replace("[0.5, 3.5]", "'0,5:3,5'"),
            "---\n" + GOOD.replace(' ', '\u00a0'))) {
      assertThat(decide.apply(yaml)).as(yaml).isEqualTo(decide.apply(GOOD));
    }
  }

  @Test
  void nestingAndAliasesAreBounded() {
    assertThatThrownBy(() -> Scenario.parse("[".repeat(100_000), "deep"))
        .hasMessageContaining("levels of nesting");
    String bomb =
        IntStream.range(1, 30)
            .mapToObj(i -> "k" + i + ": &a" + i + " [*a" + (i - 1) + ", *a" + (i - 1) + "]\n")
            .collect(joining("", "k: &a0 x\n", ""));
    assertThatThrownBy(() -> Scenario.parse(bomb, "wide"))
        .hasMessageContaining("values is past the limit");
  }

  @Test
  void faultsInASetting() {
    Scenario scenario = Scenario.bundled("mmi-linear");
    assertThatThrownBy(() -> scenario.with("cps.pairs", "2"))
        .hasMessage("--set cps.pairs: the scenario has no box \"cps\"; did you mean \"csp\"?");
    assertThatThrownBy(() -> scenario.with("decode.mmi.step", "1,000"))
        .hasMessageStartingWith("--set decode.mmi.step: box \"mmi\": \"step\" must be a number");
    assertThatThrownBy(() -> Scenario.find("mmi-linaer"))
        .hasMessageEndingWith("did you mean \"mmi-linear\"?");
  }

  @Test
  void labelsThatMatchNoEventListThoseFound() {
    assertThatThrownBy(
            () -> experiment(GOOD, "left=T1,right=770").train(Session.recordings(Session.of(1))))
        .hasMessageStartingWith(
            "session.edf: no event has the label \"T1\"; the events are 769 (20), 770 (20);");
  }

  @Test
  void aClassWithTooFewTrials() {
    List<Recording> few = Session.recordings(new Session(2, 3, 6, 1, 0));
    assertThatThrownBy(
            () -> experiment(GOOD, "left,right").crossValidate(few, Folds.stratified(5, 5)))
        .hasMessageStartingWith("session.edf: class \"left\" has 2 trials, too few for 5 folds;");
    assertThatThrownBy(() -> experiment(GOOD, "left,right").train(few))
        .hasMessageStartingWith(
            "mine.yaml:6: box \"csp\": class \"right\" has 1 trial to train on, and this box needs"
                + " 2;");
  }

  @Test
  void ratesMustAgree() {
    Session other = Session.of(2).named("other.edf");
    other.rate = 128;
    assertThatThrownBy(() -> train(GOOD, Session.of(1), other))
        .hasMessageStartingWith(
            "other.edf: its rate is 128 Hz, but that of session.edf is 100 Hz;");
    assertThatThrownBy(
            () -> train(GOOD, Session.of(1)).predict(Session.recordings(other), warning -> {}))
        .hasMessageStartingWith(
            "other.edf: its rate is 128 Hz, but the model is trained at 100 Hz;");
  }

  @Test
  void aModelNamesTheChannelsThatAreMissing() {
    assertThatThrownBy(
            () ->
                train(GOOD, Session.of(1))
                    .predict(Session.recordings(new Session(2, 4, 4, 1, 0)), warning -> {}))
        .hasMessageStartingWith("session.edf: it lacks 2 channels that the model needs: Pz, Fz;");
  }

  @Test
  void aCopyOfATrainingRecordingIsNoTest() {
    Session exported = Session.of(1).named("cut.edf");
    Arrays.setAll(
        exported.signal,
        c ->
            Arrays.stream(exported.signal[c])
                .limit(9000)
                .map(v -> Math.rint(v * 50) / 50 + 9)
                .toArray());
    assertThatThrownBy(() -> train(GOOD, Session.of(1), exported))
        .hasMessageStartingWith("cut.edf: it holds the same signal as session.edf");
    assertThatThrownBy(
            () ->
                experiment(GOOD, "left,right")
                    .test(
                        Session.recordings(Session.of(1)),
                        Session.recordings(Session.of(1).named("copy.edf"))))
        .hasMessageStartingWith("copy.edf: it holds the same signal as session.edf");
  }

  @Test
  void aDamagedModelEndsInDecisionsOrAClearError(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("model.json");
    Session session = new Session(2, 8, 2, 2, 1);
    train(Scenario.source("mmi-linear"), session).write(file);
    String text = Files.readString(file);
    var tokens =
        Pattern.compile("\"[^\"]*\"|[-0-9.E]+|\\[[^\\[\\]]*]").matcher(text).results().toList();
    int refused = 0;
    for (var token : tokens) {
      for (String other : List.of("0", "-7", "1e999", "[]", "[[1]]", "null", "\"x\"")) {
        Files.writeString(
            file, text.substring(0, token.start()) + other + text.substring(token.end()));
        try {
          assertThat(
                  Arrays.stream(
                      Session.probabilities(
                          Model.read(file).predict(Session.recordings(session), warning -> {}))))
              .allMatch(Double::isFinite);
        } catch (MiboxException e) {
          assertThat(e)
              .hasMessageMatching("(" + Pattern.quote(file.toString()) + "|session.edf):.*");
          refused++;
        }
      }
    }
    assertThat(refused).isGreaterThan(5 * tokens.size());
    Files.writeString(file, text.substring(0, text.length() / 2));
    assertThatThrownBy(() -> Model.read(file)).hasMessageContaining("the file is cut off");
  }
}
