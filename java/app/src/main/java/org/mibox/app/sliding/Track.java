package org.mibox.app.sliding;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mibox.graph.Decision;
import org.mibox.internal.Labels;
import org.mibox.internal.RestClass;

/**
 * The sliding decisions on one recording, beside what the person was asked for.
 *
 * @param step the seconds between decisions, which is the time that each stands for
 * @param predicted each decision's class, or {@link #NONE}
 */
record Track(
    String file,
    List<String> classes,
    List<Attempt> attempts,
    double step,
    double[] times,
    int[] predicted,
    double[][] probabilities) {
  static final int NONE = -1;

  /** Keeps rounding from moving a decision across a cue. */
  private static final double SLACK = 1e-6;

  static Track of(
      String file, List<String> classes, List<Attempt> attempts, double step, List<Decision> all) {
    return new Track(
        file,
        classes,
        attempts,
        step,
        all.stream().mapToDouble(Decision::onset).toArray(),
        all.stream().mapToInt(one -> one.predicted().map(classes::indexOf).orElse(NONE)).toArray(),
        all.stream()
            .map(one -> one.probabilities().values().stream().mapToDouble(p -> p).toArray())
            .toArray(double[][]::new));
  }

  /** The classes that can be commands. */
  int[] active() {
    return IntStream.range(0, classes.size()).filter(c -> !RestClass.is(classes.get(c))).toArray();
  }

  /** Whether this decision begins a class that is no rest. A gap releases a held one. */
  boolean fires(int i) {
    return fires(classes, step, times, predicted, i);
  }

  static boolean fires(List<String> classes, double step, double[] times, int[] predicted, int i) {
    return predicted[i] != NONE
        && !RestClass.is(classes.get(predicted[i]))
        && (i == 0 || predicted[i - 1] != predicted[i] || times[i] - times[i - 1] > 2 * step);
  }

  /** The index of the first decision after this time. */
  int after(double time) {
    int found = Arrays.binarySearch(times, time + SLACK);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** As if each decision were the most probable class, wherever that is at least so probable. */
  Track above(double least) {
    int[] sure =
        Arrays.stream(probabilities)
            .mapToInt(own -> own[Labels.largest(own)] >= least ? Labels.largest(own) : NONE)
            .toArray();
    return new Track(file, classes, attempts, step, times, sure, probabilities);
  }
}
