package org.mibox.boxes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Classes;
import org.mibox.graph.Decision;
import org.mibox.graph.Decoder;
import org.mibox.graph.Experiment;
import org.mibox.graph.Folds;
import org.mibox.graph.Model;
import org.mibox.graph.Scenario;
import org.mibox.graph.Scores;

class IrregularSignalsTest extends Decoding {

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
  void aDropoutSpoilsNoOtherTrialAndGetsNoDecision() {
    Session padded = Session.of(1);
    Arrays.stream(padded.signal)
        .forEach(channel -> Arrays.fill(channel, 36 * 400, channel.length, 0));
    Session shorter = Session.of(1);
    shorter.events = shorter.events.subList(0, 36);
    Model model = train(Scenario.bundled("csp-kde"), padded);
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("in 4 trials (at 144, 148, 152, 156 s), no channel moves");
    assertThat(predict(model, Session.of(2)))
        .isEqualTo(predict(train(Scenario.bundled("csp-kde"), shorter), Session.of(2)));
    assertThat(
            Scores.of(model.predict(Session.recordings(padded), warnings::add))
                .orElseThrow()
                .undecided())
        .isEqualTo(4);
  }

  @Test
  void aChannelThatDiesIsNoticed() {
    Session dying = Session.of(1);
    Arrays.fill(dying.signal[4], 200, dying.signal[4].length, 7);
    assertThat(train(Scenario.bundled("csp-lda"), dying).channels()).doesNotContain("Pz");
    predict(train(Scenario.bundled("csp-lda"), Session.of(2)), dying);
    assertThat(warnings)
        .anyMatch(w -> w.contains("the model needs Pz"))
        .anyMatch(w -> w.contains("in 40 trials") && w.contains("a channel stands still"));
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

  @Test
  void resamplingJoinsRatesAndStreamsAsItPredicts() {
    Scenario scenario =
        Scenario.parse(
            Scenario.source("csp-lda")
                .replace("boxes:\n", "boxes:\n  rate: {type: resample, rate: 90}\n"),
            "mine.yaml");
    Session slow = new Session(2, 40, 6, 1.5, 2).named("slow.edf");
    slow.rate = 80;
    slow.events.replaceAll(event -> new Event(event.onset() * 1.25, 0, event.label()));
    List<Recording> both = Session.recordings(new Session(2, 40, 6, 1.5, 1), slow);
    assertThat(
            experiment(scenario, both).crossValidate(both, Folds.byRecording()).scores().accuracy())
        .isGreaterThan(0.95);
    Model model = experiment(scenario, both).train(both);
    DoubleStream.Builder live = DoubleStream.builder();
    try (Decoder decoder =
        model.open(slow.channels, 80, (sample, p) -> Arrays.stream(p).forEach(live))) {
      slow.events.forEach(event -> decoder.cue(Math.round(event.onset() * 80)));
      IntStream.range(0, slow.signal[0].length)
          .forEach(
              t ->
                  decoder.push(
                      Arrays.stream(slow.signal).mapToDouble(channel -> channel[t]).toArray(), 1));
    }
    assertThat(live.build().toArray()).hasSize(80).isEqualTo(predict(model, slow));
  }

  @Test
  void untoldCuesAreDecidedAndRejectedTrialsAreNot() {
    Session session = Session.of(2);
    session.events =
        List.of(
            new Event(4, 0, "768"),
            new Event(4, 0, "1023"),
            new Event(6, 0, "769"),
            new Event(12, 0, "768"),
            new Event(14, 0, "783"),
            new Event(20, 0, "783"));
    List<Decision> decisions =
        train(Scenario.bundled("csp-lda"), Session.of(1))
            .predict(Session.recordings(session), warnings::add);
    assertThat(decisions).extracting(Decision::onset).containsExactly(14.0, 20.0);
    assertThat(Scores.of(decisions)).isEmpty();
    assertThat(warnings)
        .anyMatch(w -> w.contains("left out 1 trial marked as rejected"))
        .anyMatch(w -> w.contains("783 does not tell its class"));
  }
}
