package org.mibox.graph.internal.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class SignalAgeTest {
  private final List<String> warnings = new ArrayList<>();

  /** The last sample's age after an hour at 10 Hz, with this delay at each time and some jitter. */
  private double ageAfterAnHour(DoubleUnaryOperator delay) {
    SignalAge age = new SignalAge(10, warnings::add);
    for (int t = 0; t <= 36_000; t++) {
      double time = t / 10.0;
      age.add(t, new double[] {time}, 1, time + delay.applyAsDouble(time) + t % 4 * 0.05);
    }
    return age.of(36_000);
  }

  @Test
  void aSenderThatCountsOnASlowCrystalIsNotLate() {
    assertThat(ageAfterAnHour(time -> 0.1 + time / 1000)).isBetween(0.1, 0.4);
    assertThat(warnings).singleElement().asString().contains("drift");
  }

  @Test
  void aDelayThatStaysIsNeverForgiven() {
    assertThat(ageAfterAnHour(time -> 1.5)).isBetween(1.49, 1.51);
    assertThat(ageAfterAnHour(time -> time < 10 ? 0 : 1.5)).isBetween(1.49, 1.51);
    assertThat(ageAfterAnHour(time -> time < 10 ? 0 : 0.08)).isBetween(0.079, 0.081);
    assertThat(warnings).isEmpty();
  }

  @Test
  void aBacklogThatGrowsIsNoDrift() {
    assertThat(ageAfterAnHour(time -> time / 100)).isGreaterThan(35);
  }
}
