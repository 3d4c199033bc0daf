package org.mibox.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Recording;
import org.mibox.graph.internal.data.Dataset;
import org.mibox.graph.internal.data.Labelling;
import org.mibox.graph.internal.engine.Notes;
import org.mibox.graph.internal.engine.Plan;
import org.mibox.internal.Parallel;
import org.mibox.internal.Text;

/** A learning curve: ever more of the first trials train, and the same later ones are scored. */
final class Curve {
  /** Steps of about a half, through the usual lengths of a run. */
  private static final int[] LADDER = {0, 6, 10, 15, 20, 30, 45, 60, 90, 120, 180, 240, 360, 480};

  private record Outcome(CurvePoint point, Set<String> warnings) {}

  private final Dataset data;
  private final Plan plan;
  private final Groups groups;
  private final int[] calibration;
  private final int[] scored;
  private final List<Integer> sizes;

  /** Without test trials, those after the largest size are scored. */
  Curve(Dataset data, Plan plan, Groups groups, int[] training, int[] test, List<Integer> wanted) {
    this.data = data;
    this.plan = plan;
    this.groups = groups;
    boolean tested = test.length > 0;
    sizes =
        wanted.isEmpty()
            ? ladder(tested ? training.length : 2 * training.length / 3)
            : wanted.stream().distinct().sorted().toList();
    if (sizes.get(0) < 0) {
      throw new IllegalArgumentException("a number of trials cannot be negative");
    }
    int most =
        sizes.stream()
            .filter(size -> tested ? size <= training.length : after(training, size).length > 0)
            .reduce(Math::max)
            .orElseThrow(
                () ->
                    new MiboxException(
                        Labelling.names(data.recordings())
                            + ": with "
                            + Text.count(training.length, "trial")
                            + (groups.count() < training.length
                                ? " in " + Text.count(groups.count(), "group")
                                : "")
                            + ", every size of the curve is too large; choose smaller ones"));
    calibration = training;
    scored = tested ? test : after(training, most);
  }

  private static List<Integer> ladder(int most) {
    // A step just below the last would say nothing new.
    return IntStream.concat(
            Arrays.stream(LADDER).filter(size -> size < 0.85 * most), IntStream.of(most))
        .boxed()
        .toList();
  }

  /** The trials after the first so many, but for any that shares a group or samples with those. */
  private int[] after(int[] trials, int size) {
    if (size == 0) {
      return trials;
    }
    int last = trials[Math.min(size, trials.length) - 1];
    int[] later =
        Arrays.stream(trials).skip(size).filter(i -> groups.of(i) != groups.of(last)).toArray();
    return groups.apart(later, new int[] {last}, 0);
  }

  /** Takes what fits on a split's training trials, and decides on its others. */
  List<CurvePoint> points(
      BiFunction<Folds.Split, Notes, List<Decision>> decide,
      Experiment.Settings settings,
      Consumer<String> warnings) {
    List<CurvePoint> points = new ArrayList<>();
    settings.monitor().progress("sizes", 0, sizes.size());
    Parallel.run(
        sizes.size(),
        settings.threads(),
        i -> at(sizes.get(i), decide),
        outcome -> {
          outcome.warnings().forEach(warnings);
          points.add(outcome.point());
          settings.monitor().progress("sizes", points.size(), sizes.size());
        });
    return List.copyOf(points);
  }

  private Outcome at(int size, BiFunction<Folds.Split, Notes, List<Decision>> decide) {
    if (size > calibration.length) {
      return untrained(
          size,
          OptionalDouble.empty(),
          "there are only " + Text.count(calibration.length, "trial"));
    }
    OptionalDouble seconds = OptionalDouble.of(seconds(size));
    if (size > 0 && calibration[size - 1] >= scored[0]) {
      return untrained(size, seconds, "no later trial is left to score");
    }
    Folds.Split split =
        new Folds.Split(
            "the first " + Text.count(size, "trial"), Arrays.copyOf(calibration, size), scored);
    Notes.Kept notes = new Notes.Kept();
    try {
      Evaluation.Fold fold =
          new Evaluation.Fold(split.name(), decide.apply(split, notes), notes.chosen());
      return new Outcome(
          new CurvePoint(size, seconds, new Evaluation(List.of(fold), 1), ""), notes.warnings());
    } catch (MiboxException e) {
      // The advice that ends a message, such as to add recordings, does not suit a chosen size.
      return untrained(size, seconds, String.valueOf(e.getMessage()).replaceFirst("; [^;]*$", ""));
    }
  }

  private static Outcome untrained(int size, OptionalDouble seconds, String reason) {
    return new Outcome(new CurvePoint(size, seconds, null, reason), Set.of());
  }

  /** The pauses between trials count; those between recordings are not known. */
  private double seconds(int size) {
    if (size == 0) {
      return 0;
    }
    List<Recording> recordings = data.recordings();
    Dataset.Trial last = data.trials().get(calibration[size - 1]);
    double earlier =
        Arrays.stream(calibration)
            .map(trial -> data.trials().get(trial).recording())
            .filter(recording -> recording < last.recording())
            .distinct()
            .mapToObj(recordings::get)
            .mapToDouble(recording -> recording.samples(recording.rate()) / recording.rate())
            .sum();
    return earlier
        + last.sample() / recordings.get(last.recording()).rate()
        + plan.end() / plan.input().rate();
  }
}
