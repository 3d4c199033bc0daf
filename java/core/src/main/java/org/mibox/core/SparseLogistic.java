package org.mibox.core;

import org.mibox.core.Sizes.Matrix;
import org.mibox.core.internal.stage.Operation;
import org.mibox.internal.Labels;

/** L1-penalised logistic regression, with each class against the rest. */
public final class SparseLogistic {
  private final double[][] weights;

  private SparseLogistic(double[][] weights) {
    this.weights = weights;
  }

  /** Wraps {@code weights[classes][dimensions + 1]}, whose last column is the bias. */
  public static SparseLogistic of(double[][] weights) {
    return new SparseLogistic(Matrix.of("the weights", weights).toRows());
  }

  /**
   * Minimises {@code |w|_1 + cost * the summed log loss}, with each class's trials weighted to the
   * same total.
   */
  public static SparseLogistic fit(double[][] features, int[] labels, double cost) {
    int classes = Labels.count(features, labels, 1);
    if (!(cost > 0)) {
      throw new IllegalArgumentException("the cost is " + cost + ", not above 0");
    }
    Matrix trials = Matrix.of("the features", features);
    int size = trials.columns();
    double[] weights = Sizes.allocate(classes * (size + 1L));
    Native.check(
        Native.sparseLogisticFit(
            trials.values(), labels, trials.rows(), size, classes, cost, weights),
        "logistic regression");
    return new SparseLogistic(new Matrix(weights, classes, size + 1).toRows());
  }

  /** A copy of the weights, as {@link #of} takes them. */
  public double[][] weights() {
    return of(weights).weights;
  }

  /** Writes each class's share of the summed outputs. */
  public void probabilities(double[] point, double[] out) {
    StageRunner.once(stage(), point, out);
  }

  /** What {@link #probabilities} does. */
  public Stage stage() {
    return Stages.affine(weights)
        .then(Operation.of("log_sigmoid", weights.length, weights.length).alone())
        .then(Stages.softmax(weights.length));
  }
}
