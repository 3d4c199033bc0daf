package org.mibox.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Public files, against the values that established readers give. */
class FormatsTest {
  @TempDir Path folder;

  private static Stream<DynamicTest> eachFile(Consumer<Tree> check) throws IOException {
    List<Tree> files =
        Tree.parse(Files.readString(RealData.path("formats/expected.json"))).get("files").list();
    assertThat(files).hasSize(40);
    return files.stream()
        .map(file -> DynamicTest.dynamicTest(file.text("path"), () -> check.accept(file)));
  }

  private static Path path(Tree file) {
    return RealData.path("formats/" + file.text("path"));
  }

  @TestFactory
  Stream<DynamicTest> filesMatchTheirReferenceReaders() throws IOException {
    return eachFile(
        file -> {
          Tree ours = Cli.json("inspect", path(file));
          if (file.text("format").equals("xdf")) {
            checkXdf(ours, file.get("expected").get("streams").list());
          } else {
            checkSignal(ours, file.get("expected"), file.text("path"));
            checkEvents(ours, file.get("expected"), file.text("path"));
          }
        });
  }

  private static boolean has(Tree tree, String key) {
    return tree.get(key).value() != null;
  }

  private static void checkSignal(Tree ours, Tree expected, String path) {
    assertThat(ours.number("samples")).isEqualTo(expected.number("n_samples"));
    if (has(expected, "channel_names")) {
      List<Object> names = expected.get("channel_names").list().stream().map(Tree::value).toList();
      // Sparse channels are entries of the event table and have no rate; a marker column is extra.
      assertThat(
              ours.get("channels").each("name").stream()
                  .filter(name -> !name.equals("Marker Channel"))
                  .toList())
          .isEqualTo(path.contains("NEQS") ? names.subList(0, 5) : names);
    }
    if (has(expected, "n_channels")) {
      assertThat(ours.get("channels").each("type"))
          .filteredOn(type -> !type.equals("trigger"))
          .hasSize((int) expected.number("n_channels"));
    }
    // The stream of clock_resets.xdf does not run at its stated rate, and is checked apart.
    if (has(expected, "sampling_rate_hz") && !path.equals("BioSemi")) {
      assertThat(ours.number("rate")).isEqualTo(expected.number("sampling_rate_hz"));
    }
    for (String which :
        has(expected, "first_channel")
            ? List.of("first_channel", "last_channel")
            : List.<String>of()) {
      checkChannel(ours, expected.get(which));
    }
  }

  private static void checkChannel(Tree ours, Tree theirs) {
    Tree channel = ours.get("channels").get((int) theirs.number("index"));
    List<Tree> head = theirs.get("first5").list();
    double tolerance =
        1e-6
            * head.stream()
                .filter(value -> value.value() != null)
                .mapToDouble(value -> Math.abs(value.number()))
                .max()
                .orElseThrow();
    for (int t = 0; t < head.size(); t++) {
      if (head.get(t).value() != null) {
        assertThat(channel.get("head").get(t).number())
            .isCloseTo(head.get(t).number(), within(tolerance));
      }
    }
    // BioSig makes NaN of samples at the digital limits. They are clipped, not missing, and MNE
    // keeps them as we do; where MNE cannot read the file, there is no mean to compare.
    String mean = has(theirs, "n_nan") ? "mean_with_saturated_samples_MNE" : "mean";
    if (has(theirs, mean)) {
      assertThat(channel.number("mean")).isCloseTo(theirs.number(mean), within(tolerance));
    }
    if (has(theirs, "rate_hz")) {
      assertThat(channel.number("rate")).isEqualTo(theirs.number("rate_hz"));
    }
  }

  private static void checkEvents(Tree ours, Tree expected, String path) {
    assertThat(ours.get("events").list()).hasSize((int) expected.number("n_events"));
    // The reference gives dates as written, and we count from the first sample.
    double origin = has(expected, "first_time_s") ? expected.number("first_time_s") : 0;
    for (Tree theirs : expected.get("first_events").list()) {
      assertThat(ours.get("events").list())
          .as("%s in %s", theirs, path)
          .anyMatch(isEvent(theirs.text("label"), theirs.number("onset_s") - origin, 2e-6));
    }
    for (String label : expected.get("label_counts").keys()) {
      assertThat(ours.get("events").each("label"))
          .filteredOn(label::equals)
          .hasSize((int) expected.get("label_counts").number(label));
    }
  }

  private static Predicate<Tree> isEvent(String label, double onset, double tolerance) {
    return event ->
        event.text("label").equals(label) && Math.abs(event.number("onset") - onset) <= tolerance;
  }

  /**
   * The reference gives markers on the recorder's clock. Ours are on the clock of the samples,
   * which is what cuts the right window, so they differ by the drift of the amplifier and its
   * jitter.
   */
  private static void checkXdf(Tree ours, List<Tree> streams) {
    Tree signal =
        streams.stream().filter(stream -> has(stream, "first_channel")).findFirst().orElseThrow();
    checkSignal(ours, signal, signal.text("name"));
    boolean offRate = signal.text("name").equals("BioSemi");
    List<Tree> markers = streams.stream().filter(stream -> has(stream, "n_events")).toList();
    assertThat(ours.get("events").list())
        .hasSize((int) markers.stream().mapToDouble(stream -> stream.number("n_events")).sum());
    for (Tree stream : markers) {
      for (Tree theirs : stream.get("first_events").list()) {
        assertThat(ours.get("events").list())
            .anyMatch(
                isEvent(theirs.text("label"), theirs.number("onset_s"), offRate ? 0.5 : 1e-3));
      }
    }
  }

  @Test
  void markersFollowAClockThatIsReset() {
    Tree ours = Cli.json("inspect", RealData.path("formats/xdf/clock_resets.xdf"));
    Tree last = ours.get("segments").get(1);
    assertThat(ours.number("rate")).isCloseTo(92.934, within(0.01));
    assertThat(ours.get("events").get(0).number("onset")).isCloseTo(2.833, within(0.1));
    // The two segments ran at slightly different rates, and a recording has one.
    assertThat(last.number("onset") + last.number("duration"))
        .isCloseTo(1383.092 - 810.095, within(0.6));
  }

  @Test
  void aDiscontinuousFileHasItsSixSegments() {
    assertThat(
            Cli.json("inspect", RealData.path("formats/edfplus/edfPlusD.edf"))
                .get("segments")
                .each("onset"))
        .containsExactly(0.0, 2.0, 4.0, 12.0, 15.0, 19.0);
  }

  @TestFactory
  Stream<DynamicTest> everyFileSurvivesConversion() throws IOException {
    return eachFile(
        file -> {
          Tree source = Cli.json("inspect", path(file));
          for (String extension : List.of("edf", "bdf", "ov", "csv")) {
            Path copy = folder.resolve("copy." + extension);
            Cli run = Cli.run("convert", path(file), copy, "--force");
            assertThat(run.code()).as(run.err()).isEqualTo(source.number("samples") == 0 ? 1 : 0);
            if (run.code() == 0) {
              Tree back = Cli.json("inspect", copy);
              assertThat(back.number("samples")).as(extension).isEqualTo(source.number("samples"));
              assertThat(back.get("segments").list())
                  .as(extension)
                  .hasSameSizeAs(source.get("segments").list());
              if (!run.err().contains("left out events")) {
                assertThat(back.get("events").each("label"))
                    .as(extension)
                    .containsExactlyInAnyOrderElementsOf(source.get("events").each("label"));
              }
            }
          }
        });
  }
}
