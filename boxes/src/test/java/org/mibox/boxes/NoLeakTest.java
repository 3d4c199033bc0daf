package org.mibox.boxes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Classes;
import org.mibox.graph.Experiment;
import org.mibox.graph.Folds;
import org.mibox.graph.Model;
import org.mibox.graph.Scenario;

class NoLeakTest extends Decoding {

  @ParameterizedTest
  @ValueSource(strings = {"csp-lda", "mmi-linear", "default", "cmi-bandpower", "mvbeta"})
  void noiseWithOverlappingWindowsScoresAtChance(String name) {
    Scenario scenario =
        Scenario.bundled(name).with("trials.length", name.startsWith("cmi") ? "1.5" : "2.5");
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
  void adaptationSeesNoLabelAndNoLaterSample() {
    Model model = train(Scenario.bundled("default"), Session.of(1));
    double[] before = predict(model, Session.of(2));
    Session changed = Session.of(2);
    changed.events.replaceAll(event -> new Event(event.onset(), 0, "769"));
    Arrays.setAll(
        changed.signal[0],
        t -> t < 20 * 400 - 50 ? changed.signal[0][t] : 5 * changed.signal[0][t]);
    double[] after = predict(model, changed);
    assertThat(Arrays.mismatch(before, after)).isEqualTo(2 * 20);
  }

  @Test
  void tuningFindsTheBandAndCannotProfitFromNoise() {
    Map<String, Scenario> bands = new LinkedHashMap<>();
    Stream.of("40-45", "35-40", "30-35", "25-30", "8-13")
        .forEach(band -> bands.put(band, Scenario.bundled("csp-lda").with("band.band", band)));
    Experiment tuned = new Experiment(bands, Folds.stratified(1, 3), Classes.parse("left,right"));
    assertThat(
            tuned
                .crossValidate(
                    Session.recordings(new Session(2, 40, 6, 1.6, 1).inMuBand()),
                    Folds.stratified(1, 4))
                .chosen())
        .isEqualTo(Map.of("tuning", Map.of("8-13", 4)));
    assertThat(
            IntStream.range(0, 20)
                .mapToDouble(
                    seed ->
                        tuned
                            .crossValidate(
                                Session.recordings(new Session(2, 40, 6, 1, seed)),
                                Folds.stratified(1, 2))
                            .scores()
                            .accuracy())
                .average()
                .orElseThrow())
        .isBetween(0.45, 0.55);
  }
}
