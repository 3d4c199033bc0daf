package org.mibox.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mibox.core.signal.Recording;
import org.mibox.internal.pool.Signature;
import org.mibox.io.Recordings;

/** Recordings of an amplifier that begins each with the same huge jump. */
class CopiesTest {
  @TempDir Path folder;

  private static List<Path> runsOfA2() throws IOException {
    try (Stream<Path> files = Files.list(RealData.path("other-labs"))) {
      return files.filter(file -> file.toString().contains("A2-day")).sorted().toList();
    }
  }

  @Test
  void tenRealRunsAreTenRecordings() throws IOException {
    assertThat(Cli.json("evaluate", "csp-lda", runsOfA2(), "--cv", "files").get("folds").list())
        .hasSize(10);
    List<Signature> signatures = new ArrayList<>();
    for (Path file : runsOfA2()) {
      try (Recording recording = Recordings.open(file)) {
        Signature own = Signature.of(recording);
        assertThat(signatures).as(file.toString()).noneMatch(own::matches);
        signatures.add(own);
      }
    }
    assertThat(signatures).allMatch(Signature::isDistinctive);
  }

  @ParameterizedTest
  @ValueSource(strings = {"edf", "bdf", "csv", "ov"})
  void aRealRunInAnotherFormatIsRefused(String format) {
    Path run = RealData.path("other-labs/A2-day1-run2.edf");
    Path copy = folder.resolve("copy." + format);
    assertThat(Cli.run("convert", run, copy).code()).isZero();
    assertThat(Cli.run("evaluate", "csp-lda", run, copy).err()).contains("holds the same signal");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 1, 3, 5.7})
  void aCoarseGridHidesNoCopyAndMakesNone(double quantum) {
    List<Path> coarse = new ArrayList<>();
    for (int seed = 1; seed <= 2; seed++) {
      Planted recording = Planted.simulated(0.35, seed);
      Arrays.stream(recording.signal()).forEach(row -> row[0] = -180_000);
      recording.write(folder.resolve(seed + ".bdf"));
      for (double[] row : recording.signal()) {
        Arrays.setAll(row, t -> quantum * Math.rint(row[t] / quantum));
      }
      coarse.add(recording.write(folder.resolve(seed + ".ov")));
    }
    Path fine = folder.resolve("1.bdf");
    assertThat(Cli.run("check", "csp-lda", fine, coarse.get(0)).err()).contains("the same signal");
    assertThat(Cli.run("check", "csp-lda", coarse.get(0), fine).err()).contains("the same signal");
    assertThat(Cli.run("check", "csp-lda", coarse).code()).isZero();
  }

  @Test
  void aJumpThatStretchesEdfsRangeHidesNoCopy() {
    Planted recording = Planted.simulated(0.35, 3);
    Arrays.stream(recording.signal()).forEach(row -> row[0] = -180_000);
    Path exact = recording.write(folder.resolve("a.ov"));
    assertThat(Cli.run("check", "csp-lda", exact, recording.write(folder.resolve("a.edf"))).err())
        .contains("the same signal");
  }
}
