package org.mibox.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mibox.app.designer.watch.LinkWatch;
import org.mibox.core.live.StreamInfo;
import org.mibox.core.signal.Channel;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Classes;
import org.mibox.graph.Decoder;
import org.mibox.graph.Experiment;
import org.mibox.graph.Model;
import org.mibox.graph.Scenario;
import org.mibox.graph.internal.access.LiveDecoder;
import org.mibox.graph.internal.access.ScenarioDraft;
import org.mibox.io.sim.Simulation;

class LinkWatchTest {
  private static final int RATE = 250;
  private static final int CHUNK = 25;
  private static final StreamInfo PAIR = new StreamInfo(List.of("C3", "C4"), RATE, true);

  /** Unfinished, and with a box that nothing is linked to. */
  private static final String FRONT =
      """
      boxes:
        bands: {type: filter-bank, bands: [8-12, 25-35]}
        trials: {type: epoch, window: [0, 2]}
        cov: {type: covariance, shrinkage: none}
        stray: {type: lda, from: []}
      """;

  private final LinkWatch watch = new LinkWatch();
  private ScenarioDraft draft = ScenarioDraft.read(FRONT, "test");
  private long clock;

  @AfterEach
  void close() {
    watch.close();
  }

  private Map<String, ?> ask(int part, String... path) {
    return watch.answer(new LinkWatch.Query(draft, List.of(path), part, part, 0, 0));
  }

  private static float[] values(Map<String, ?> answer) {
    assertThat(answer).containsKey("values");
    return (float[]) answer.get("values");
  }

  /** 20 µV at 10 Hz on C3, and 6 µV at 30 Hz on C4, each on a large offset. */
  private void sines(int seconds) {
    double[] sample = new double[2];
    for (int t = 0; t < seconds * RATE; t++, clock++) {
      sample[0] = 90_000 + 20 * Math.sin(2 * Math.PI * 10 * clock / RATE);
      sample[1] = -50_000 + 6 * Math.sin(2 * Math.PI * 30 * clock / RATE);
      watch.samples(sample, 1);
    }
  }

  @Test
  void aPlantedSineKeepsItsAmplitudeAndFrequencyInItsOwnBand() {
    watch.start(PAIR);
    assertThat(ask(0, "cov").get("message")).asString().contains("waiting");
    sines(8);
    for (String link : List.of("bands", "trials")) {
      Map<?, ?> wave = (Map<?, ?>) ask(1, link).get("wave");
      float[][] points = (float[][]) wave.get("points");
      float[][] density = (float[][]) ((Map<?, ?>) wave.get("spectrum")).get("density");
      assertThat(Arrays.stream(points).skip(points.length - RATE).mapToDouble(p -> p[1]).max())
          .hasValueCloseTo(6.0, within(0.1));
      // A Hann window spreads a power of 18 over three bins, as 1 : 4 : 1.
      assertThat(Arrays.copyOfRange(density[1], 28, 33))
          .containsExactly(new float[] {0, 3, 12, 3, 0}, within(0.1f));
      assertThat(density[0][10]).isLessThan(0.01f);
    }
    assertThat(values(ask(0, "cov"))).containsExactly(new float[] {200, 0, 0, 0}, within(2f));
    assertThat(ask(0, "stray").get("message")).asString().contains("nothing is linked");
  }

  @Test
  void thinningLosesNoPeak() {
    watch.start(new StreamInfo(List.of("Cz"), 2048, true));
    ask(0, "input");
    double[] second = new double[2048];
    second[1001] = 70;
    second[1003] = -30;
    watch.samples(second, second.length);
    float[][] points = (float[][]) ((Map<?, ?>) ask(0, "input").get("wave")).get("points");
    assertThat(points.length).isEqualTo(256);
    assertThat(Arrays.stream(points).map(p -> p[0]).filter(v -> v != 0)).containsExactly(70f, -30f);
  }

  @Test
  void itSaysWhenItFellBehindOrTheSignalBrokeOff() {
    watch.start(PAIR);
    ask(0, "cov");
    sines(30);
    Map<String, ?> late = ask(0, "cov");
    assertThat(late.get("interruption")).asString().contains("fell behind");
    assertThat(values(late)[0]).isCloseTo(200, within(2f));
    watch.gap();
    sines(1);
    Map<String, ?> broken = ask(0, "cov");
    assertThat(broken.get("interruption")).asString().contains("broke off");
    assertThat(broken).doesNotContainKey("values");
  }

  @Test
  void theDecodingThreadAllocatesNothingForIt() {
    watch.start(PAIR);
    ask(0, "cov");
    sines(1);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    sines(60);
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(1000);
  }

  @Test
  void aRefusedSettingIsExplainedByItsBox() {
    watch.start(PAIR);
    draft = ScenarioDraft.read(FRONT.replace("25-35", "25-200"), "test");
    assertThat(ask(0, "cov").get("message")).asString().startsWith("box \"bands\": 25-200 Hz");
  }

  /** A model at work on a simulated recording, beside the watch. */
  private final class Running implements Decoder.Listener, AutoCloseable {
    final List<double[]> decisions = new ArrayList<>();
    final Recording recording;
    final LiveDecoder decoder;
    final int[] all;
    int learnt;
    long played;

    Running(Model model, Recording recording) {
      this.recording = recording;
      List<String> names = recording.channels().stream().map(Channel::name).toList();
      all = IntStream.range(0, names.size()).toArray();
      decoder = new LiveDecoder(model, Optional.empty(), 0.1, model.learns(), this, text -> {});
      StreamInfo info = new StreamInfo(names, RATE, true);
      decoder.start(info);
      recording.events().forEach(e -> decoder.event(Math.round(e.onset() * RATE), e.label()));
      watch.start(info);
      watch.follow(Optional.of(decoder));
    }

    void play(int seconds) {
      double[] chunk = new double[CHUNK * all.length];
      for (int i = 0; i < seconds * RATE / CHUNK; i++, played += CHUNK) {
        recording.read(all, played, CHUNK, chunk);
        decoder.samples(chunk, CHUNK);
        watch.samples(chunk, CHUNK);
      }
    }

    float[] latest() {
      double[] last = decisions.get(decisions.size() - 1);
      float[] floats = new float[last.length];
      IntStream.range(0, last.length).forEach(c -> floats[c] = (float) last[c]);
      return floats;
    }

    @Override
    public void decided(long sample, double[] probabilities) {
      decisions.add(probabilities.clone());
    }

    @Override
    public void learnt() {
      learnt++;
    }

    @Override
    public void warn(String message) {}

    @Override
    public void close() {
      decoder.close();
    }
  }

  private static Recording simulated(int classes, long seed) {
    return Simulation.DEFAULT.withTrials(classes, 8).withAmplifier(8, RATE).record(seed);
  }

  private Model model(String yaml, int classes) {
    draft = ScenarioDraft.read(yaml, "test");
    List<Recording> training = List.of(simulated(classes, 0));
    Scenario scenario = Scenario.parse(yaml, "test");
    Experiment experiment = new Experiment(scenario, Classes.conventional(training));
    return scenario.needsTrials() ? experiment.train(training) : experiment.untrained(training);
  }

  @ParameterizedTest
  @ValueSource(strings = {"default", "fbcsp-kde", "smoothed", "tangent-adaptive"})
  void everyLinkShowsAndNoDecisionChanges(String name) {
    String yaml =
        name.equals("smoothed")
            ? Scenario.source("csp-lda") + "  calm: {type: smooth, time: 1}\n"
            : Scenario.source(name);
    Model model = model(yaml, 2);
    List<String> ids = draft.boxes().stream().map(ScenarioDraft.Part::id).toList();
    List<double[]> watched;
    try (Running running = new Running(model, simulated(2, 1))) {
      for (String id : ids) {
        ask(0, id);
        running.play(6);
        assertThat(ask(0, id)).as(id).containsKey("kind");
      }
      String last = ids.get(ids.size() - 1);
      running.play(1);
      assertThat(values(ask(0, last))).containsExactly(running.latest());
      assertThat(running.learnt > 0).isEqualTo(name.equals("default"));
      watched = running.decisions;
    }
    watch.close();
    try (Running alone = new Running(model, simulated(2, 1))) {
      alone.play(6 * ids.size() + 1);
      assertThat(watched).hasSizeGreaterThan(100).containsExactlyElementsOf(alone.decisions);
    }
  }

  @Test
  void theLevelsOfAHierarchyMultiplyToItsDecision() {
    try (Running running = new Running(model(Scenario.source("fbcsp-kde"), 3), simulated(3, 1))) {
      assertThat(ask(0, "decode", "kde").get("levels"))
          .asString()
          .contains("left against right or");
      running.play(6);
      float[] first = values(ask(0, "decode", "kde"));
      float[] second = values(ask(1, "decode", "kde"));
      assertThat(running.latest())
          .containsExactly(
              new float[] {first[0], first[1] * second[0], first[1] * second[1]}, within(1e-4f));
      assertThat(ask(0, "decode", "csp").get("kind")).isEqualTo("features");
      assertThat(ask(0, "decode", "input").get("kind")).isEqualTo("matrix");
    }
  }

  @Test
  void aTrainedLinkIsShownOnlyFromAModelThatMatchesTheCanvas() {
    String yaml = Scenario.source("csp-lda");
    try (Running running = new Running(model(yaml, 2), simulated(2, 1))) {
      draft = ScenarioDraft.read(yaml.replace("pairs: 3", "pairs: 2"), "test");
      assertThat(ask(0, "cov").get("origin")).asString().startsWith("As in the running model");
      assertThat(ask(0, "lda").get("message")).asString().contains("from the canvas at \"csp\"");
      draft = ScenarioDraft.read(yaml.replace("8-30", "8-12"), "test");
      running.play(4);
      assertThat(ask(0, "cov").get("origin")).asString().contains("not what decides", "\"band\"");
      watch.follow(Optional.empty());
      assertThat(ask(0, "lda").get("message")).asString().contains("no model is running");
    }
  }
}
