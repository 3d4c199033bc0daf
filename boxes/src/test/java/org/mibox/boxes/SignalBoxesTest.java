package org.mibox.boxes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mibox.boxes.signal.ChannelSelectBox;
import org.mibox.boxes.signal.Design;
import org.mibox.boxes.signal.EpochBox;
import org.mibox.boxes.signal.FilterBankBox;
import org.mibox.boxes.signal.NotchBox;
import org.mibox.boxes.signal.Preset;
import org.mibox.boxes.signal.ReReferenceBox;
import org.mibox.core.Band;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Interval;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.SignalBox;
import org.mibox.graph.box.SignalStep;
import org.mibox.graph.box.WindowBox;
import org.mibox.graph.internal.engine.Scope;

class SignalBoxesTest {
  private static final Context CONTEXT =
      Scope.of(List.of("a", "b"), 0, "test", List.of("M1"), warning -> {});
  private static final Shape.Signal TWO_BANDS =
      new Shape.Signal(List.of("C3", "Cz", "C4"), List.of("low", "high"), 200);

  private static double[] run(SignalBox box, Shape.Signal in, double... samples) {
    int count = samples.length / in.size();
    double[] out = new double[count * box.prepare(in, CONTEXT).size()];
    try (SignalStep step = box.open(in, CONTEXT)) {
      step.process(samples, count, out);
    }
    return out;
  }

  /** The settled gain of each output band. */
  private static double[] gains(SignalBox box, double hertz) {
    double[] out =
        run(
            box,
            Shape.Signal.of(List.of("C3"), 200),
            IntStream.range(0, 2000)
                .mapToDouble(t -> Math.sin(2 * Math.PI * hertz * t / 200))
                .toArray());
    int bands = out.length / 2000;
    return IntStream.range(0, bands)
        .mapToDouble(
            b ->
                Math.sqrt(
                    IntStream.range(1800, 2000)
                            .mapToDouble(t -> Math.pow(out[t * bands + b], 2))
                            .sum()
                        / 100))
        .toArray();
  }

  @Test
  void selectingAndReferencingWorkWithinEachBand() {
    assertThat(
            run(
                new ChannelSelectBox(List.of("c4", "C3"), List.of(), Preset.NONE),
                TWO_BANDS,
                1,
                2,
                3,
                4,
                5,
                6))
        .containsExactly(3, 1, 6, 4);
    assertThat(
            run(
                new ChannelSelectBox(List.of(), List.of("CZ", "EOG"), Preset.NONE),
                TWO_BANDS,
                1,
                2,
                3,
                4,
                5,
                6))
        .containsExactly(1, 3, 4, 6);
    assertThat(run(new ReReferenceBox(List.of()), TWO_BANDS, 1, 2, 6, 0, 0, 3))
        .containsExactly(-2, -1, 3, -1, -1, 2);
    assertThat(run(new ReReferenceBox(List.of("Cz")), TWO_BANDS, 1, 2, 6, 0, 0, 3))
        .containsExactly(-1, 0, 4, 0, 0, 3);
    assertThat(run(new ReReferenceBox(List.of("M1", "Cz")), TWO_BANDS, 1, 2, 6, 0, 0, 3))
        .containsExactly(0, 1, 5, 0, 0, 3);
  }

  @Test
  void filtersPassTheirBandsAndStopTheRest() {
    for (Design design : Design.values()) {
      assertThat(
              gains(
                  new FilterBankBox(List.of(new Band(8, 12), new Band(20, 30)), design, 4, 1), 25))
          .containsExactly(new double[] {0, 1}, within(0.01));
    }
    assertThat(gains(new NotchBox(50, 2), 50)[0]).isLessThan(1e-6);
    assertThat(gains(new NotchBox(50, 2), 51)[0]).isCloseTo(Math.sqrt(0.5), within(1e-3));
  }

  @Test
  void presetsSuitAnyMontage() {
    List<String> strip =
        Stream.of("FC", "C", "Cp")
            .flatMap(row -> "123456z".chars().mapToObj(column -> row + (char) column + "."))
            .toList();
    List<String> cap = Stream.concat(strip.stream(), Stream.of("Pz", "O1", "AF3")).toList();
    assertThat(Preset.MOTOR.among(cap)).isEqualTo(strip);
    assertThat(Preset.MOTOR.among(cap.subList(4, 24))).isEqualTo(cap.subList(4, 22));
    assertThat(Preset.MOTOR.among(List.of("E1", "E2", "C3"))).hasSize(3);
    assertThat(Preset.EPOC.among(cap)).containsExactly("FC5.", "FC6.", "O1", "AF3");
  }

  @Test
  void slidingWindowsStayWithinTheTrial() {
    assertThat(new EpochBox(new Interval(-0.5, 3), 2, 0.4).prepare(TWO_BANDS, CONTEXT))
        .isEqualTo(new WindowBox.Windows(-100, 400, 80, 4));
  }
}
