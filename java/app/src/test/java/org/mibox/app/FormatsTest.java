package org.mibox.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Public files, against the values that established readers give. */
class FormatsTest {
  @TestFactory
  Stream<DynamicTest> filesMatchTheirReferenceReaders() throws IOException {
    return Tree.parse(Files.readString(RealData.path("formats/expected.json")))
        .get("files")
        .list()
        .stream()
        .filter(file -> file.text("format").startsWith("edf"))
        .map(
            file ->
                DynamicTest.dynamicTest(
                    file.text("path"),
                    () ->
                        check(
                            Cli.json("inspect", RealData.path("formats/" + file.text("path"))),
                            file.get("expected"))));
  }

  private static void check(Tree ours, Tree expected) {
    assertThat(ours.get("channels").each("name")).isEqualTo(expected.get("channel_names").value());
    assertThat(ours.number("rate")).isEqualTo(expected.number("sampling_rate_hz"));
    assertThat(ours.number("samples")).isEqualTo(expected.number("n_samples"));
    for (Tree theirs : List.of(expected.get("first_channel"), expected.get("last_channel"))) {
      Tree channel = ours.get("channels").get((int) theirs.number("index"));
      double scale =
          Arrays.stream(theirs.get("first5").numbers()).map(Math::abs).max().orElseThrow();
      assertThat(channel.get("head").numbers())
          .containsExactly(theirs.get("first5").numbers(), within(1e-8 * scale));
      assertThat(channel.number("mean")).isCloseTo(theirs.number("mean"), within(1e-8 * scale));
      assertThat(channel.number("rate")).isEqualTo(theirs.number("rate_hz"));
    }
    assertThat(ours.get("events").list()).hasSize((int) expected.number("n_events"));
    for (int i = 0; i < expected.get("first_events").list().size(); i++) {
      Tree theirs = expected.get("first_events").get(i);
      assertThat(ours.get("events").get(i).text("label")).isEqualTo(theirs.text("label"));
      assertThat(ours.get("events").get(i).number("onset"))
          .isCloseTo(theirs.number("onset_s"), within(2e-6));
    }
  }

  @Test
  void aDiscontinuousFileHasItsSixSegments() {
    assertThat(
            Cli.json("inspect", RealData.path("formats/edfplus/edfPlusD.edf"))
                .get("segments")
                .each("onset"))
        .containsExactly(0.0, 2.0, 4.0, 12.0, 15.0, 19.0);
  }
}
