package org.mibox.boxes.spatial;

import org.mibox.core.Covariance;
import org.mibox.core.Shrinkage;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Step;
import org.mibox.graph.box.Transform;
import org.mibox.graph.internal.hints.CovarianceEstimator;

/** About each epoch's mean, divided by the number of samples. */
@BoxType(name = "covariance", help = "Estimates each band's covariance between channels")
public record CovarianceBox(
    @Setting(help = "toward the identity of the same trace", initial = "none") Shrinkage shrinkage)
    implements Transform<Shape.Epoch, Shape.Covariance>, CovarianceEstimator {
  @Override
  public boolean isPlain() {
    return shrinkage.equals(Shrinkage.NONE);
  }

  @Override
  public Shape.Covariance prepare(Shape.Epoch in, Context context) {
    return new Shape.Covariance(in.signal().channels(), in.signal().bands());
  }

  @Override
  public Step open(Shape.Epoch in, Context context) {
    Covariance estimator = new Covariance(in.signal().channels().size(), shrinkage);
    int bands = in.signal().bands().size();
    return Step.closing(
        (epoch, out) -> estimator.estimate(epoch, in.samples(), bands, out), estimator::close);
  }
}
