package org.mibox.io.internal.format.mat;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.mibox.io.internal.encoding.Marks;
import org.mibox.io.internal.read.ClassLabels;
import org.mibox.io.internal.read.Pieces;
import org.mibox.io.internal.read.RecordingBuilder;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Matrix;

/** Reads FieldTrip's raw structure, whose trials lie in a cell, each channels by samples. */
final class FieldTripReader {
  private FieldTripReader() {}

  static boolean hasLayout(MatVariables file) {
    return file.find("trial") instanceof Cell trials
        && trials.getNumElements() > 0
        && file.find("time") instanceof Cell times
        && times.getNumElements() == trials.getNumElements()
        && file.find("label") instanceof Cell;
  }

  static void read(RecordingBuilder builder, MatVariables file) {
    Cell trials = (Cell) Objects.requireNonNull(file.find("trial"));
    Cell times = (Cell) Objects.requireNonNull(file.find("time"));
    List<String> names = MatVariables.texts(file.find("label"));
    double rate = builder.rate(file.number("fsample"));
    int channels = RecordingBuilder.channelCount(names.size());
    names.forEach(name -> builder.add(name, null, rate));
    Pieces pieces =
        new Pieces(
            (key, count) -> MatVariables.samples(trials.getMatrix((int) key), 0, 1, channels));
    builder.samples = pieces;
    List<String> labels = labels(builder, file, trials.getNumElements());
    for (int t = 0; t < trials.getNumElements(); t++) {
      if (!(trials.<Array>get(t) instanceof Matrix trial) || trial.getNumRows() != channels) {
        throw RecordingBuilder.damaged("trial " + (t + 1) + " has no row for each channel");
      }
      pieces.add(t, trial.getNumCols());
      double onset = builder.separateSegment(trial.getNumCols(), rate);
      double[] time = MatVariables.values(times.get(t));
      boolean inside = time.length > 0 && time[0] <= 0 && time[time.length - 1] >= 0;
      if (trials.getNumElements() > 1) {
        builder.event(onset - (inside ? time[0] : 0), 0, labels.get(t));
        if (!inside) {
          builder.warn("some trials do not hold their time 0; --window counts from their start");
        }
      }
    }
  }

  private static List<String> labels(RecordingBuilder builder, MatVariables file, int count) {
    Array source = file.chosen(builder, "mat-classes", "trialinfo");
    List<String> all = MatVariables.texts(source);
    if (source == null || (source.getNumRows() != count && all.size() != count)) {
      return Collections.nCopies(count, Marks.UNKNOWN_CUE);
    }
    if (all.size() > count) {
      builder.warn("took the first column of its table of trials for the classes");
    }
    return ClassLabels.codes(builder, all.subList(0, count), List.of());
  }
}
