package org.mibox.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The field cases whose classes are kept outside their signal. */
class OutsideCasesTest {
  private static Tree evaluate(String line) {
    return Cli.json(FieldCase.words(line));
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "npy"})
  void aFileForEachTrial(String kind, @TempDir Path scratch) {
    FieldCase field = FieldCase.named("file_per_trial_" + kind);
    Tree read = field.assertRead("by_" + kind + " --rate 100");
    assertThat(read.get("events").each("label").stream().map(label -> label.toString().charAt(0)))
        .containsExactlyElementsOf("rrlrlllrlrrl".chars().mapToObj(c -> (char) c).toList());
    assertThat(read.get("events").list()).allMatch(event -> event.number("duration") == 4);

    // As a shell expands the wildcards: class by class.
    List<Path> files =
        field.expected().get("files").list().stream()
            .map(name -> FieldCase.file((String) name.value()))
            .sorted()
            .toList();
    Tree scores = Cli.json("evaluate", "default", files, "--rate", 100);
    assertThat(scores.number("trials")).isEqualTo(12);
    assertThat(scores.get("warnings").toString())
        .contains("12 files from their folders: left (6), right (6), in the order of the numbers");
    assertThat(evaluate("evaluate default by_" + kind + " --rate 100").get("confusion"))
        .isEqualTo(scores.get("confusion"));

    Path model = scratch.resolve("model.json");
    assertThat(Cli.run("check", "csp-lda", files, "--rate", 100).code()).isZero();
    assertThat(Cli.json("train", "csp-lda", files, "--rate", 100, "-o", model).number("trials"))
        .isEqualTo(12);
    assertThat(
            Cli.json("predict", model, files.subList(0, 2), "--rate", 100)
                .get("trials")
                .each("label"))
        .containsExactly("left", "left");
  }

  @Test
  void aFileForEachClass() {
    FieldCase.named("file_per_class").assertRead("by_class/left.csv --rate 100");
    Tree both = evaluate("inspect by_class/left.csv by_class/right.csv --rate 100");
    assertThat(both.get("events").each("label")).containsExactly("left", "right");
    assertThat(both.get("events").list()).allMatch(event -> event.number("duration") == 24);
    assertThat(both.get("warnings").toString()).contains("class and file are confounded");
  }

  @Test
  void aTableOnTheSignalsClock() {
    FieldCase field = FieldCase.named("separate_events");
    field.assertRead("stream.csv --rate 100 --events stream_events.csv");
    field.assertRead("stream.csv --rate 100");
    assertThat(Cli.json(field.command()).number("trials")).isEqualTo(12);
    assertThat(evaluate("inspect stream.csv").get("warnings").toString())
        .contains("give the amplifier's rate with --rate");
  }

  @Test
  void cuesByTheSignalsSampleColumn() {
    Tree read = FieldCase.named("rate_in_preamble").assertRead("preamble.csv");
    assertThat(read.get("events").list().stream().map(event -> event.number("onset")))
        .hasSize(12)
        .startsWith(1.0, 5.5, 10.0);
    assertThat(read.get("events").each("label")).startsWith("2", "2", "1");
  }

  @Test
  void emotivsMarkers() {
    FieldCase field = FieldCase.named("emotiv_marker_file");
    assertThat(field.assertRead("pro.edf").get("events").get(0).number("duration")).isEqualTo(4);
    assertThat(Cli.json(field.command()).number("trials")).isEqualTo(12);
    assertThat(
            evaluate("evaluate default pro.edf --labels pro_intervalMarker.csv").number("trials"))
        .isEqualTo(12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bids", "bids/sub-01", "bids/sub-01/eeg"})
  void aBidsFolder(String folder) {
    FieldCase.named("bids").assertRead(folder);
    assertThat(
            evaluate("evaluate default " + folder + " --classes left=left_hand,right=right_hand")
                .number("trials"))
        .isEqualTo(12);
  }
}
