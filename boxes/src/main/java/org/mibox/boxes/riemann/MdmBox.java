package org.mibox.boxes.riemann;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mibox.core.Stage;
import org.mibox.core.Stages;
import org.mibox.core.internal.stage.RiemannStages;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Fitted;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Trainable;
import org.mibox.graph.box.Trials;
import org.mibox.graph.box.Values;

/**
 * Probabilities are the softmax of minus the squared distances, summed over bands, as in pyRiemann.
 */
@BoxType(
    name = "mdm",
    help =
        "Decides by the least Riemannian distance to a class's mean (minimum distance to mean,"
            + " MDRM)")
public record MdmBox() implements Trainable<Shape.Covariance, Shape.Decision> {
  @Override
  public Shape.Decision prepare(Shape.Covariance in, Context context) {
    return new Shape.Decision(context.classes());
  }

  @Override
  public Values fit(Trials trials, Shape.Covariance in, Context context) {
    trials.requireEach(1, context);
    Stream<Trials> classes =
        IntStream.range(0, context.classes().size())
            .mapToObj(c -> trials.keep(row -> trials.labels()[row] == c));
    return Values.EMPTY.with(
        "means",
        classes
            .flatMap(own -> Arrays.stream(References.means(own, in, References.TOLERANCE)))
            .toArray(double[][]::new));
  }

  @Override
  public Fitted<Shape.Decision> load(Values values, Shape.Covariance in, Context context) {
    int bands = in.bands().size();
    double[][] means = values.matrix("means", context.classes().size() * bands, in.matrixSize());
    List<Stage> scores = new ArrayList<>();
    for (int first = 0; first < means.length; first += bands) {
      Stage tangents = RiemannStages.tangent(Arrays.copyOfRange(means, first, first + bands), 1);
      scores.add(tangents.then(Stages.closeness(tangents.outputs())));
    }
    return Fitted.of(
        prepare(in, context), Stages.branches(scores).then(Stages.softmax(scores.size())), context);
  }
}
