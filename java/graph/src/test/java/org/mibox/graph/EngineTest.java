package org.mibox.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mibox.core.signal.ArrayRecording;
import org.mibox.core.signal.Channel;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;
import org.mibox.core.signal.Segment;

/** The signal is the sample's own index, so every decision shows which samples it was cut from. */
class EngineTest {
  private static final Scenario PROBE =
      Scenario.parse(
          "boxes: {cut: {type: cut}, ends: {type: ends}, memory: {type: memory}}", "probe");
  private static final Classes CLASSES = Classes.parse("a,b");

  private final List<String> warnings = new ArrayList<>();
  private final List<String> heard = new ArrayList<>();
  private final Decoder.Listener listener =
      new Decoder.Listener() {
        @Override
        public void decided(long sample, double[] probabilities) {
          heard.add(sample + " from " + (long) Probes.feature(probabilities[0]));
        }

        @Override
        public void missed(long cue) {
          heard.add(cue + " missed");
        }
      };

  private static double[] ramp(int from, int count) {
    return IntStream.range(from, from + count).asDoubleStream().toArray();
  }

  private static Recording recording(int trials) {
    List<Event> events =
        IntStream.range(0, trials)
            .mapToObj(i -> new Event(i * 2.0, 0, i % 3 == 0 ? "a" : "b"))
            .toList();
    return new ArrayRecording(
        "ramp", 10, List.of("C3"), new double[][] {ramp(0, 20 * trials)}, events);
  }

  private Experiment experiment(Scenario scenario) {
    return new Experiment(scenario, CLASSES).withMonitor(warnings::add);
  }

  private Model model() {
    return experiment(PROBE).train(List.of(recording(6)));
  }

  @Test
  void noFoldSeesAnyWindowOfItsTestTrialsAndTheFrontRunsOnce() {
    Probes.EPOCHS_SEEN.set(0);
    Evaluation evaluation =
        experiment(PROBE.with("cut.count", "3"))
            .crossValidate(List.of(recording(30)), Folds.stratified(2, 5));
    assertThat(Probes.EPOCHS_SEEN).hasValue(90);
    assertThat(evaluation.folds()).hasSize(10);
    for (Evaluation.Fold fold : evaluation.folds()) {
      assertThat(fold.decisions())
          .extracting(d -> d.label().orElseThrow())
          .containsExactlyInAnyOrder("a", "a", "b", "b", "b", "b");
      assertThat(fold.decisions())
          .allSatisfy(
              d ->
                  assertThat(d.probabilities().get("a"))
                      .isLessThan(0.5)
                      .extracting(Probes::feature)
                      .isEqualTo(d.onset() * 10 + 3));
    }
    assertThat(
            evaluation.folds().stream()
                .limit(5)
                .flatMap(fold -> fold.decisions().stream())
                .map(Decision::onset))
        .hasSize(30)
        .doesNotHaveDuplicates();
    assertThat(model().predict(List.of(recording(6)), warnings::add))
        .as("the probe can tell")
        .allMatch(d -> d.probabilities().get("a") > 0.5);
  }

  @Test
  void cuesMayComeEarlyOrLateButNoWindowSpansAGap() {
    try (Decoder decoder = model().open(List.of("c3"), 10, listener)) {
      decoder.cue(20);
      decoder.cue(10);
      decoder.push(ramp(0, 25), 25);
      assertThat(heard).containsExactly("10 from 12");
      decoder.cue(1);
      decoder.gap(5);
      decoder.cue(28);
      decoder.push(ramp(30, 100_000), 100_000);
      decoder.cue(40);
      decoder.cue(100_010);
    }
    assertThat(heard)
        .containsExactly(
            "10 from 12", "1 from 3", "20 missed", "28 from 30", "40 missed", "100010 from 100012");
  }

  @Test
  void slidingStartsAfreshAfterAGap() {
    Decoder decoder = model().openSliding(List.of("C3"), 10, 0.3, listener);
    decoder.push(ramp(0, 9), 9);
    decoder.gap(1);
    decoder.push(ramp(10, 7), 7);
    decoder.close();
    assertThat(heard).containsExactly("4 from 0", "7 from 3", "14 from 10", "17 from 13");
    assertThatIllegalStateException().isThrownBy(() -> decoder.cue(0));
  }

  @Test
  void eventsAfterAGapInARecordingFindTheirStoredSamples() {
    Recording whole = recording(2);
    Recording broken =
        new Recording() {
          @Override
          public String name() {
            return "broken";
          }

          @Override
          public List<Channel> channels() {
            return whole.channels();
          }

          @Override
          public List<Event> events() {
            return DoubleStream.of(1.4, 1.5, 5, 9.8, 11)
                .mapToObj(onset -> new Event(onset, 0, "a"))
                .toList();
          }

          @Override
          public List<Segment> segments() {
            return List.of(new Segment(0, 2), new Segment(10, 2));
          }

          @Override
          public void read(int[] channels, long first, int count, double[] out) {
            whole.read(channels, first, count, out);
          }
        };
    assertThat(model().predict(List.of(broken), warnings::add))
        .extracting(d -> Probes.feature(d.probabilities().get("a")))
        .containsExactly(16.0, 20.0, 32.0);
    assertThat(warnings).singleElement().asString().contains("left out 2 trials", "1.5, 5 s");
    assertThat(model().predictSliding(broken, 1.6, warnings::add))
        .extracting(Decision::onset)
        .containsExactly(0.4, 2.0, 10.4, 12.0);
  }

  @Test
  void trialsThatShareSamplesAreFlagged() {
    experiment(PROBE.with("cut.count", "18"))
        .crossValidate(List.of(recording(30)), Folds.stratified(1, 2));
    assertThat(warnings)
        .anyMatch(warning -> warning.contains("the 29 trials are 20 groups"))
        .anyMatch(warning -> warning.contains("19 trials share samples with one of another"));
  }

  @Test
  void twoCuesOnOneSampleNeverMakeTwoTrials() {
    List<Event> events =
        List.of(
            new Event(0, 0, "a"),
            new Event(0, 0, "a"),
            new Event(1, 0, "a"),
            new Event(1, 0, "b"),
            new Event(2, 0, "b"));
    Recording doubled =
        new ArrayRecording("doubled", 10, List.of("C3"), new double[][] {ramp(0, 40)}, events);
    assertThat(model().predict(List.of(doubled), warnings::add))
        .extracting(Decision::onset)
        .containsExactly(0.0, 2.0);
    assertThat(warnings).singleElement().asString().contains("share a sample at 0, 1 s");
  }
}
