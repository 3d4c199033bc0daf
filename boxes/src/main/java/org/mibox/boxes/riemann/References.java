package org.mibox.boxes.riemann;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mibox.core.RiemannReference;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Step;
import org.mibox.graph.box.Trials;

/** A reference for each row of a matrix of fitted values, closed together. */
final class References {
  /** Far below what one more trial would move a mean. */
  static final double TOLERANCE = 1e-6;

  private final RiemannReference[] all;

  References(double[][] matrices) {
    all = Arrays.stream(matrices).map(RiemannReference::new).toArray(RiemannReference[]::new);
  }

  /** The trials' mean in each band. */
  static double[][] means(Trials trials, Shape.Covariance in, double tolerance) {
    return IntStream.range(0, in.bands().size())
        .mapToObj(
            band ->
                RiemannReference.mean(
                    trials.columns(band * in.matrixSize(), in.matrixSize()), tolerance))
        .toArray(double[][]::new);
  }

  static int tangentSize(Shape.Covariance in) {
    return (in.matrixSize() + in.channels().size()) / 2;
  }

  RiemannReference get(int index) {
    return all[index];
  }

  Step closedWith(Step step) {
    return Step.closing(step, () -> Arrays.stream(all).forEach(RiemannReference::close));
  }
}
