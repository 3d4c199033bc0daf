package org.mibox.app.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mibox.app.live.Directions;
import org.mibox.internal.text.Json;
import org.mibox.internal.text.Yaml;

class ProtocolTest {
  private static Protocol read(String yaml) {
    return new Protocol(Yaml.document(yaml, "p.yaml"));
  }

  @Test
  void everyBundledOneReadsBackFromItsFileAndFromTheForm() {
    assertThat(Protocol.bundled()).contains("graz", "calibration", "cursor", "self-paced");
    for (String name : Protocol.bundled()) {
      Protocol protocol = Protocol.bundled(name);
      assertThat(read(protocol.yaml()).json()).isEqualTo(protocol.json());
      assertThat(new Protocol(Json.item(protocol.json(), "form")).json())
          .isEqualTo(protocol.json());
    }
    // Three runs of 6 s and 20 trials of 8 s, and two breaks.
    assertThat(Protocol.bundled("graz").minutes() * 60).isEqualTo(3 * 166 + 2 * 60.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          trails: 3                         | p.yaml:2: unknown key "trails"; did you mean "trials"?
          trials: 2.5                       | p.yaml:2: "trials" is a whole number from 1 to 500
          imagery: 4000                     | p.yaml:2: "imagery" is a time in seconds from 1 to 60
          cue: 4                            | p.yaml:2: "cue" is the first part
          feedback: bars                    | did you mean "bar"?
          feedback: self-paced              | needs a class for no command
          tones: loud                       | p.yaml:2: "tones" is true or false
          classes: [left]                   | p.yaml:2: there must be from 2
          classes: [left, hit]              | "hit" cannot name a class
          classes: [left, "@SUM(1)"]        | cannot name a class
          classes: [left, Left]             | differ only in letter case
          classes: [a, b, c, d, e]          | four directions
          words: {instruction: x}           | did you mean "instructions"?
          words: {score: {hits}}            | put them in quotes
          version: 2                        | this mibox reads version 1
          """)
  void aFaultNamesItsLineAndItsCause(String line, String message) {
    assertThatThrownBy(() -> read("name: x\n" + line)).hasMessageContaining(message);
  }

  @Test
  void directionsAreNaturalWhateverTheOrderAndRestIsTheMiddle() {
    assertThat(Directions.of(List.of("rest", "right", "left"))).containsExactly(null, 0.0, 180.0);
    assertThat(Directions.of(List.of("fists", "feet"))).containsExactly(270.0, 90.0);
    assertThat(Directions.of(List.of("sums", "Left_hand"))).containsExactly(0.0, 180.0);
    assertThat(Directions.of(List.of("tongue", "fists", "left"))).doesNotHaveDuplicates();
    assertThat(Directions.of(List.of("left", "right", "fists", "feet", "tongue")))
        .doesNotHaveDuplicates();
  }

  @Test
  void cuesAreBalancedInEachRoundAndABrokenTrialComesAgain() {
    Conductor conductor =
        new Conductor(read("classes: [left, right, rest]\ntrials: 7"), 100, new Random(3));
    conductor.getReady(0);
    List<Trial> trials = new ArrayList<>();
    boolean broken = false;
    for (long clock = 0; conductor.plan(clock); clock++) {
      Optional<Trial> trial = conductor.trial();
      if (trial.isPresent() && trial.get().end() == clock) {
        if (trials.size() == 16 && !broken) {
          broken = true;
          conductor.postpone();
        } else {
          trials.add(trial.get());
          conductor.finish(clock);
        }
      }
    }
    List<String> names = trials.stream().map(Trial::name).toList();
    for (String name : List.of("left", "right", "rest")) {
      assertThat(Collections.frequency(names.subList(0, 15), name)).isEqualTo(5);
      assertThat(Collections.frequency(names, name)).isEqualTo(7);
    }
    assertThat(trials.get(0)).isEqualTo(new Trial(names.get(0), 600, 800, 1200));
    for (int i = 1; i < 16; i++) {
      assertThat(trials.get(i).cross() - trials.get(i - 1).end()).isBetween(150L, 250L);
    }
  }
}
