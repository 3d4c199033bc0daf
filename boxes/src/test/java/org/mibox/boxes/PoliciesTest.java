package org.mibox.boxes;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.mibox.boxes.policy.DwellBox;
import org.mibox.boxes.policy.SmoothBox;
import org.mibox.boxes.policy.ThresholdBox;
import org.mibox.graph.Decision;
import org.mibox.graph.Model;
import org.mibox.graph.Scenario;
import org.mibox.graph.Scores;
import org.mibox.graph.box.PolicyBox;

class PoliciesTest extends Decoding {
  private static String verdicts(PolicyBox.Policy policy, double... firstClass) {
    return Arrays.stream(firstClass)
        .mapToObj(p -> policy.apply(new double[] {p, 1 - p}, true) ? "y" : "-")
        .collect(joining());
  }

  @Test
  void smoothingHasItsTimeConstantAndSparesCues() {
    PolicyBox.Policy sliding = new SmoothBox(0.5).open(2, 0.125);
    verdicts(sliding, 1, 1, 1);
    double[] probabilities = {1, 0};
    sliding.apply(probabilities, true);
    assertThat(probabilities[1]).isCloseTo(0.5 / Math.E, within(1e-12));
    new SmoothBox(0.5).open(2, 0).apply(probabilities, true);
    assertThat(probabilities[1]).isCloseTo(0.5 / Math.E, within(1e-12));
  }

  @Test
  void thresholdAndDwellWithhold() {
    assertThat(verdicts(new ThresholdBox(0.7).open(2, 0.1), 0.5, 0.7, 0.4, 0.2)).isEqualTo("-y-y");
    assertThat(verdicts(new DwellBox(0.2).open(2, 0.1), 1, 1, 1, 1, 0, 1, 1, 1))
        .isEqualTo("--yy---y");
    assertThat(verdicts(new DwellBox(0.2).open(2, 0), 1, 0)).isEqualTo("yy");
  }

  @Test
  void aGatedTrialTrainsNothingAndCountsAsWrong() {
    Scenario gated =
        Scenario.parse(
            Scenario.source("default")
                .replace("  cov:", "  gate: {type: artefact-gate, most: 30}\n  cov:"),
            "mine.yaml");
    Session blink = Session.of(1);
    blink.signal[2][7 * 400 + 100] = 500;
    Session without = Session.of(1);
    without.signal = blink.signal;
    without.events.remove(7);
    Model model = train(gated, blink);
    List<Decision> decisions =
        new ArrayList<>(model.predict(Session.recordings(blink), warnings::add));
    assertThat(Scores.of(decisions).orElseThrow().accuracy()).isEqualTo(39 / 40.0);
    assertThat(decisions.remove(7).predicted()).isEmpty();
    assertThat(Session.probabilities(decisions))
        .isEqualTo(predict(train(Scenario.bundled("default"), without), without));
  }

  @Test
  void aGateMayWatchABranchOfItsOwn() {
    Scenario gated =
        Scenario.parse(
            Scenario.source("csp-lda")
                + "  raw: {type: epoch, from: input}\n  gate: {type: artefact-gate, most: 30}\n",
            "mine.yaml");
    Session drifting = Session.of(2);
    Arrays.setAll(drifting.signal[0], t -> drifting.signal[0][t] + Math.min(t, 400) / 4.0);
    assertThat(train(gated, Session.of(1)).predict(Session.recordings(drifting), warnings::add))
        .filteredOn(d -> d.predicted().isEmpty())
        .extracting(Decision::onset)
        .containsExactly(0.0);
  }
}
