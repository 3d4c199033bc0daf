package org.mibox.io.internal.access;

import java.util.List;
import org.mibox.core.MiboxException;
import org.mibox.internal.Text;

/** BCI2000's control signal, each of whose channels is a weighted sum of the probabilities. */
public final class ControlLayout {
  /**
   * The event that our parameter files make FieldTripBuffer listen to. A client cannot ask for the
   * shape that it expects, and any other ends the run, so this event's shape never varies.
   */
  public static final String EVENT = "mibox.control";

  /** How many values that event has, the unused ones being 0. */
  public static final int EVENT_VALUES = 8;

  private final double[][] weights;

  private ControlLayout(double[][] weights) {
    this.weights = weights;
  }

  /** A channel for each class. */
  public static ControlLayout probabilities(List<String> classes) {
    double[][] weights = new double[classes.size()][classes.size()];
    for (int c = 0; c < weights.length; c++) {
      weights[c][c] = 1;
    }
    return new ControlLayout(weights);
  }

  /**
   * A channel for each of a cursor's axes, up to the last that is used. An axis names the class
   * that drives it down and the one that drives it up, or the latter alone, or none.
   */
  public static ControlLayout axes(List<String> classes, List<List<String>> xyz) {
    int used = xyz.size();
    while (used > 0 && xyz.get(used - 1).isEmpty()) {
      used--;
    }
    double[][] weights = new double[used][classes.size()];
    for (int axis = 0; axis < used; axis++) {
      List<String> ends = xyz.get(axis).stream().map(String::strip).toList();
      String place = "the axis " + "xyz".charAt(axis);
      if (ends.size() > 2 || ends.stream().distinct().count() < ends.size()) {
        throw new MiboxException(
            place
                + " has "
                + Text.list(ends)
                + "; give one class, or a different one for each end");
      }
      for (int end = 0; end < ends.size(); end++) {
        int index = classes.indexOf(ends.get(end));
        if (index < 0) {
          throw new MiboxException(
              place
                  + " has "
                  + Text.quote(ends.get(end))
                  + ", which is no class; choose from "
                  + Text.list(classes));
        }
        weights[axis][index] = end == ends.size() - 1 ? 1 : -1;
      }
    }
    return new ControlLayout(weights);
  }

  /** How many channels it has. */
  public int channels() {
    return weights.length;
  }

  /** What each class's probability adds to a channel. */
  public double[] weights(int channel) {
    return weights[channel].clone();
  }

  /** A channel's value for these probabilities. */
  public double value(int channel, double[] probabilities) {
    double sum = 0;
    for (int c = 0; c < probabilities.length; c++) {
      sum += weights[channel][c] * probabilities[c];
    }
    return sum;
  }
}
