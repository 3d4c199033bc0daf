package org.mibox.graph.internal.engine;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mibox.core.StageRunner;
import org.mibox.graph.box.Shape;
import org.mibox.graph.internal.scenario.InvalidOutputException;

/**
 * The label-free part of a scenario at work on one stream: samples and cues in, windows out.
 * Recordings and live streams both go through it. Its clock is the count of samples, lost ones
 * included.
 */
public final class Preprocessor implements AutoCloseable {
  /** Receives each window in order. */
  @FunctionalInterface
  public interface Listener {
    /**
     * Takes a window, valid during the call.
     *
     * @param sample the cue's; when sliding, the one after the window's last
     */
    void window(long sample, boolean endsTrial, Window window);

    /** Takes the stream's first window, if a scenario that needs no trials cuts at cues. */
    default void first(Window window) {}

    /** Takes a cue's window while windows slide. */
    default void lesson(Window window) {}

    /** Comes after a cue's last window, with the label that it was given. */
    default void cueEnded(int label) {}

    /** A cue's windows reach into a gap, or the cue came too late. */
    default void missed(long cue) {}

    /** The signal broke off. */
    default void gap() {}
  }

  /** Few enough values for a block to stay in the cache from one box to the next. */
  private static final int BLOCK_VALUES = 1 << 14;

  private final Plan plan;
  private final SignalInput signalInput;
  private final Listener listener;
  private final int block;
  private final long first;
  private final long end;
  private final long kept;
  private final FilterChain chain;
  private final Cutter cutter;
  private final StageRunner flatline;
  private final double[] flat;
  private final Marks flatChannels;
  private final Marks faults;
  private final Window window = new Window();
  private final CueQueue cues = new CueQueue();

  /** In the stream's samples: how many there have been, and where the last gap ended. */
  private long streamClock;

  private long unbrokenSince;

  /** In the scenario's samples, from that gap. */
  private long clock;

  private final long hop;
  private final long lessonDelay;
  private final long slidingSpan;
  private long nextSlidingEnd;
  private boolean firstIsDue;
  private boolean hasAllCues;
  private @Nullable Watchdog watchdog;

  /**
   * Cuts at cues. It keeps {@code slack} more samples than a trial needs, for cues that come late.
   */
  public Preprocessor(Plan plan, SignalInput signalInput, long slack, Listener listener) {
    this(plan, signalInput, slack, null, listener);
  }

  /**
   * Cuts a trial's last window at every hop, as if a cue had come. Cues need a slack of at least a
   * hop.
   */
  public Preprocessor(
      Plan plan, SignalInput signalInput, SlidingModel sliding, long slack, Listener listener) {
    this(plan, signalInput, slack, sliding, listener);
  }

  private Preprocessor(
      Plan plan,
      SignalInput signalInput,
      long slack,
      @Nullable SlidingModel sliding,
      Listener listener) {
    this.plan = plan;
    this.signalInput = signalInput;
    this.listener = listener;
    first = plan.first();
    end = plan.end();
    List<String> ids =
        Stream.concat(Stream.of(plan.entry()), plan.filters().stream().map(f -> f.node().id()))
            .toList();
    List<Shape> shapes = TrialGraph.pick(plan.shapes(), ids);
    block = Math.max(16, BLOCK_VALUES / shapes.stream().mapToInt(Shape::size).max().orElseThrow());
    lessonDelay = sliding == null ? 0 : sliding.delay();
    kept = end - first + block + slack + lessonDelay;
    List<Plan.Filter> filters = plan.filters();
    if (sliding != null && sliding.shortcut().isPresent()) {
      // The shortcut stands in for the last filter.
      int source = ids.indexOf(filters.get(filters.size() - 1).node().from().get(0));
      cutter = new PowerCutter(plan, sliding.hop(), sliding.shortcut().get(), source, block);
      filters = filters.subList(0, filters.size() - 1);
    } else {
      cutter = new EpochCutter(plan, ids, kept, sliding == null ? 0 : sliding.hop());
    }
    chain = new FilterChain(plan, filters, ids, block);
    flatline = new StageRunner(plan.flatline());
    flat = new double[block];
    flatChannels = new Marks(block, kept);
    faults = new Marks(block, kept);
    hop = sliding == null ? 0 : sliding.hop();
    firstIsDue = sliding == null && !plan.graph().needsTrials();
    slidingSpan =
        end
            - plan.cuts().stream()
                .mapToLong(c -> c.windows().end() - c.windows().length())
                .min()
                .orElseThrow();
    nextSlidingEnd = hop > 0 ? slidingSpan : Long.MAX_VALUE;
  }

  /** For a model with no guard: it then warns of bad channels, though it mends none. */
  public Preprocessor warning(Consumer<String> warnings) {
    watchdog = new Watchdog(plan.input(), warnings);
    return this;
  }

  /** Marks a cue, which may lie ahead of the clock or behind it. No box here sees its label. */
  public void cue(long sample, int label) {
    cues.add(sample, label);
    emitDue();
  }

  /** Says that no further cue will come, so that the signal between trials need not be kept. */
  public void endCues() {
    hasAllCues = hop == 0;
  }

  /** Takes the next {@code samples[count][width]}. */
  public void push(double[] samples, int count) {
    if (count < 0 || (long) count * signalInput.width() > samples.length) {
      throw new IllegalArgumentException(
          samples.length
              + " values are not "
              + count
              + " samples of "
              + signalInput.width()
              + " channels");
    }
    int most = signalInput.ratio() == 1 ? block : (int) ((block - 2) / signalInput.ratio());
    for (int done = 0; done < count; done += most) {
      int taken = Math.min(most, count - done);
      double[][] signals = chain.signals();
      int length = signalInput.take(samples, done, taken, signals[0]);
      streamClock += taken;
      if (watchdog != null) {
        watchdog.watch(signals[0], length);
      }
      flatline.run(signals[0], length, flat);
      flatChannels.write(clock, flat, length);
      faults.write(clock, chain.process(length), length);
      if (isWanted(length)) {
        cutter.write(clock, signals, length);
      }
      clock += length;
      emitDue();
    }
  }

  private boolean isWanted(int length) {
    return !hasAllCues
        || firstIsDue
        || (!cues.isEmpty() && onClock(cues.earliest()) + first < clock + length);
  }

  /**
   * Marks a break, in which so many samples were lost. Filters start again, and no window spans it.
   */
  public void gap(long lost) {
    if (watchdog != null) {
      watchdog.gap(lost * signalInput.ratio() / plan.input().rate());
    }
    streamClock += lost;
    unbrokenSince = streamClock;
    clock = 0;
    signalInput.reset();
    flatline.reset();
    flatChannels.reset();
    faults.reset();
    listener.gap();
    chain.reset();
    cutter.reset();
    nextSlidingEnd = hop > 0 ? clock + slidingSpan : Long.MAX_VALUE;
    emitDue();
  }

  private void emitDue() {
    int last = plan.windows() - 1;
    if (firstIsDue && clock >= slidingSpan) {
      firstIsDue = false;
      listener.first(cut(slidingSpan - end, last));
    }
    if (hop == 0) {
      emitCues(clock);
    }
    for (; nextSlidingEnd <= clock; nextSlidingEnd += hop) {
      long sample = unbrokenSince + (long) ((nextSlidingEnd - 1) / signalInput.ratio()) + 1;
      listener.window(sample, true, cut(nextSlidingEnd - end, last, true));
      // Just after a decision, learning has the longest time until the next.
      emitCues(nextSlidingEnd - lessonDelay);
    }
  }

  private void emitCues(long now) {
    while (!cues.isEmpty() && onClock(cues.earliest()) + end <= now) {
      long cue = cues.earliest();
      int label = cues.remove();
      if (onClock(cue) + first < Math.max(0, clock - kept)) {
        listener.missed(cue);
        continue;
      }
      for (int w = 0; w < plan.windows(); w++) {
        if (hop > 0) {
          listener.lesson(cut(onClock(cue), w));
        } else {
          listener.window(cue, w == plan.windows() - 1, cut(onClock(cue), w));
        }
      }
      listener.cueEnded(label);
    }
  }

  private long onClock(long cue) {
    return Math.round((cue - unbrokenSince) * signalInput.ratio());
  }

  private Window cut(long cue, int index) {
    return cut(cue, index, false);
  }

  private Window cut(long cue, int index, boolean slides) {
    window.flatChannels = 0;
    window.gated = false;
    int faulty = 0;
    for (int i = 0; i < plan.cuts().size(); i++) {
      Plan.Cut cut = plan.cuts().get(i);
      long start = cut.start(cue, index);
      int length = cut.windows().length();
      window.flatChannels = Math.max(window.flatChannels, flatChannels.largest(start, length));
      faulty = Math.max(faulty, faults.largest(start, length));
    }
    window.dead = window.flatChannels == plan.input().size();
    window.fault = faulty > 0 ? chain.fault(faulty) : null;
    try {
      if (slides) {
        cutter.slide(cue, index, window);
      } else {
        cutter.cut(cue, index, window);
      }
    } catch (InvalidOutputException e) {
      window.fault = faulty > 0 ? window.fault : e;
    }
    return window;
  }

  @Override
  public void close() {
    chain.close();
    flatline.close();
    cutter.close();
  }
}
