package org.mibox.app.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.mibox.app.lab.Participant;
import org.mibox.app.lab.PastRun;
import org.mibox.app.lab.StudyFolder;
import org.mibox.app.live.Activity;
import org.mibox.core.live.StreamInfo;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Scenario;
import org.mibox.graph.internal.access.Feed;
import org.mibox.internal.text.Yaml;

/** Calibration runs with no page, on a clock that only the test moves. */
@Timeout(120)
class SeriesTest {
  private static final List<String> CAP = List.of("F7", "F8", "C3", "Cz", "C4", "Pz");
  private static final int RATE = 100;

  @TempDir Path folder;
  private final Reviewer reviewer = new Reviewer();
  private Participant who;
  private volatile double millis;

  private record Bench(Feed feed, Consumer<TrainingRun> player) implements Rig {
    @Override
    public StreamInfo stream() {
      return new StreamInfo(CAP, RATE, true);
    }

    @Override
    public double speed() {
      return 1;
    }

    @Override
    public String place() {
      return "the bench";
    }

    @Override
    public Optional<Path> replay() {
      return Optional.empty();
    }

    @Override
    public List<Recording> glimpses() {
      return List.of();
    }

    @Override
    public void attach(Activity activity) {
      player.accept((TrainingRun) activity);
    }

    @Override
    public void detach() {}

    @Override
    public void warn(String message) {}
  }

  @BeforeEach
  void addParticipant() {
    who = new StudyFolder(folder, path -> path).add("P01");
  }

  @AfterEach
  void stopReviewing() {
    reviewer.close();
  }

  private Series begin(int runs, Consumer<TrainingRun> player) {
    String yaml = "{feedback: none, classes: [left, right], trials: 12, break: 600, runs: %d}";
    return new Series(
        new Series.Order(
            who,
            1,
            new Protocol(Yaml.document(yaml.formatted(runs), "the protocol")),
            Scenario.bundled("csp-lda"),
            Decoders.Start.TRAINED,
            Optional.empty(),
            List.of()),
        new Bench(new Feed("the bench", null, new Feed.Patience(1, 1), warning -> {}), player),
        reviewer,
        new Attendance(() -> millis));
  }

  private static void await(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean()) {
      Thread.sleep(10);
    }
  }

  private static String shown(Series series, String key) {
    return String.valueOf(((Map<?, ?>) series.state()).get(key));
  }

  /** Noise that is weaker over the hand's cortex, from a person who also looks at each arrow. */
  private static void glance(TrainingRun run) {
    Random random = new Random(1);
    while (!run.ending().isDone()) {
      double[] sample = random.doubles(CAP.size(), -20, 20).toArray();
      if (!run.cue().isEmpty()) {
        boolean left = run.cue().equals("left");
        sample[CAP.indexOf(left ? "C4" : "C3")] /= 3;
        sample[CAP.indexOf("F7")] += left ? 60 : -60;
      }
      run.samples(sample, 1);
    }
  }

  @Test
  void aRunsReportChecksForArtefacts() throws InterruptedException, IOException {
    try (Series series = begin(1, SeriesTest::glance)) {
      await(series::isOver);
      assertThat(shown(series, "failure")).isEmpty();
    }
    PastRun run = who.runs(warning -> {}).get(0);
    await(run::isReviewed);
    assertThat(Files.readString(run.files().report()).lines())
        .anyMatch(line -> line.contains("the score may come from") && line.contains("F7"));
  }

  @Test
  void aSeriesThatIsAbandonedInABreakSaysSo() throws InterruptedException {
    try (Series series = begin(3, run -> run.ending().complete(""))) {
      await(() -> shown(series, "phase").equals("break") || series.isOver());
      millis += 601_000;
      await(series::isOver);
      assertThat(shown(series, "failure")).contains("after run 1 of 3", "no page was open");
    }
  }

  @Test
  void aSeriesThatIsStoppedInABreakHasNoFailure() throws InterruptedException {
    try (Series series = begin(3, run -> run.ending().complete(""))) {
      await(() -> shown(series, "phase").equals("break") || series.isOver());
      series.stop();
      await(series::isOver);
      assertThat(shown(series, "failure")).isEmpty();
    }
  }
}
