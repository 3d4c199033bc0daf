package org.mibox.boxes.riemann;

import java.util.stream.IntStream;
import org.mibox.core.RiemannReference;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Trials;

/** What the Riemannian boxes share. */
public final class References {
  /** The step after it is still taken, and leaves far less than one more trial would move. */
  static final double TOLERANCE = 1e-3;

  private References() {}

  /** The trials' mean in each band. */
  public static double[][] means(Trials trials, Shape.Covariance in, double tolerance) {
    return IntStream.range(0, in.bands().size())
        .mapToObj(
            band ->
                RiemannReference.mean(
                    trials.columns(band * in.matrixSize(), in.matrixSize()), tolerance))
        .toArray(double[][]::new);
  }
}
