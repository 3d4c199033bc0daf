package org.mibox.graph.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mibox.core.MiboxException;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.SignalBox;
import org.mibox.graph.box.SignalStep;
import org.mibox.graph.internal.scenario.Node;
import org.mibox.graph.internal.text.PlacedException;

/**
 * The label-free front of a scenario at work on one stream: samples and cues in, the frontier's
 * items out. Recordings and live streams both go through it. Its clock is the count of samples,
 * lost ones included.
 */
public final class Front implements AutoCloseable {
  /** Receives each window in order. */
  @FunctionalInterface
  public interface Listener {
    /**
     * Takes an item for each link of the frontier and one for {@link Plan#deadChannels}, valid
     * during the call.
     *
     * @param sample the cue's; when sliding, the one after the window's last
     */
    void window(long sample, boolean endsTrial, double[][] items);

    /** A cue's windows reach into a gap, or the cue came too late. */
    default void missed(long cue) {}

    /** The signal broke off. */
    default void gap() {}
  }

  /** Few enough values for a block to stay in the cache from one box to the next. */
  private static final int BLOCK_VALUES = 1 << 14;

  private final Plan plan;
  private final Intake intake;
  private final Listener listener;
  private final int block;
  private final long first;
  private final long end;
  private final long kept;
  private final double[][] signals;
  private final int[] filterSources;
  private final List<SignalStep> steps = new ArrayList<>();
  private final Cutter cutter;
  private final Flatness flatness;
  private final double[][] emitted;
  private final CueQueue cues = new CueQueue();

  /** In the stream's samples: how many there have been, and where the last gap ended. */
  private long streamClock;

  private long unbrokenSince;

  /** In the scenario's samples, from that gap. */
  private long clock;

  private final long hop;
  private final long slidingSpan;
  private long nextSlidingEnd;

  /**
   * Cuts at cues. It keeps {@code slack} more samples than a trial needs, for cues that come late.
   */
  public Front(Plan plan, Intake intake, long slack, Listener listener) {
    this(plan, intake, slack, null, listener);
  }

  /** Cuts a trial's last window at every hop, as if a cue had come. */
  public Front(Plan plan, Intake intake, Sliding sliding, Listener listener) {
    this(plan, intake, 0, sliding, listener);
  }

  private Front(
      Plan plan, Intake intake, long slack, @Nullable Sliding sliding, Listener listener) {
    this.plan = plan;
    this.intake = intake;
    this.listener = listener;
    first = plan.first();
    end = plan.end();
    List<String> ids =
        Stream.concat(Stream.of(plan.entry()), plan.filters().stream().map(f -> f.node().id()))
            .toList();
    List<Shape> shapes = TrialGraph.pick(plan.shapes(), ids);
    block = Math.max(16, BLOCK_VALUES / shapes.stream().mapToInt(Shape::size).max().orElseThrow());
    kept = end - first + block + slack;
    signals =
        shapes.stream().map(shape -> new double[block * shape.size()]).toArray(double[][]::new);
    filterSources =
        plan.filters().stream().mapToInt(f -> ids.indexOf(f.node().from().get(0))).toArray();
    cutter =
        sliding == null || sliding.filters().isEmpty()
            ? new EpochCutter(plan, ids, kept)
            : new PowerCutter(plan, sliding, filterSources[filterSources.length - 1], block);
    // The shortcut stands in for the last filter.
    for (Plan.Filter filter :
        plan.filters().subList(0, filterSources.length - (cutter instanceof PowerCutter ? 1 : 0))) {
      Node node = filter.node();
      steps.add(
          node.blame(() -> ((SignalBox) node.box()).open(filter.in(), plan.scope().at(node))));
    }
    flatness = new Flatness(plan, block, kept);
    emitted = new double[plan.front().outputs().size() + 1][1];
    hop = sliding == null ? 0 : sliding.hop();
    slidingSpan =
        end
            - plan.cuts().stream()
                .mapToLong(c -> c.windows().end() - c.windows().length())
                .min()
                .orElseThrow();
    nextSlidingEnd = hop > 0 ? slidingSpan : Long.MAX_VALUE;
  }

  /** Marks a cue, which may lie ahead of the clock or behind it. */
  public void cue(long sample) {
    if (hop > 0) {
      throw new IllegalStateException("sliding windows take no cue");
    }
    cues.add(sample);
    emitDue();
  }

  /** Takes the next {@code samples[count][width]}. */
  public void push(double[] samples, int count) {
    if (count < 0 || (long) count * intake.width() > samples.length) {
      throw new IllegalArgumentException(
          samples.length
              + " values are not "
              + count
              + " samples of "
              + intake.width()
              + " channels");
    }
    int most = intake.ratio() == 1 ? block : (int) ((block - 2) / intake.ratio());
    for (int done = 0; done < count; done += most) {
      int taken = Math.min(most, count - done);
      int length = intake.take(samples, done, taken, signals[0]);
      streamClock += taken;
      flatness.measure(clock, signals[0], length);
      filter(length);
      cutter.write(clock, signals, length);
      clock += length;
      emitDue();
    }
  }

  /**
   * Marks a break, in which so many samples were lost. Filters start again, and no window spans it.
   */
  public void gap(long lost) {
    streamClock += lost;
    unbrokenSince = streamClock;
    clock = 0;
    intake.reset();
    flatness.reset();
    listener.gap();
    steps.forEach(SignalStep::reset);
    cutter.reset();
    nextSlidingEnd = hop > 0 ? clock + slidingSpan : Long.MAX_VALUE;
    emitDue();
  }

  private void filter(int length) {
    for (int i = 0; i < steps.size(); i++) {
      try {
        steps.get(i).process(signals[filterSources[i]], length, signals[i + 1]);
      } catch (MiboxException e) {
        throw PlacedException.placed(plan.filters().get(i).node().place(), e);
      }
    }
  }

  private void emitDue() {
    int windows = plan.windows();
    while (!cues.isEmpty() && onClock(cues.earliest()) + end <= clock) {
      long cue = cues.remove();
      if (onClock(cue) + first < Math.max(0, clock - kept)) {
        listener.missed(cue);
        continue;
      }
      for (int w = 0; w < windows; w++) {
        listener.window(cue, w == windows - 1, cut(onClock(cue), w));
      }
    }
    for (; nextSlidingEnd <= clock; nextSlidingEnd += hop) {
      long sample = unbrokenSince + (long) ((nextSlidingEnd - 1) / intake.ratio()) + 1;
      listener.window(sample, true, cut(nextSlidingEnd - end, windows - 1));
    }
  }

  private long onClock(long cue) {
    return Math.round((cue - unbrokenSince) * intake.ratio());
  }

  private double[][] cut(long cue, int window) {
    double mostDead = 0;
    for (int i = 0; i < plan.cuts().size(); i++) {
      Plan.Cut cut = plan.cuts().get(i);
      mostDead =
          Math.max(mostDead, flatness.mostDead(cut.start(cue, window), cut.windows().length()));
    }
    System.arraycopy(cutter.cut(cue, window), 0, emitted, 0, emitted.length - 1);
    emitted[emitted.length - 1][0] = mostDead;
    return emitted;
  }

  @Override
  public void close() {
    steps.forEach(SignalStep::close);
    cutter.close();
  }
}
