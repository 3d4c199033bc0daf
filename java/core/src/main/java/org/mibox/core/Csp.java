package org.mibox.core;

import org.mibox.core.Sizes.Matrix;

/**
 * Common spatial patterns (Ramoser et al. 2000): filters whose power tells one class from the rest.
 */
public final class Csp {
  private final Matrix filters;

  private Csp(Matrix filters) {
    this.filters = filters;
  }

  /** The outcome of {@link #fit}. */
  public static final class Fit {
    private final Csp csp;
    private final int rank;

    private Fit(Csp csp, int rank) {
      this.csp = csp;
      this.rank = rank;
    }

    /** Two filters for each pair, of as many pairs as the rank has room for. */
    public Csp csp() {
      return csp;
    }

    /** The number of independent directions in the data. */
    public int rank() {
      return rank;
    }
  }

  /** Wraps {@code filters[count][channels]}. */
  public static Csp of(double[][] filters) {
    return new Csp(Matrix.of("the filters", filters));
  }

  /**
   * Solves within the data's rank, from the means of trace-normalised covariances.
   *
   * @param covariances for each trial, {@code [channels][channels]} as one row
   * @param target the label that is set against all others
   */
  public static Fit fit(double[][] covariances, int[] labels, int target, int pairs) {
    Matrix trials = Matrix.of("the covariances", covariances);
    Sizes.inRange("the target", target, 0, trials.classes(labels) - 1);
    Sizes.inRange("the number of pairs", pairs, 1, Sizes.MAX_DIMENSIONS);
    int channels = Sizes.side(trials.columns());
    double[] filters = Sizes.allocate(2L * pairs * channels);
    int rank =
        (int)
            Native.check(
                Native.cspFit(
                    trials.values(), labels, trials.rows(), channels, target, pairs, filters),
                "CSP");
    return new Fit(new Csp(new Matrix(filters, 2 * Math.min(pairs, rank / 2), channels)), rank);
  }

  /** A copy of the filters, {@code [count][channels]}. */
  public double[][] filters() {
    return filters.toRows();
  }

  /** The number of filters. */
  public int count() {
    return filters.rows();
  }

  /**
   * Writes the log of each filter's share of the summed power, from index {@code to} on, for the
   * covariance that begins at index {@code from}.
   */
  public void logVariance(double[] covariance, int from, double[] features, int to) {
    power(true, covariance, from, features, to);
  }

  /** As {@link #logVariance}, but writes each filter's power itself. */
  public void variance(double[] covariance, int from, double[] features, int to) {
    power(false, covariance, from, features, to);
  }

  private void power(boolean logShare, double[] covariance, int from, double[] features, int to) {
    int channels = filters.columns();
    Sizes.parts(covariance, from, (long) channels * channels, features, to, count());
    Native.check(
        Native.variance(
            logShare, covariance, from, channels, filters.values(), count(), features, to),
        "variance");
  }
}
