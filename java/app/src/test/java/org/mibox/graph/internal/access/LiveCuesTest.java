package org.mibox.graph.internal.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Classes;
import org.mibox.graph.Experiment;
import org.mibox.graph.Scenario;
import org.mibox.io.sim.Simulation;

/** The markers of a stream that plays no file. */
class LiveCuesTest {
  private static LiveCues trainedAs(String classes) {
    Recording session = Simulation.DEFAULT.withTrials(3, 5).withAmplifier(6, 125).record(1);
    return new LiveCues(
        new Experiment(Scenario.bundled("mdm"), Classes.parse(classes)).train(List.of(session)),
        Optional.empty());
  }

  @Test
  void paddedNumbersAndOtherSpellingsAreCues() {
    LiveCues cues = trainedAs("left,right");
    assertThat(Stream.of("769.000000", "7.7e2", "OVTK_GDF_Left", "Right Hand").map(cues::classOf))
        .containsExactly(0, 1, 0, 1);
    assertThat(List.of("769.5", "both_feet", "left_hand_end")).noneMatch(cues::isCue);
  }

  @Test
  void aClassNamedLikeACodeDoesNotTakeAnothersCue() {
    LiveCues cues = trainedAs("count=left,left=right,right=feet");
    assertThat(Stream.of("769", "770", "771").map(cues::classOf)).containsExactly(0, 1, 2);
  }
}
