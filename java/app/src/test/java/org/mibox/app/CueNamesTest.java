package org.mibox.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mibox.core.signal.Event;
import org.mibox.internal.Spellings;
import org.mibox.io.sim.Simulation;

/** What labels are taken to mean, and what is said of it. */
class CueNamesTest {
  private static final String NUMBERED = "cut3.mat --rate 100 --labels cut3_labels.mat";

  @TempDir Path folder;

  private static String warnings(Tree result) {
    return result.get("warnings").value().toString();
  }

  private static void assertScores(Tree result, int trials, String... classes) {
    assertThat(result.number("trials")).isEqualTo(trials);
    assertThat(result.get("classes").value()).isEqualTo(List.of(classes));
  }

  private static Tree numbered(Object... options) {
    return Cli.json("evaluate", "csp-lda", FieldCase.words(NUMBERED), List.of(options));
  }

  private Path labelled(String left, String right) {
    return Planted.simulated(0.6, 1)
        .relabelled(Map.of("769", left, "770", right))
        .write(folder.resolve("a.edf"));
  }

  @Test
  void theUsersOwnNumbersWorkAndAGuessIsStated() {
    FieldCase field = FieldCase.named("mat_numbers_named");
    field.assertRead(NUMBERED);
    Tree own = Cli.json(field.command());
    assertScores(own, 15, "idle", "left", "right");
    assertThat(warnings(own)).doesNotContain("guess", "convention");
    Tree guessed = Cli.json(FieldCase.words((String) field.expected().get("also").get(0).value()));
    assertScores(guessed, 15, "left", "right", "feet");
    assertThat(warnings(guessed))
        .contains("1 as left (769), 2 as right (770), 3 as feet (771) is a guess", "--classes");
    assertThat(Cli.run("inspect", FieldCase.words(NUMBERED)).out()).contains("left (a guess)");
  }

  @Test
  void theGuessedNamesAndCodesStillFindTheSameTrials() {
    Object confusion = numbered("--classes", "a=2,b=3").get("confusion").value();
    Tree byCode = numbered("--classes", "a=770,b=771");
    Tree byName = numbered("--classes", "a=right,b=feet");
    assertThat(List.of(byCode, byName))
        .allSatisfy(each -> assertThat(each.get("confusion").value()).isEqualTo(confusion));
    assertThat(warnings(byName)).contains("is a guess");
    Path copy = folder.resolve("copy.edf");
    assertThat(Cli.run("convert", FieldCase.words(NUMBERED), "-o", copy).err()).contains("a guess");
    assertThat(Cli.json("inspect", copy).get("events").each("label"))
        .containsOnly("769", "770", "771");
  }

  @Test
  void aMissingLabelIsAnsweredWithTheFilesOwnNumbers() {
    assertThat(
            Cli.run("evaluate", "csp-lda", FieldCase.words(NUMBERED), "--classes", "a=1,b=4").err())
        .contains("the events are 1 (5), 2 (5), 3 (5)");
  }

  @Test
  void amongGrazCodesTheNumbersAreNoGuess() throws IOException {
    Planted recording = Planted.simulated(0.6, 1);
    List<Event> cues = List.copyOf(recording.events());
    Path labels =
        Files.write(
            folder.resolve("true.txt"),
            cues.stream().map(cue -> cue.label().equals("769") ? "1" : "2").toList());
    cues.forEach(cue -> recording.events().add(new Event(cue.onset() - 1, 0, "768")));
    Path file =
        recording.relabelled(Map.of("769", "783", "770", "783")).write(folder.resolve("e.edf"));
    assertThat(warnings(Cli.json("evaluate", "csp-lda", file, "--labels", labels))).isEqualTo("[]");
    assertThat(
            warnings(
                Cli.json(
                    "evaluate",
                    "csp-lda",
                    file,
                    "--labels",
                    labels,
                    "--classes",
                    "left=2,right=1")))
        .contains("by convention means right");
  }

  @Test
  void paddedNumbersAreNumbers() {
    FieldCase field = FieldCase.named("xdf_padded_numbers");
    field.assertRead("padded.xdf");
    assertScores(Cli.json(field.command()), 12, "left", "right");
    String padded = "evaluate csp-lda padded.xdf --classes a=1.000000000000000,b=2.000000000000000";
    assertScores(Cli.json(FieldCase.words(padded)), 12, "a", "b");
  }

  @ParameterizedTest
  @CsvSource({"1.000000,2.000000e+00,'left=1,right=2'", "Left Hand,right-hand,'left,right'"})
  void aModelKnowsItsCuesInOtherSpellings(String left, String right, String classes) {
    Path model = folder.resolve("model.json");
    Path plain = classes.contains("=") ? labelled("1", "2") : labelled("769", "770");
    assertThat(Cli.run("train", "csp-lda", plain, "--classes", classes, "-o", model).code())
        .isZero();
    Path spelt = labelled(left, right);
    assertThat(Cli.json("predict", model, spelt).number("accuracy")).isGreaterThan(0.9);
  }

  @ParameterizedTest
  @CsvSource({"openvibe_edf,named_codes.edf", "bids,bids/sub-01/eeg/sub-01_task-mi_eeg.edf"})
  void usualSpellingsNeedNoClasses(String name, String file) {
    FieldCase field = FieldCase.named(name);
    field.assertRead(file);
    Tree result = Cli.json(field.command());
    assertScores(result, 12, "left", "right");
    assertThat(warnings(result)).doesNotContain("guess", "left out");
  }

  @ParameterizedTest
  @CsvSource({
    "left_hand,left",
    "Left Hand,left",
    "OVTK_GDF_Left,left",
    "RightHand,right",
    "MI_right,right",
    "imagine left fist,left",
    "OVTK_GDF_Foot,feet",
    "both_feet,feet",
    "hands,fists",
    "OVTK_GDF_Tongue,tongue",
    "left_foot,",
    "left_hand_end,",
    "R,",
    "bright,",
    "leftover,"
  })
  void spellings(String label, String meaning) {
    assertThat(Spellings.movement(label).orElse(null)).isEqualTo(meaning);
  }

  @ParameterizedTest
  @CsvSource({
    "1.000,1",
    "-1.0,-1",
    "-0.0,0",
    "7.69e+02,769",
    "1.10,1.10",
    "01,01",
    "1e3,1e3",
    "1.0.0,1.0.0"
  })
  void onlyWholeNumbersLoseTheirDecimals(String label, String plain) {
    assertThat(Spellings.plain(label)).isEqualTo(plain);
  }

  @Test
  void aSecondSpellingDoesNotDoubleTheTrials() {
    Planted recording = Planted.simulated(0.6, 1);
    for (Event cue : List.copyOf(recording.events())) {
      String name = cue.label().equals("769") ? "left_hand" : "right_hand";
      recording.events().add(new Event(cue.onset() + 1, 0, name));
    }
    Tree result = Cli.json("evaluate", "csp-lda", recording.write(folder.resolve("a.edf")));
    assertScores(result, 40, "left", "right");
    assertThat(warnings(result)).isEqualTo("[]");
  }

  @Test
  void thePoolKnowsClassesInAnySpelling() {
    Path file = labelled("769", "770");
    assertThat(
            Cli.json("predict", "default", file, "--classes", "OVTK_GDF_Left=769,MI_right=770")
                .number("accuracy"))
        .isEqualTo(Cli.json("predict", "default", file).number("accuracy"))
        .isGreaterThan(0.7);
  }

  @Test
  void restTrialsDoNotVanish() {
    FieldCase field = FieldCase.named("rest_class");
    field.assertRead("with_rest.edf");
    assertThat(warnings(Cli.json(field.command())))
        .contains("left out 5 events \"rest\"", "--classes left,right,rest");
    Tree all = Cli.json(field.command(), "--classes", "left,right,rest");
    assertScores(all, 15, "left", "right", "rest");
    assertThat(warnings(all)).doesNotContain("left out");
  }

  @Test
  void anUnknownCueIsToldFromTheMarksWithinTrials() {
    Planted recording =
        Planted.of(Simulation.DEFAULT.withTrials(3, 10).withAmplifier(6, 125).record(1));
    for (Event cue : List.copyOf(recording.events())) {
      recording.events().add(new Event(cue.onset() - 1, 0, "cross"));
      recording
          .events()
          .add(new Event(cue.onset() + 3, 0, cue.label().equals("769") ? "hit" : "miss"));
    }
    Path file = recording.relabelled(Map.of("771", "count")).write(folder.resolve("a.edf"));
    assertThat(warnings(Cli.json("evaluate", "csp-lda", file)))
        .contains("left out 10 events \"count\", which");
    assertThat(warnings(Cli.json("evaluate", "csp-lda", file, "--classes", "left=769,right=770")))
        .isEqualTo("[]");
  }
}
