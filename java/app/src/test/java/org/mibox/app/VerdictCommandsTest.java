package org.mibox.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerdictCommandsTest {
  @TempDir Path folder;

  private static List<String> command(String name) {
    FieldCase field = FieldCase.named(name);
    field.assertRead(field.expected().get("files").get(0).value().toString());
    return field.command();
  }

  @Test
  void trialsCuedTwiceCountOnce() {
    List<String> command = command("xdf_cue_twice");
    Tree result = Cli.json(command);
    assertThat(List.of(result.number("trials"), result.number("groups")))
        .containsExactly(40.0, 20.0);
    assertThat(result.get("beats_chance").value()).isEqualTo(false);
    assertThat(Cli.run(command, "--cv", "time", "--permutations", 19).out())
        .contains(
            "in recording order", "40 trials in 20 groups", "NOT beaten: p = ", "19 permutations");
  }

  @Test
  void classesInTwoBlocksGetNoVerdict() throws IOException {
    List<String> command = command("classes_in_blocks");
    Path report = folder.resolve("report.html");
    Tree result = Cli.json(command, "--report", report);
    assertThat(result.get("beats_chance").value()).isEqualTo(false);
    assertThat(result.text("confound")).contains("class and time are confounded");
    assertThat(Files.readString(report)).contains(result.text("confound"));
    Cli run = Cli.run(command);
    assertThat(run.out()).contains("cannot tell: class and time are confounded");
    assertThat(run.err()).contains("class and time are confounded");
  }

  @Test
  void aHeadbandGetsAScore() {
    Tree result = Cli.json(command("no_motor_channels"));
    assertThat(List.of(result.number("trials"), result.number("groups"))).containsOnly(12.0);
    assertThat(result.number("accuracy")).isBetween(0.0, 1.0);
    assertThat(result.get("confound").value()).isNull();
  }

  @Test
  void aStudySaysWhereItCannotTell() throws IOException {
    Files.copy(FieldCase.file("drift.edf"), folder.resolve("drift.edf"));
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            """
            version: 1
            name: Drift
            subjects: [drift]
            sessions: {all: "{subject}.edf"}
            protocols: {ordered: {cv: time}}
            scenarios: [tangent-lr]
            """);
    Tree row = Cli.json("compare", study).get("results").get(0);
    assertThat(row.number("groups")).isEqualTo(2);
    assertThat(row.number("chance")).isEqualTo(1);
    assertThat(row.text("confound")).contains("class and time");
    assertThat(Cli.run("compare", study).out()).contains("Cannot tell for drift in ordered");
  }

  @Test
  void permutationsNeedASingleAccuracy() {
    Cli run = Cli.run("evaluate", "default", "any.edf", "--curve", "--permutations", 99);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("excludes --curve");
  }
}
