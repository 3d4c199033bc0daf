package org.mibox.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Eye movements and muscle bursts, planted in simulated signal. */
class ArtefactsTest {
  private static final String WARNING = "the score may come from ";

  @TempDir Path folder;

  private static Planted glancing(Planted recording, String channel) {
    DoubleUnaryOperator gaze = seconds -> seconds < 0.3 ? 0 : 40;
    return recording.plant("769", channel, gaze).plant("770", channel, t -> -gaze.applyAsDouble(t));
  }

  private Tree evaluate(Planted recording, Object... options) {
    return Cli.json(
        "evaluate", "csp-lda", recording.write(folder.resolve("a.bdf")), List.of(options));
  }

  private static List<String> suspected(Tree result) {
    List<String> sources =
        result.get("artefacts").list().stream()
            .filter(each -> each.get("suspected").value().equals(true))
            .map(each -> each.text("source"))
            .toList();
    assertThat(result.get("warnings").list())
        .filteredOn(warning -> warning.value().toString().startsWith(WARNING))
        .hasSameSizeAs(sources);
    return sources;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void eachPlantedCauseIsNamedAndAMuEffectIsNot(int seed) {
    Tree clean = evaluate(Planted.simulated(0.6, seed));
    assertThat(clean.get("artefacts").each("source")).containsExactly("eyes", "muscles");
    assertThat(clean.get("artefacts").each("failure")).containsOnlyNulls();
    assertThat(suspected(clean)).isEmpty();

    assertThat(suspected(evaluate(glancing(Planted.simulated(0.6, seed), "F7"))))
        .containsExactly("eyes");

    // With no mu effect, the bursts are all that the decoder finds.
    Random random = new Random(seed);
    Planted clenching =
        Planted.simulated(0, seed).plant("769", "T7", t -> 15 * random.nextGaussian());
    assertThat(suspected(evaluate(clenching))).containsExactly("muscles");
  }

  @Test
  void blinksAtAnyTimeOfOneClassAreFound() {
    Planted blinking = Planted.simulated(0.6, 6);
    Random random = new Random(6);
    double[] peak = {0};
    blinking.plant(
        "770",
        "Fp1",
        t -> {
          peak[0] = t == 0 ? 1 + 2 * random.nextDouble() : peak[0];
          return 200 * Math.exp(-Math.pow((t - peak[0]) / 0.1, 2));
        });
    assertThat(suspected(evaluate(blinking))).containsExactly("eyes");
  }

  @Test
  void eogCountsThoughItIsNotDecodedAndAnOffsetDoesNotHideIt() {
    Path[] files = new Path[2];
    for (int i = 0; i < files.length; i++) {
      Planted recording = Planted.simulated(0.6, 7 + i);
      int eye = recording.names().indexOf("F7");
      recording.names().set(eye, "HEOG");
      Arrays.setAll(recording.signal()[eye], t -> recording.signal()[eye][t] + 30_000);
      files[i] = glancing(recording, "HEOG").write(folder.resolve(i + ".bdf"));
    }
    for (List<?> split : List.of(List.of("--test", files[1]), List.of(files[1], "--cv", "files"))) {
      Tree result = Cli.json("evaluate", "csp-lda", files[0], split);
      assertThat(suspected(result)).containsExactly("eyes");
      assertThat(result.get("warnings").value().toString()).contains("4 Hz at HEOG, ");
    }
  }

  @Test
  void withNoChannelNearTheEyesItDoesNotClaimThem() {
    Planted recording = glancing(Planted.simulated(0.6, 9), "F7");
    recording.names().replaceAll(name -> "E" + name);
    Tree result = evaluate(recording);
    assertThat(suspected(result)).as(result.toString()).containsExactly("slow");
  }

  @Test
  void whatLeaksIntoABandThatWasFilteredOutIsNoMuscle() {
    Tree result = Cli.json("evaluate", "csp-lda", RealData.competition2b(5, "03T"));
    assertThat(suspected(result)).isEmpty();
    assertThat(result.get("artefacts").get(1).text("failure")).contains("filtered out");
  }

  @Test
  void theReportHasItToo() throws IOException {
    Path report = folder.resolve("report.html");
    evaluate(glancing(Planted.simulated(0.6, 1), "F7"), "--report", report);
    assertThat(Files.readString(report)).contains(WARNING + "the eyes", "\"suspected\":true");
  }

  @Test
  void aScoreAtChanceIsNotChecked() {
    Tree result = evaluate(Planted.simulated(0, 2));
    assertThat(result.get("beats_chance").value()).isEqualTo(false);
    assertThat(result.get("artefacts").list()).isEmpty();
  }
}
