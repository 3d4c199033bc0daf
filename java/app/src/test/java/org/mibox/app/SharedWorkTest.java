package org.mibox.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Classes;
import org.mibox.graph.Decision;
import org.mibox.graph.Experiment;
import org.mibox.graph.Folds;
import org.mibox.graph.Scenario;
import org.mibox.graph.internal.access.SharedWork;
import org.mibox.internal.Forwarding;
import org.mibox.io.Recordings;

/** Work that is done once must give what doing it each time gives. */
class SharedWorkTest {
  private static final String TRANSFER =
      """
      version: 1
      boxes:
        bands: {type: filter-bank, bands: [8-12, 16-22]}
        trials: {type: epoch, window: [0.5, 3.5]%s}
        cov: {type: covariance}
        guard: {type: guard}
        decode: {type: transfer}
      """;

  @TempDir Path folder;

  private record Counting(Recording original, AtomicLong samples) implements Forwarding {
    @Override
    public void read(int[] channels, long first, int count, double[] out) {
      samples.addAndGet(count);
      original.read(channels, first, count, out);
    }
  }

  private Path simulate(int classes, int trials, double effect, int seed) {
    Path file = folder.resolve(seed + ".edf");
    Cli.json(
        "simulate",
        "--classes",
        classes,
        "--trials",
        trials,
        "--channels",
        5,
        "--rate",
        100,
        "--effect",
        effect,
        "--seed",
        seed,
        "-o",
        file);
    return file;
  }

  private static List<Map<String, Double>> probabilities(
      Scenario scenario, Recording recording, String classes) {
    return new Experiment(scenario, Classes.parse(classes))
            .withMonitor(warning -> {})
            .crossValidate(List.of(recording), Folds.stratified(1, 2))
            .folds()
            .stream()
            .flatMap(fold -> fold.decisions().stream())
            .map(Decision::probabilities)
            .toList();
  }

  /** Returns whether the whole recording was read. */
  private static boolean playsAgain(
      SharedWork shared, Recording recording, Object identity, Scenario scenario, String classes) {
    AtomicLong read = new AtomicLong();
    Recording sharing = shared.sharing(new Counting(recording, read), identity);
    assertThat(probabilities(scenario, sharing, classes))
        .isEqualTo(probabilities(scenario, recording, classes));
    return read.get() >= recording.samples(recording.rate());
  }

  @Test
  void aRecordingIsPlayedOnceForEachFrontAndSetOfCues() {
    SharedWork shared = new SharedWork();
    Scenario csp = Scenario.bundled("csp-lda");
    try (Recording recording = Recordings.open(simulate(3, 20, 0.3, 0))) {
      assertThat(playsAgain(shared, recording, "a", csp, "left,right")).isTrue();
      assertThat(playsAgain(shared, recording, "a", Scenario.bundled("mdm"), "left,right"))
          .isFalse();
      assertThat(playsAgain(shared, recording, "a", csp, "right,left")).isFalse();
      assertThat(playsAgain(shared, recording, "a", csp, "left,feet")).isTrue();
      assertThat(playsAgain(shared, recording, "b", csp, "left,right")).isTrue();
      for (Scenario other :
          List.of(
              csp.with("band.band", "8-29"),
              csp.with("cov.shrinkage", "0.5"),
              csp.withWindow(0.5, 3))) {
        assertThat(playsAgain(shared, recording, "a", other, "left,right")).isTrue();
      }
    }
  }

  /** A policy, even one that passes everything, makes each permutation repeat the whole fit. */
  @ParameterizedTest
  @ValueSource(strings = {"", ", length: 2, step: 0.5"})
  void refittingTheLearnerAloneGivesThePOfWholeFits(String windows) throws IOException {
    List<Path> files = IntStream.range(0, 3).mapToObj(seed -> simulate(3, 5, 0, seed)).toList();
    String text = TRANSFER.formatted(windows);
    Path quick = Files.writeString(folder.resolve("quick.yaml"), text);
    Path whole =
        Files.writeString(
            folder.resolve("whole.yaml"), text + "  pass: {type: threshold, probability: 0}\n");
    List<Double> found = new ArrayList<>();
    for (int seed = 0; seed < 3; seed++) {
      List<Object> test =
          List.of("--cv", "files", "--permutations", 59, "--seed", seed, "--no-artefact-check");
      Tree one = Cli.json("evaluate", quick, files, test);
      Tree other = Cli.json("evaluate", whole, files, test);
      assertThat(one.number("p")).isEqualTo(other.number("p"));
      assertThat(one.number("chance")).isEqualTo(other.number("chance"));
      found.add(one.number("p"));
    }
    assertThat(found).anyMatch(p -> p > 0.05 && p < 0.95);
  }

  @Test
  void onKeptFoldsPIsNoLessThanUniformWithNoEffectAndLeastWithOne() {
    List<Object> test = List.of("--cv", "2x3", "--permutations", 39, "--no-artefact-check");
    List<Tree> all =
        IntStream.range(0, 40)
            .mapToObj(
                seed ->
                    Cli.json("evaluate", "default", simulate(2, 9, 0, seed), test, "--seed", seed))
            .toList();
    // The mean of 40 uniform values has a deviation of 0.046. Ties raise it, as does the second
    // score.
    assertThat(all.stream().mapToDouble(one -> one.number("p")).average().orElseThrow())
        .isBetween(0.45, 0.66);
    assertThat(all).allMatch(one -> one.number("chance") > 0.58);
    assertThat(all)
        .allMatch(
            one ->
                (one.number("accuracy") >= one.number("chance") - 1e-9)
                    == (one.number("p") <= 0.05));
    assertThat(Cli.json("evaluate", "default", simulate(2, 15, 0.5, 0), test).number("p"))
        .isEqualTo(1 / 40.0);
  }

  @Test
  void aFitThatIsSharedAmongThreadsGivesTheSameModel() {
    try (Recording recording = Recordings.open(simulate(2, 23, 0.3, 5))) {
      Experiment experiment =
          new Experiment(Scenario.bundled("tangent-lr"), Classes.parse("left,right"))
              .withMonitor(warning -> {});
      experiment.withThreads(1).train(List.of(recording)).write(folder.resolve("alone.json"));
      experiment.withThreads(3).train(List.of(recording)).write(folder.resolve("shared.json"));
      assertThat(folder.resolve("shared.json"))
          .hasSameTextualContentAs(folder.resolve("alone.json"));
    }
  }
}
