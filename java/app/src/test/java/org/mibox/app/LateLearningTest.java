package org.mibox.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Classes;
import org.mibox.graph.Decision;
import org.mibox.graph.Experiment;
import org.mibox.graph.Learning;
import org.mibox.graph.Model;
import org.mibox.graph.Scenario;
import org.mibox.io.sim.Simulation;

class LateLearningTest {
  private static final Recording SESSION =
      Simulation.DEFAULT.withTrials(2, 4).withAmplifier(8, 128).record(1);
  private static final Model START =
      new Experiment(Scenario.bundled("default"), Classes.parse("left,right"))
          .withMonitor(warning -> {})
          .untrained(List.of(SESSION));

  /** The seconds after the first cue at which its label first changes a decision. */
  private static double firstEffect(Model model) {
    Event first = SESSION.events().get(0);
    Model exchanged = model.withLabels(Classes.parse("left=770,right=769"));
    List<Decision> told = new Learning(model).predictSliding(SESSION, 0.125, warning -> {});
    List<Decision> misled = new Learning(exchanged).predictSliding(SESSION, 0.125, warning -> {});
    return IntStream.range(0, told.size())
        .filter(i -> !told.get(i).probabilities().equals(misled.get(i).probabilities()))
        .mapToDouble(i -> told.get(i).onset() - first.onset())
        .findFirst()
        .orElseThrow();
  }

  @Test
  void noDecisionKnowsItsTrialsLabelBeforeTheTimeGiven() {
    assertThat(firstEffect(START)).isBetween(3.5, 3.76);
    assertThat(firstEffect(START.learningAfter(8))).isBetween(8.0, 8.26);
  }

  @Test
  void aSimulatedPersonDiffersFromDayToDayButNotOnTheFirst() {
    Simulation plan = Simulation.DEFAULT.withTrials(2, 1);
    List<double[]> days =
        Stream.of(plan, plan.onDay(1), plan.onDay(2), plan.onDay(3))
            .map(
                day -> {
                  double[] values = new double[250];
                  day.record(1).read(new int[] {0}, 0, values.length, values);
                  return values;
                })
            .toList();
    assertThat(days.get(1)).isEqualTo(days.get(0));
    assertThat(days.get(2)).isNotEqualTo(days.get(0)).isNotEqualTo(days.get(3));
  }
}
