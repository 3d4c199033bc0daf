package org.mibox.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mibox.core.signal.Recording;
import org.mibox.io.Recordings;

/** The field cases in FIF, NumPy, MAT and Neuroscan files. */
class BinaryCasesTest {
  private static String file(FieldCase field) {
    return (String) field.expected().get("files").list().get(0).value();
  }

  private static Tree assertTwelveTrials(List<String> command) {
    Tree scores = Cli.json(command);
    assertThat(scores.number("trials")).isEqualTo(12);
    assertThat(scores.get("classes").list().stream().map(Tree::value))
        .containsExactlyInAnyOrder("left", "right");
    return scores;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fif_stim",
        "fif_annotations",
        "neuroscan_cnt",
        "mat_from_openvibe",
        "mat_marker_per_sample"
      })
  void aContinuousRecordingGivesItsTwelveTrials(String name) {
    FieldCase field = FieldCase.named(name);
    field.assertRead(file(field));
    assertTwelveTrials(field.command());
  }

  @ParameterizedTest
  @ValueSource(strings = {"fif_epochs", "npz", "mat73", "mat_gtec_struct"})
  void eachOfTwelveTrialsIsASegment(String name) {
    FieldCase field = FieldCase.named(name);
    assertTwelveTrials(field.command());
    try (Recording recording = Recordings.open(FieldCase.file(file(field)))) {
      assertThat(recording.segments()).hasSize(12).allMatch(one -> one.samples(100) == 400);
    }
    field.assertRead(file(field));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mat_from_openvibe", "mat_marker_per_sample"})
  void namingTheVariablesGivesTheSame(String name) {
    FieldCase field = FieldCase.named(name);
    assertThat(field.expected().get("also").list())
        .isNotEmpty()
        .allSatisfy(line -> field.assertRead(((String) line.value()).replace("inspect ", "")));
  }

  @Test
  void oneHotClassesMayBeNamed() {
    FieldCase field = FieldCase.named("mat_gtec_struct");
    Tree named =
        assertTwelveTrials(
            FieldCase.words((String) field.expected().get("also").list().get(0).value()));
    assertThat(named.get("confusion").value())
        .isEqualTo(Cli.json(field.command()).get("confusion").value());
  }

  @Test
  void aStimChannelIsATrigger() {
    List<Tree> channels =
        Cli.json("inspect", FieldCase.file("stim_raw.fif")).get("channels").list();
    assertThat(channels.stream().filter(one -> one.text("name").equals("STIM")))
        .singleElement()
        .matches(one -> one.text("type").equals("trigger"));
  }

  @Test
  void theRateIsFoundUnderAnotherName() {
    FieldCase field = FieldCase.named("mat_rate_name");
    field.assertRead(file(field));
    assertThat(Cli.run(field.command()).out()).contains("100 Hz");
  }
}
