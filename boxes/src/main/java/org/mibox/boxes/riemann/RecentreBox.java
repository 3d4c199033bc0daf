package org.mibox.boxes.riemann;

import org.mibox.core.internal.stage.RiemannStages;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Fitted;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Trainable;
import org.mibox.graph.box.Trials;
import org.mibox.graph.box.Values;

/**
 * The reference starts each recording or stream at the training trials' mean, and moves toward each
 * window after whitening it. So it sees no label and no later sample, and takes up a change of day
 * or cap.
 */
@BoxType(
    name = "recentre",
    help =
        "Whitens each covariance by a reference that follows the signal, without labels (alignment,"
            + " rebias)")
public record RecentreBox(
    @Setting(
            help = "what the training mean counts for at the start of a recording",
            unit = "trials",
            initial = "3",
            min = 0,
            max = 1e9)
        double prior,
    @Setting(
            help = "how far back the reference remembers",
            unit = "trials",
            initial = "30",
            min = 1,
            max = 1e9)
        double memory)
    implements Trainable<Shape.Covariance, Shape.Covariance> {
  /** The start is soon forgotten, so it need not be exact. */
  private static final double TOLERANCE = 0.05;

  @Override
  public Shape.Covariance prepare(Shape.Covariance in, Context context) {
    return in;
  }

  @Override
  public Values fit(Trials trials, Shape.Covariance in, Context context) {
    return Values.EMPTY.with("means", References.means(trials, in, TOLERANCE));
  }

  @Override
  public Fitted<Shape.Covariance> load(Values values, Shape.Covariance in, Context context) {
    double[][] means = values.matrix("means", in.bands().size(), in.matrixSize());
    return Fitted.of(in, RiemannStages.recentre(means, prior, memory), context);
  }
}
