package org.mibox.io.internal.format.mat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Event;
import org.mibox.internal.Text;
import org.mibox.io.internal.read.ClassLabels;
import org.mibox.io.internal.read.RecordingBuilder;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Matrix;

/** Gathers the cues of a file's runs, from lists, tables, or a value for each sample. */
final class MatCues {
  private static final String TRIAL_START = "768";

  /**
   * The classes that a run lists.
   *
   * @param source the variable, if there is one
   */
  record Given(@Nullable Array source, List<String> classes, Optional<OneHot> oneHot) {
    static Given of(@Nullable Array source, MatVariables run) {
      Optional<OneHot> oneHot = OneHot.of(source, run);
      return new Given(
          source,
          oneHot
              .map(OneHot::classes)
              .or(() -> EventTable.of(source, run).map(EventTable::codes))
              .orElseGet(() -> MatVariables.texts(source)),
          oneHot);
    }

    boolean isNamed() {
      return oneHot.filter(table -> !table.names().isEmpty()).isPresent();
    }
  }

  private final RecordingBuilder builder;
  private final int firstSample;

  /** Their labels are classes, which get their codes once all are known. */
  private final List<Event> cues = new ArrayList<>();

  private List<String> classNames = List.of();

  /** MATLAB's first sample has the number 1, and NumPy's 0. */
  MatCues(RecordingBuilder builder, int firstSample) {
    this.builder = builder;
    this.firstSample = firstSample;
  }

  /** The classes that go with a signal. */
  Given given(MatVariables run, String signal) {
    // x_train goes with y_train, and never with y_test.
    if (signal.matches("(?i).*x_\\w+")) {
      return Given.of(
          run.chosen(builder, "mat-classes", signal.replaceFirst("(?i)x_(\\w+)$", "y_$1")), run);
    }
    Array source =
        run.chosen(builder, "mat-classes", "mrk.y", "classlabel", "y", "labels", "label", "etyp");
    if (source == null && OneHot.of(run.find("attribute"), run).isPresent()) {
      source = run.find("attribute");
    }
    if (source == null
        && run.find(signal) instanceof Matrix array
        && array.getNumDimensions() > 2) {
      source = EventTable.usual(run).map(EventTable::rows).orElse(null);
    }
    return Given.of(source, run);
  }

  /** Adds the cues of a continuous run, each {@code delay} seconds after its stored position. */
  void addRun(MatVariables run, Given given, double start, int samples, double rate, double delay) {
    Array positions =
        run.chosen(builder, "mat-onsets", "mrk.pos", "trial", "TRIG", "onsets", "epos");
    Optional<EventTable> table =
        positions != null
            ? EventTable.of(positions, run)
            : EventTable.of(given.source, run).or(() -> usualTable(run, given));
    Array marker = marker(run, given, positions, samples);
    if (marker != null) {
      for (Event change : changes(MatVariables.texts(marker), List.of("0", "NaN"), start, rate)) {
        builder.event(change.onset(), change.duration(), change.label());
      }
    } else if (table.isPresent()) {
      table.get().addTo(builder, run, start, rate);
    } else if (positions == null && given.classes.size() == samples) {
      List<String> idle = List.of(given.oneHot.isPresent() ? OneHot.NONE : "0");
      cues.addAll(changes(given.classes, idle, start, rate));
    } else {
      add(run, given, onsets(positions, start, rate), delay);
    }
  }

  private static Optional<EventTable> usualTable(MatVariables run, Given given) {
    return given.classes.isEmpty() ? EventTable.usual(run) : Optional.empty();
  }

  /** The variable with a code for each sample, if the cues are to come from one. */
  private @Nullable Array marker(
      MatVariables run, Given given, @Nullable Array positions, int samples) {
    Optional<String> asked = builder.option("marker").filter(name -> run.find(name) != null);
    if (asked.isPresent()) {
      if (!MatVariables.isVector(run.find(asked.get()), samples)) {
        throw new MiboxException(
            "--marker names "
                + Text.quote(asked.get())
                + ", which has no number for each of the "
                + Text.count(samples, "sample")
                + "; name lists of cues with --mat-onsets and --mat-classes");
      }
      return run.find(asked.get());
    }
    List<String> usual = UsualNames.markers(run, samples);
    Array chosen = positions != null ? positions : given.source;
    if (chosen != null) {
      return usual.stream().map(run::find).anyMatch(chosen::equals) ? chosen : null;
    }
    if (usual.size() > 1) {
      throw new MiboxException(
          "it is not clear which variable holds the cues; give --marker one of "
              + Text.list(usual));
    }
    return usual.isEmpty() ? null : run.find(usual.get(0));
  }

  /** An event for each stretch of one value. That of a single sample has no duration. */
  private static List<Event> changes(
      List<String> values, List<String> idle, double start, double rate) {
    List<Event> found = new ArrayList<>();
    int from = 0;
    for (int t = 1; t <= values.size(); t++) {
      if (t == values.size() || !values.get(t).equals(values.get(from))) {
        if (!idle.contains(values.get(from))) {
          found.add(
              new Event(
                  start + from / rate, t - from > 1 ? (t - from) / rate : 0, values.get(from)));
        }
        from = t;
      }
    }
    return found;
  }

  private List<Double> onsets(@Nullable Array positions, double start, double rate) {
    double[] samples = MatVariables.values(positions);
    if (positions != null && samples.length > 0 && MatVariables.axes(positions) > 1) {
      throw new MiboxException(
          "its onsets are a table of "
              + Arrays.toString(positions.getDimensions())
              + " in no known layout; give --mat-onsets a list of samples");
    }
    if (Arrays.stream(samples).anyMatch(sample -> Math.abs(sample - Math.rint(sample)) > 1e-3)) {
      builder.warn(
          "its onsets are taken as samples, though some are fractions; if they are seconds,"
              + " save them multiplied by the rate");
    }
    return Arrays.stream(samples).mapToObj(at -> start + (at - firstSample) / rate).toList();
  }

  /** Adds a cue {@code delay} seconds after each onset. */
  void add(MatVariables run, Given given, List<Double> onsets, double delay) {
    List<String> classes = given.classes;
    if (onsets.isEmpty()) {
      if (classes.size() > 1) {
        builder.warn("it lists classes but no onsets, so it has no cues; give --mat-onsets");
      }
      return;
    }
    if (!classes.isEmpty() && classes.size() != onsets.size()) {
      throw new MiboxException(
          "it has "
              + Text.count(onsets.size(), "trial")
              + " but "
              + Text.count(classes.size(), "label")
              + "; name the right variables with --mat-onsets and --mat-classes");
    }
    if (run.find("className", "classes", "class_names", "label_names") instanceof Cell named) {
      classNames = MatVariables.texts(named);
    }
    double[] rejected =
        given.isNamed()
            ? given.oneHot.orElseThrow().rejected()
            : run.numbers("artifacts", "ArtifactSelection");
    for (int i = 0; i < onsets.size(); i++) {
      if (delay > 0) {
        builder.event(onsets.get(i), 0, TRIAL_START);
      }
      String label = classes.isEmpty() ? OneHot.NONE : classes.get(i);
      if (given.isNamed() && !label.equals(OneHot.NONE)) {
        builder.event(onsets.get(i) + delay, 0, label);
      } else {
        cues.add(new Event(onsets.get(i) + delay, 0, label));
      }
      if (rejected.length == onsets.size() && rejected[i] > 0) {
        builder.event(onsets.get(i), 0, "1023");
      }
    }
  }

  void finish() {
    List<String> labels =
        ClassLabels.codes(builder, cues.stream().map(Event::label).toList(), classNames);
    IntStream.range(0, cues.size())
        .forEach(i -> builder.event(cues.get(i).onset(), cues.get(i).duration(), labels.get(i)));
  }
}
