package org.mibox.core;

import java.util.Arrays;
import org.mibox.core.Sizes.Matrix;

/** Spatial filters, applied to a signal. The output is the same for any chunking. */
public final class Projection {
  /** The kernels work on whole vectors. */
  private static final int PAD = 4;

  private final int channels;
  private final int width;
  private final double[] weights;

  /** Takes {@code filters[count][channels]}. */
  public Projection(double[][] filters) {
    Matrix given = Matrix.of("the filters", filters);
    channels = given.columns();
    width = (given.rows() + PAD - 1) / PAD * PAD;
    weights = Sizes.allocate((long) channels * width);
    Arrays.setAll(weights, i -> i % width < filters.length ? filters[i % width][i / width] : 0);
  }

  /** The values in a sample of output: one for each filter, and then zeros. */
  public int width() {
    return width;
  }

  /** Turns {@code in[samples][channels]} into {@code out[samples][width]}. */
  public void apply(double[] in, int samples, double[] out) {
    Sizes.inAndOut(in, (long) samples * channels, out, (long) samples * width);
    Native.check(Native.project(weights, channels, width, in, samples, out), "projection");
  }
}
