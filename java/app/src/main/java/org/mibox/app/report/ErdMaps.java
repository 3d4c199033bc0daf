package org.mibox.app.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mibox.core.EpochOperation;
import org.mibox.graph.internal.access.Inspection;
import org.mibox.graph.internal.access.Inspection.Excerpt;
import org.mibox.internal.text.Json;

/**
 * Event-related desynchronisation and synchronisation: each class's mean power by time and
 * frequency, as a change in per cent from its mean power before the cue.
 */
final class ErdMaps {
  /** Seconds. A frame is three half-overlapping Hann windows, which resolve 2 Hz. */
  private static final double FRAME = 1;

  private static final int RESOLUTION = 2;
  private static final double STEP = 0.125;

  /** In a longer span than so many seconds, frames are further apart. */
  private static final double LONGEST = 16;

  /** Seconds after the trials' window, in which the beta rhythm comes back. */
  private static final double REBOUND = 2;

  /** A longer span is taken if it keeps this share of the trials that the shortest has. */
  private static final double KEPT = 0.75;

  private static final int FEWEST_TRIALS = 3;

  /** Seconds on both sides of the cue, and the trials that have them. */
  private record Span(double before, double after, List<Excerpt> trials) {}

  private final Span span;
  private final boolean averaged;
  private final int width;
  private final int[] shown;

  /** The middle of each frame, in seconds from the cue. */
  private final double[] times;

  private final int[] bins;

  private ErdMaps(Spectra spectra, Span span) {
    this.span = span;
    averaged = spectra.averaged();
    width = spectra.trials().input().channels().size();
    shown = spectra.shown();
    double seconds = span.before + span.after;
    double step = STEP * Math.ceil(seconds / LONGEST);
    times =
        IntStream.rangeClosed(0, (int) ((seconds - FRAME) / step))
            .mapToDouble(i -> FRAME / 2 - span.before + i * step)
            .toArray();
    int segment = span.trials.stream().mapToInt(trial -> segment(trial.rate())).min().orElse(0);
    bins =
        IntStream.rangeClosed(Spectra.LOWEST / RESOLUTION, Spectra.HIGHEST / RESOLUTION)
            .filter(bin -> bin < segment / 2)
            .toArray();
  }

  /**
   * {@code percent} is {@code [shown channel][frequency][time]} for each class, and empty for one
   * with too few trials that have a baseline.
   */
  static Object of(Setup setup, Spectra spectra) {
    return new ErdMaps(spectra, longest(spectra.trials())).json(setup.classes().names().size());
  }

  private static Span longest(Inspection own) {
    double end = Math.max(FRAME, own.window().end());
    List<Span> spans = new ArrayList<>();
    for (double before : new double[] {2 * FRAME, FRAME}) {
      for (double after : new double[] {end + REBOUND, end}) {
        spans.add(new Span(before, after, own.excerpts(before, after)));
      }
    }
    int most = spans.get(spans.size() - 1).trials.size();
    return spans.stream()
        .filter(each -> each.trials.size() >= KEPT * most)
        .findFirst()
        .orElseThrow();
  }

  private static int segment(double rate) {
    return 2 * (int) Math.round(FRAME * rate / 4);
  }

  private Object json(int classes) {
    double rate = span.trials.isEmpty() ? 0 : span.trials.get(0).rate();
    return Json.object(
        "baseline",
        span.before,
        "times",
        times,
        "hertz",
        Arrays.stream(bins).mapToDouble(bin -> bin * rate / segment(rate)).toArray(),
        "classes",
        IntStream.range(0, classes).mapToObj(this::ofClass).toList());
  }

  private Object ofClass(int label) {
    double[][][] sums = new double[shown.length][bins.length][times.length];
    int count = 0;
    for (Excerpt trial : span.trials) {
      if (trial.label() == label && bins.length > 1) {
        double[] signal = referenced(trial.samples().get());
        if (Arrays.stream(signal).allMatch(Double::isFinite)) {
          addPower(signal, trial.rate(), sums);
          count++;
        }
      }
    }
    List<Object> maps = new ArrayList<>();
    for (int c = 0; c < shown.length && count >= FEWEST_TRIALS; c++) {
      maps.add(Arrays.stream(sums[c]).map(this::change).toList());
    }
    return Json.object("trials", count, "percent", maps);
  }

  /** The shown channels, against the same reference as the spectra. */
  private double[] referenced(double[] all) {
    double[] kept = new double[all.length / width * shown.length];
    for (int t = 0; t < all.length / width; t++) {
      double sum = 0;
      for (int c = 0; averaged && c < width; c++) {
        sum += all[t * width + c];
      }
      for (int c = 0; c < shown.length; c++) {
        kept[t * shown.length + c] = all[t * width + shown[c]] - sum / width;
      }
    }
    return kept;
  }

  private void addPower(double[] signal, double rate, double[][][] sums) {
    int channels = shown.length;
    int samples = signal.length / channels;
    int segment = segment(rate);
    double[] frame = new double[2 * segment * channels];
    double[] density = new double[(segment / 2 + 1) * channels];
    try (EpochOperation welch = EpochOperation.welch(segment, rate, 2 * segment, channels)) {
      for (int t = 0; t < times.length; t++) {
        int start = (int) Math.round((span.before + times[t]) * rate) - segment;
        int first = Math.max(0, Math.min(start, samples - 2 * segment));
        System.arraycopy(signal, first * channels, frame, 0, frame.length);
        welch.apply(frame, density);
        for (int c = 0; c < channels; c++) {
          for (int f = 0; f < bins.length; f++) {
            sums[c][f][t] += density[bins[f] * channels + c];
          }
        }
      }
    }
  }

  /** From the frames that end by the cue. A channel that is flat there shows no change. */
  private long[] change(double[] power) {
    double baseline =
        IntStream.range(0, times.length)
            .filter(t -> times[t] + FRAME / 2 <= 0)
            .mapToDouble(t -> power[t])
            .average()
            .orElseThrow();
    return Arrays.stream(power)
        .mapToLong(value -> baseline > 0 ? Math.round(100 * (value / baseline - 1)) : 0)
        .toArray();
  }
}
