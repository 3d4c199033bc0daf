package org.mibox.boxes.riemann;

import java.util.ArrayList;
import java.util.List;
import org.mibox.core.internal.stage.RiemannStages;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Fitted;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Trainable;
import org.mibox.graph.box.Trials;
import org.mibox.graph.box.Values;
import org.mibox.internal.fit.Memoryless;

/** After {@code recentre}, the identity is the reference to take. */
@BoxType(
    name = "tangent-space",
    help = "Turns each band's covariance into its tangent vector at a reference")
public record TangentSpaceBox(
    @Setting(help = "the training trials' Riemannian mean, or the identity", initial = "mean")
        Point reference,
    @Setting(
            help =
                "of the power that all channels gain or lose together, which is mostly arousal and"
                    + " artefact",
            initial = "1",
            min = 0,
            max = 1)
        double commonWeight)
    implements Trainable<Shape.Covariance, Shape.Features>, Memoryless {
  /** Where the tangent space touches. */
  public enum Point {
    MEAN,
    IDENTITY
  }

  @Override
  public Shape.Features prepare(Shape.Covariance in, Context context) {
    List<String> names = new ArrayList<>();
    List<String> channels = in.channels();
    for (String band : in.bands()) {
      for (int i = 0; i < channels.size(); i++) {
        for (int j = i; j < channels.size(); j++) {
          names.add(band + " " + channels.get(i) + "×" + channels.get(j));
        }
      }
    }
    return new Shape.Features(names);
  }

  @Override
  public Values fit(Trials trials, Shape.Covariance in, Context context) {
    return reference == Point.MEAN
        ? Values.EMPTY.with("means", References.means(trials, in, References.TOLERANCE))
        : Values.EMPTY;
  }

  @Override
  public Fitted<Shape.Features> load(Values values, Shape.Covariance in, Context context) {
    double[][] points =
        reference == Point.MEAN
            ? values.matrix("means", in.bands().size(), in.matrixSize())
            : RiemannStages.identities(in.bands().size(), in.channels().size());
    return Fitted.of(prepare(in, context), RiemannStages.tangent(points, commonWeight), context);
  }
}
