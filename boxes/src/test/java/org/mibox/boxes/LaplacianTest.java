package org.mibox.boxes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mibox.boxes.signal.LaplacianBox;
import org.mibox.boxes.signal.LaplacianBox.Missing;
import org.mibox.boxes.signal.LaplacianBox.Size;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.SignalStep;
import org.mibox.graph.internal.engine.Scope;

class LaplacianTest {
  private static final Map<String, String> CAPS =
      Map.of(
          "64",
          "Fp1 Fpz Fp2 AF7 AF3 AFz AF4 AF8 F7 F5 F3 F1 Fz F2 F4 F6 F8 FT7 FC5 FC3 FC1 FCz FC2 FC4"
              + " FC6 FT8 T9 T7 C5 C3 C1 Cz C2 C4 C6 T8 T10 TP7 CP5 CP3 CP1 CPz CP2 CP4 CP6 TP8 P7"
              + " P5 P3 P1 Pz P2 P4 P6 P8 PO7 PO3 POz PO4 PO8 O1 Oz O2 Iz",
          "10-20",
          "FP1 FP2 F7 F3 FZ F4 F8 T3 C3 CZ C4 T4 T5 P3 PZ P4 T6 O1 O2 A1",
          "corners",
          "C3 Cz C4 FC1 FC2 FC5 FC6 CP1 CP2 CP5 CP6",
          "three",
          "EEG:C3 EEG:Cz EEG:C4",
          "numbered",
          "E1 E2 E3");

  private final List<String> warnings = new ArrayList<>();
  private final Context context =
      Scope.of(List.of("a", "b"), 0, "cap.edf", List.of(), warnings::add);

  private static Shape.Signal cap(String name) {
    return Shape.Signal.of(List.of(Objects.requireNonNull(CAPS.get(name)).split(" ", -1)), 100);
  }

  /** Those of the first output, from an impulse on each channel. */
  private Map<String, Double> weights(LaplacianBox box, Shape.Signal in) {
    Map<String, Double> weights = new HashMap<>();
    double[] out = new double[box.prepare(in, context).size()];
    try (SignalStep step = box.open(in, context)) {
      for (int c = 0; c < in.size(); c++) {
        double[] impulse = new double[in.size()];
        impulse[c] = 1;
        step.process(impulse, 1, out);
        weights.put(in.channels().get(c), out[0]);
      }
    }
    weights.values().removeIf(weight -> weight == 0);
    return weights;
  }

  @ParameterizedTest
  @CsvSource({
    "64, SMALL, C3, FC3 C5 C1 CP3, false",
    "64, LARGE, C3, F3 T7 Cz P3, false",
    "64, LARGE, Cz, Fz C3 C4 Pz, false",
    "64, SMALL, T8, FT8 C6 T10 TP8, false",
    "64, LARGE, CP4, FC4 CPz TP8 PO4, false",
    "10-20, LARGE, C4, F4 CZ T4 P4, false",
    "10-20, LARGE, P3, C3 T5 PZ O1, false",
    "10-20, LARGE, F4, FP2 FZ F8 C4, false",
    "10-20, LARGE, T3, F7 C3 T5, true",
    "10-20, SMALL, C3, F3 T3 CZ P3, true",
    "corners, LARGE, C4, FC2 FC6 CP2 CP6, true",
    "three, LARGE, EEG:Cz, EEG:C3 EEG:C4, true"
  })
  void theWeightsAreThoseWorkedByHand(
      String cap, Size size, String centre, String neighbours, boolean makeshift) {
    Map<String, Double> expected = new HashMap<>(Map.of(centre, 1.0));
    List<String> around = List.of(neighbours.split(" ", -1));
    around.forEach(name -> expected.put(name, -1.0 / around.size()));
    LaplacianBox box = new LaplacianBox(size, List.of(centre), Missing.NEAREST);
    assertThat(weights(box, cap(cap))).isEqualTo(expected);
    assertThat(warnings.toString().contains(centre + " (" + neighbours + ")")).isEqualTo(makeshift);
    // A model keeps only the channels that are read.
    Shape.Signal read = Shape.Signal.of(box.reads(cap(cap), context), 100);
    assertThat(read.channels()).containsExactlyInAnyOrderElementsOf(expected.keySet());
    assertThat(weights(box, read)).isEqualTo(expected);
  }

  @Test
  void withNoChannelsNamedItGivesAllThatItCan() {
    assertThat(
            new LaplacianBox(Size.LARGE, List.of(), Missing.REFUSE)
                .prepare(cap("10-20"), context)
                .channels())
        .containsExactly("F3", "F4", "C3", "CZ", "C4", "P3", "P4");
    assertThat(
            new LaplacianBox(Size.LARGE, List.of(), Missing.NEAREST)
                .prepare(cap("10-20"), context)
                .channels())
        .hasSize(19);
    assertThat(warnings).anyMatch(warning -> warning.contains("left out A1:"));
  }

  @Test
  void missingNeighboursAreNamed() {
    assertThatThrownBy(
            () ->
                new LaplacianBox(Size.LARGE, List.of("C3", "T7"), Missing.REFUSE)
                    .prepare(cap("10-20"), context))
        .hasMessageContaining("cap.edf lacks some of the four neighbours of T3,");
    assertThatThrownBy(
            () ->
                new LaplacianBox(Size.SMALL, List.of(), Missing.NEAREST)
                    .prepare(cap("numbered"), context))
        .hasMessageContaining("no neighbour of E1, E2, E3, going by 10-10 names");
  }
}
