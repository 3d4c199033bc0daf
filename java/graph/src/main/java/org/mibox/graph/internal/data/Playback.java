package org.mibox.graph.internal.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mibox.core.Resampler;
import org.mibox.core.signal.Recording;
import org.mibox.core.signal.Segment;
import org.mibox.graph.internal.engine.Plan;
import org.mibox.graph.internal.engine.Preprocessor;
import org.mibox.graph.internal.engine.SignalInput;
import org.mibox.internal.Text;

/** Plays a recording into a preprocessor, block by block, as an amplifier would. */
public final class Playback {
  private static final int BLOCK_VALUES = 1 << 15;

  private final Recording recording;
  private final Plan plan;

  /**
   * Those of the model that the recording has; and for each of the model, its place among them or
   * -1.
   */
  private final int[] channels;

  private final int[] places;
  private final double rate;

  /** The index of each segment's first stored sample, and then the number of samples. */
  private final long[] starts;

  /** Checks that the recording has the rate and the channels. */
  public Playback(Recording recording, Plan plan) {
    this.recording = recording;
    this.plan = plan;
    int[] found = Montage.locate(plan, recording);
    channels = Arrays.stream(found).filter(index -> index >= 0).toArray();
    places = new int[found.length];
    for (int c = 0, next = 0; c < found.length; c++) {
      places[c] = found[c] < 0 ? -1 : next++;
    }
    rate = recording.rate();
    starts = new long[recording.segments().size() + 1];
    for (int i = 1; i < starts.length; i++) {
      starts[i] = starts[i - 1] + recording.segments().get(i - 1).samples(rate);
    }
  }

  /** The recording. */
  public Recording recording() {
    return recording;
  }

  /**
   * A cue's place on the clock of stored samples, if one segment holds all that its trial needs.
   */
  OptionalLong place(double onset) {
    List<Segment> segments = recording.segments();
    double begins = onset + (plan.first() + 0.5) / plan.input().rate();
    int found =
        Collections.binarySearch(
            segments, new Segment(begins, 0), Comparator.comparingDouble(Segment::onset));
    int segment = Math.max(0, found >= 0 ? found : -found - 2);
    double within = Math.floor((onset - segments.get(segment).onset()) * rate + 0.5);
    double ratio = SignalInput.ratio(plan, rate);
    double cue = Math.floor(within * ratio + 0.5);
    boolean fits =
        cue + plan.first() >= 0
            && cue + plan.end()
                <= Resampler.outputs(starts[segment + 1] - starts[segment], 1, ratio);
    return fits ? OptionalLong.of(starts[segment] + (long) within) : OptionalLong.empty();
  }

  private int segmentOf(long sample) {
    int found = Arrays.binarySearch(starts, sample);
    return found >= 0 ? found : -found - 2;
  }

  /** Whether these stored samples exist, with no gap among them. */
  boolean holds(long first, int count) {
    return first >= 0 && first + count <= starts[segmentOf(first) + 1];
  }

  /** Stored samples, as {@code [count][those of the model's channels that it has]}. */
  double[] read(long first, int count) {
    double[] values = new double[count * channels.length];
    recording.read(channels, first, count, values);
    return values;
  }

  /** The time in seconds at which so many stored samples have been recorded. */
  public double timeAfter(long samples) {
    int segment = segmentOf(samples - 1);
    return recording.segments().get(segment).onset() + (samples - starts[segment]) / rate;
  }

  /** Plays all of it into the preprocessor that {@code open} makes. */
  public void play(Function<SignalInput, Preprocessor> open, Consumer<String> warnings) {
    BitSet still = Probes.flat(recording, channels);
    List<String> flat =
        IntStream.range(0, places.length)
            .filter(c -> places[c] >= 0 && still.get(places[c]))
            .mapToObj(plan.input().channels()::get)
            .toList();
    if (flat.size() > plan.spareChannels()) {
      warnings.accept(
          recording.name()
              + ": the model needs "
              + Text.list(flat)
              + ", flat or without values here; expect worse decisions");
    }
    SignalInput signalInput = new SignalInput(plan, places, channels.length, rate);
    int block = Math.max(1, BLOCK_VALUES / channels.length);
    double[] values = new double[block * channels.length];
    try (Preprocessor preprocessor = open.apply(signalInput)) {
      for (int segment = 1; segment < starts.length; segment++) {
        for (long first = starts[segment - 1]; first < starts[segment]; first += block) {
          int count = (int) Math.min(block, starts[segment] - first);
          recording.read(channels, first, count, values);
          preprocessor.push(values, count);
        }
        preprocessor.gap(0);
      }
    }
    List<String> held =
        IntStream.range(0, places.length)
            .filter(c -> signalInput.held(c) > 0)
            .mapToObj(c -> plan.input().channels().get(c) + " (" + signalInput.held(c) + ")")
            .toList();
    if (!held.isEmpty()) {
      warnings.accept(
          recording.name()
              + ": held the last value over samples that are not numbers, in "
              + Text.list(held));
    }
  }

  /** Some stretches of the model's channels, spread over the recording. */
  List<double[]> stretches(int count, double seconds) {
    return Probes.stretches(recording, channels, count, (int) (seconds * rate));
  }

  List<Probes.Steps> fingerprint() {
    return Probes.fingerprint(recording, channels);
  }
}
