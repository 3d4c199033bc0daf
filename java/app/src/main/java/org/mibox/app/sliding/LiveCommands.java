package org.mibox.app.sliding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gathers sliding decisions and attempts as they come, and scores them as a replay is scored. Times
 * are seconds.
 */
public final class LiveCommands {
  private final List<String> classes;
  private final double step;
  private final List<Attempt> attempts = new ArrayList<>();
  private double[] times = new double[1024];
  private int[] predicted = new int[times.length];
  private int count;

  /** Takes the time between decisions. */
  public LiveCommands(List<String> classes, double step) {
    this.classes = classes;
    this.step = step;
  }

  /** Takes the next decision, which is negative if withheld. Returns whether it is a command. */
  public boolean add(double time, int label) {
    if (count == times.length) {
      times = Arrays.copyOf(times, 2 * count);
      predicted = Arrays.copyOf(predicted, 2 * count);
    }
    times[count] = time;
    predicted[count] = label < 0 ? Track.NONE : label;
    return Track.fires(classes, step, times, predicted, count++);
  }

  /** The person wanted this class. Stretches come in order, and do not overlap. */
  public void attempt(double onset, double end, int label) {
    attempts.add(new Attempt(onset, end, label));
  }

  /** A stretch that was neither an attempt nor rest. */
  public void unscored(double onset, double end) {
    attempt(onset, end, Attempt.UNSCORED);
  }

  /** The counts and measures up to a time, beside those of as many random commands. */
  public Map<String, @Nullable Object> json(double until) {
    int kept = count;
    while (kept > 0 && times[kept - 1] > until) {
      kept--;
    }
    Track track =
        new Track(
            "",
            classes,
            attempts,
            step,
            Arrays.copyOf(times, kept),
            Arrays.copyOf(predicted, kept),
            new double[0][]);
    return SlidingJson.besideChance(List.of(Timeline.of(track)));
  }
}
