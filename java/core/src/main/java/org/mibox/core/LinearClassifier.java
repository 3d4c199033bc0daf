package org.mibox.core;

import org.mibox.core.Sizes.Matrix;

/** Class probabilities as the softmax of linear scores. */
public final class LinearClassifier {
  private final Matrix weights;

  private LinearClassifier(Matrix weights) {
    this.weights = weights;
  }

  /** Wraps {@code weights[classes][dimensions + 1]}, whose last column is the bias. */
  public static LinearClassifier of(double[][] weights) {
    return new LinearClassifier(Matrix.of("the weights", weights));
  }

  /**
   * Fits linear discriminant analysis to {@code features[trials][dimensions]}, with all classes
   * equally likely. Each class's covariance is shrunk on standardised features.
   */
  public static LinearClassifier lda(double[][] features, int[] labels, Shrinkage shrinkage) {
    Matrix trials = Matrix.of("the features", features);
    int classes = trials.classes(labels);
    double[] weights = Sizes.allocate(classes * (trials.columns() + 1L));
    Native.check(
        Native.ldaFit(
            trials.values(),
            labels,
            trials.rows(),
            trials.columns(),
            classes,
            shrinkage.code(),
            weights),
        "LDA");
    return new LinearClassifier(new Matrix(weights, classes, trials.columns() + 1));
  }

  /** A copy of the weights, as {@link #of} takes them. */
  public double[][] weights() {
    return weights.toRows();
  }

  /** Writes each class's probability. */
  public void probabilities(double[] point, double[] out) {
    int dimensions = weights.columns() - 1;
    Sizes.pointAndOut(point, dimensions, out, weights.rows());
    Native.check(
        Native.linearProbabilities(weights.values(), dimensions, weights.rows(), point, out),
        "linear classifier");
  }
}
