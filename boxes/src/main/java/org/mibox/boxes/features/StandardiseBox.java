package org.mibox.boxes.features;

import org.mibox.core.internal.Labels;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Fitted;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Step;
import org.mibox.graph.box.Trainable;
import org.mibox.graph.box.Trials;
import org.mibox.graph.box.Values;

/** A feature that was constant in training becomes 0. */
@BoxType(
    name = "standardise",
    help = "Gives each feature the mean 0 and the variance 1 over the training trials")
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
    double[] means = values.vector("means", in.size());
    double[] deviations = values.vector("deviations", in.size());
    Step step =
        (features, out) -> {
          for (int j = 0; j < out.length; j++) {
            out[j] = deviations[j] > 0 ? (features[j] - means[j]) / deviations[j] : 0;
          }
        };
    return new Fitted<>(in, () -> step);
  }
}
