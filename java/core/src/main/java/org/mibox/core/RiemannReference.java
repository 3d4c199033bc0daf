package org.mibox.core;

import org.mibox.core.Sizes.Matrix;
import org.mibox.internal.Parallel;

/**
 * A covariance matrix from which others are seen, under the affine-invariant metric (Barachant et
 * al. 2012). Singular and flat matrices give finite results.
 */
public final class RiemannReference implements AutoCloseable {
  private final int channels;
  private final Handle handle;

  /** Takes {@code [channels][channels]} as one row. */
  public RiemannReference(double[] matrix) {
    channels = Sizes.side(matrix.length);
    handle =
        Handle.of(
            this,
            Handle.Kind.REFERENCE,
            Native.check(Native.referenceCreate(matrix, channels), "Riemannian reference"));
  }

  /**
   * The matrix of least summed squared distance to those that are not flat.
   *
   * @param covariances for each trial, {@code [channels][channels]} as one row
   * @param tolerance how far from it the result may lie
   */
  public static double[] mean(double[][] covariances, double tolerance) {
    Matrix trials = Matrix.of("the covariances", covariances);
    double[] mean = new double[trials.columns()];
    Native.check(
        Native.riemannMean(
            trials.values(),
            trials.rows(),
            Sizes.side(mean.length),
            tolerance,
            Parallel.lent(),
            mean),
        "Riemannian mean");
    return mean;
  }

  /**
   * Writes, from index {@code to} on, the tangent vector of the covariance at index {@code from}:
   * the weighted upper triangle of its whitened logarithm, whose length is its distance from here.
   */
  public void tangent(double[] covariance, int from, double[] out, int to) {
    Sizes.parts(
        covariance, from, (long) channels * channels, out, to, channels * (channels + 1L) / 2);
    synchronized (handle) {
      Native.check(
          Native.referenceTangent(handle.address(), covariance, from, out, to), "tangent space");
    }
  }

  /**
   * Writes the covariance whitened by this reference, and then moves this the share {@code weight}
   * of the way to it.
   */
  public void follow(double[] covariance, int from, double weight, double[] out, int to) {
    Sizes.parts(covariance, from, (long) channels * channels, out, to, (long) channels * channels);
    synchronized (handle) {
      Native.check(
          Native.referenceFollow(handle.address(), covariance, from, weight, out, to),
          "following reference");
    }
  }

  @Override
  public void close() {
    handle.close();
  }
}
