package org.mibox.graph.internal.hints;

/** A box that turns an epoch into each band's covariance. */
public interface CovarianceEstimator {
  /** Whether that is the mean product about the mean, and nothing more. */
  boolean isPlain();
}
