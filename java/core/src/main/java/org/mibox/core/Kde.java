package org.mibox.core;

import org.mibox.core.Sizes.Matrix;

/** A Gaussian kernel density for each class, with diagonal bandwidths by Silverman's rule. */
public final class Kde implements AutoCloseable {
  private final int dimensions;
  private final int classes;
  private final Handle handle;

  /** Takes {@code points[trials][dimensions]}, with at least two trials in each class. */
  public Kde(double[][] points, int[] labels) {
    Matrix trials = Matrix.of("the points", points);
    dimensions = trials.columns();
    classes = trials.classes(labels);
    long address = Native.kdeCreate(trials.values(), labels, trials.rows(), dimensions, classes);
    handle = Handle.of(this, Handle.Kind.KDE, Native.check(address, "kernel density"));
  }

  /** The number of classes. */
  public int classes() {
    return classes;
  }

  /** Writes each class's log density at the point. */
  public void logDensity(double[] point, double[] out) {
    evaluate(false, point, out);
  }

  /** Writes each class's probability, with all classes equally likely beforehand. */
  public void probabilities(double[] point, double[] out) {
    evaluate(true, point, out);
  }

  private void evaluate(boolean normalise, double[] point, double[] out) {
    Sizes.pointAndOut(point, dimensions, out, classes);
    synchronized (handle) {
      Native.check(Native.kdeExecute(handle.address(), normalise, point, out), "kernel density");
    }
  }

  @Override
  public void close() {
    handle.close();
  }
}
