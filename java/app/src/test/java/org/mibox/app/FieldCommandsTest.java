package org.mibox.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The field cases from their files to their verdicts. */
class FieldCommandsTest {
  @TestFactory
  Stream<DynamicTest> whatEachUserWouldTypeWorks() throws Exception {
    Map<?, ?> all =
        (Map<?, ?>) Tree.parse(Files.readString(FieldCase.file("expected.json"))).value();
    assertThat(all).hasSize(41);
    return all.keySet().stream()
        .map(String::valueOf)
        .map(
            name ->
                DynamicTest.dynamicTest(
                    name,
                    () -> {
                      // A shell would expand the wildcards to all files of the folder.
                      Cli run =
                          Cli.run(
                              FieldCase.words(
                                  FieldCase.named(name)
                                      .expected()
                                      .text("command")
                                      .replaceAll("/\\*\\S*", "")));
                      assertThat(run.code()).as(run.err()).isZero();
                    }));
  }

  @Test
  void blocksGiveSeveralWindowsCountOnceAndTheirRestIsNamed() {
    Cli run = Cli.run(FieldCase.named("block_design").command());
    assertThat(run.out()).contains("12 trials in 4 groups").contains("NOT beaten");
    assertThat(run.err()).contains("left out 2 events \"Rest\"");
  }

  @Test
  void theCheckOfEyesAndMusclesCanBeSkipped() {
    List<String> command = FieldCase.named("fif_annotations").command();
    assertThat(Cli.json(command).get("artefacts").list()).isNotEmpty();
    assertThat(Cli.json(command, "--no-artefact-check").get("artefacts").list()).isEmpty();
  }

  @Test
  void aFileForEachClassGivesAScoreButNoVerdict() {
    Cli run = Cli.run(FieldCase.named("file_per_class").command());
    assertThat(run.out()).contains("14 trials in 2 groups").contains("cannot tell");
    assertThat(run.err()).contains("class and file are confounded");
  }
}
