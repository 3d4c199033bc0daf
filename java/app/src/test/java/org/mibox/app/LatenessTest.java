package org.mibox.app;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mibox.app.live.DecisionDispatcher;
import org.mibox.app.live.FailSafe;
import org.mibox.app.live.RecordingTee;
import org.mibox.app.live.ShownDecoder;
import org.mibox.core.live.Sink;
import org.mibox.core.live.Source;
import org.mibox.core.live.StreamInfo;
import org.mibox.graph.Model;
import org.mibox.graph.internal.access.Feed;
import org.mibox.graph.internal.access.LiveDecoder;
import org.mibox.graph.internal.access.LiveSink;
import org.mibox.graph.internal.access.SinkQueue;
import org.mibox.io.internal.stream.Pause;

/** A source that never pauses, so that only its stamps can tell that it is late. */
class LatenessTest {
  private static final List<String> CLASSES = List.of("left", "right");

  private final List<String> warnings = new ArrayList<>();
  private final List<String> device = new ArrayList<>();
  private double latency;

  /** Sends one sample of each age, a second apart by their count. */
  private record Aged(double[] ages, int[] next) implements Source {
    @Override
    public StreamInfo info() {
      return new StreamInfo(List.of("C3"), 1, true);
    }

    @Override
    public boolean poll(Receiver receiver) {
      receiver.stamps(new double[] {Source.now() - ages[next[0]++]});
      receiver.samples(new double[1], 1);
      return next[0] < ages.length;
    }

    @Override
    public void close() {}
  }

  /**
   * With each sample it decides on the one that came {@code behind} it. Returns the stale count.
   */
  private Object run(int behind, double... ages) {
    Feed feed =
        new Feed("amp", () -> new Aged(ages, new int[1]), new Feed.Patience(0, 0), warnings::add);
    RecordingTee tee = new RecordingTee(feed, null, "", warnings::add);
    SinkQueue queue = new SinkQueue("device", classes -> sink(), CLASSES, warnings::add);
    DecisionDispatcher dispatcher =
        new DecisionDispatcher(feed, tee, CLASSES, List.of(queue), 99, warnings::add);
    tee.passTo(
        new Feed.Listener() {
          private long clock;

          @Override
          public void start(StreamInfo info) {}

          @Override
          public void samples(double[] values, int count) {
            if (++clock > behind) {
              dispatcher.decided(clock - behind, new double[] {1, 0});
            }
          }

          @Override
          public void event(long sample, String label) {}

          @Override
          public void gap(long lost) {}
        });
    feed.run(new FailSafe(feed, tee, List.of(queue)));
    queue.close();
    Map<?, ?> millis = (Map<?, ?>) requireNonNull(queue.counts().get("latency_ms"));
    latency = (Double) requireNonNull(millis.get("max"));
    return requireNonNull(dispatcher.counts().get("stale"));
  }

  private Sink sink() {
    return new Sink() {
      @Override
      public void send(double onset, int predicted, double[] probabilities) {
        device.add("at " + (int) onset);
      }

      @Override
      public void neutral() {
        device.add("neutral");
      }
    };
  }

  @Test
  void aLateDecisionIsWarnedOfAndLeavesTheDeviceAtNeutral() {
    assertThat(run(0, 0.05, 26, 25)).isEqualTo(2L);
    assertThat(device).containsExactly("at 1", "neutral");
    assertThat(warnings).singleElement().asString().containsPattern("26(\\.\\d)? s late");
    assertThat(latency).isGreaterThanOrEqualTo(50);
  }

  @Test
  void decisionsReturnWithFreshSignal() {
    assertThat(run(0, 5, 5, 0)).isEqualTo(2L);
    assertThat(device).startsWith("at 3");
  }

  @Test
  void aDecisionIsAsOldAsItsOwnWindow() {
    assertThat(run(1, 1.5, 0, 0)).isEqualTo(1L);
    assertThat(device).startsWith("at 2");
  }

  @Test
  void onAnotherClockLatenessCountsFromTheLeastDelay() {
    assertThat(run(0, Arrays.stream(new double[] {3, 0, 3}).map(age -> age - 1.7e9).toArray()))
        .isEqualTo(1L);
    assertThat(device).containsExactly("at 1", "at 2", "neutral");
    assertThat(warnings.get(0)).contains("not on this machine's clock");
  }

  @Test
  void theDesignerLetsGoOfADeviceWhenItFallsBehindWithinAChunk(@TempDir Path folder)
      throws InterruptedException {
    Cli.json("simulate", "--channels", 8, "--trials", 10, "-o", folder.resolve("a.edf"));
    Cli.json("train", "csp-lda", folder.resolve("a.edf"), "-o", folder.resolve("a.json"));
    Model model = Model.read(folder.resolve("a.json"));
    Feed feed =
        new Feed(
            "amp",
            () -> new Noise(LiveDecoder.wanted(model)),
            new Feed.Patience(0, 0),
            warnings::add);
    Semaphore neutral = new Semaphore(0);
    Sink level =
        new Sink() {
          @Override
          public void send(double onset, int predicted, double[] probabilities) {}

          @Override
          public void neutral() {
            neutral.release();
          }
        };
    try (ShownDecoder decoder =
        new ShownDecoder(feed, model, false, shown -> Pause.millis(1010), warnings::add)) {
      decoder.sendTo(List.of(new LiveSink("device", classes -> level)));
      feed.run(decoder);
      assertThat(neutral.tryAcquire(1, TimeUnit.SECONDS)).isTrue();
    }
  }

  /** Chunks of 1.5 and 10 s, which are so long that no watchdog barks meanwhile. */
  private record Noise(StreamInfo info) implements Source {
    @Override
    public boolean poll(Receiver receiver) {
      for (double seconds : new double[] {1.5, 10}) {
        int count = (int) (seconds * info.rate());
        double[] values =
            new Random(0).doubles((long) count * info.channels().size(), -20, 20).toArray();
        receiver.stamps(DoubleStream.generate(Source::now).limit(count).toArray());
        receiver.samples(values, count);
      }
      return false;
    }

    @Override
    public void close() {}
  }
}
