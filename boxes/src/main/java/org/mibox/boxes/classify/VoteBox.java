package org.mibox.boxes.classify;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.mibox.core.MiboxException;
import org.mibox.core.Stage;
import org.mibox.core.Stages;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Join;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.internal.Text;

/** A soft vote. */
@BoxType(
    name = "vote",
    help = "Averages the probabilities of several decisions (voting classifier, ensemble)")
public record VoteBox(
    @Setting(help = "one for each link; equal if empty", initial = "[]", min = 0, max = 1e6)
        List<Double> weights)
    implements Join<Shape.Decision, Shape.Decision> {
  @Override
  public Shape.Decision prepare(List<Shape.Decision> in, Context context) {
    if (!weights.isEmpty() && (weights.size() != in.size() || Collections.max(weights) == 0)) {
      throw new MiboxException(
          "it has "
              + Text.count(in.size(), "link")
              + " and the weights "
              + Text.list(weights)
              + "; give one for each link, not all 0");
    }
    return in.get(0);
  }

  @Override
  public Optional<Stage> stage(List<Shape.Decision> in, Context context) {
    int classes = in.get(0).size();
    double total = weights.isEmpty() ? in.size() : weights.stream().mapToDouble(w -> w).sum();
    double[][] shares = new double[classes][in.size() * classes];
    for (int i = 0; i < shares[0].length; i++) {
      shares[i % classes][i] = (weights.isEmpty() ? 1 : weights.get(i / classes)) / total;
    }
    return Optional.of(Stages.linear(shares));
  }
}
