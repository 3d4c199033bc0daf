package org.mibox.boxes.features;

import org.mibox.core.Stages;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Fitted;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Trainable;
import org.mibox.graph.box.Trials;
import org.mibox.graph.box.Values;
import org.mibox.internal.Labels;

/** A feature that was constant in training becomes 0. */
@BoxType(
    name = "standardise",
    help =
        "Gives each feature the mean 0 and the variance 1 over the training trials (z-score,"
            + " scaler)")
public record StandardiseBox() implements Trainable<Shape.Features, Shape.Features> {
  @Override
  public Shape.Features prepare(Shape.Features in, Context context) {
    return in;
  }

  @Override
  public Values fit(Trials trials, Shape.Features in, Context context) {
    return Values.EMPTY
        .with("means", Labels.mean(trials.rows()))
        .with("deviations", Labels.deviations(trials.rows()));
  }

  @Override
  public Fitted<Shape.Features> load(Values values, Shape.Features in, Context context) {
    return Fitted.of(
        in,
        Stages.standardise(
            values.vector("means", in.size()), values.vector("deviations", in.size())),
        context);
  }
}
