package org.mibox.boxes.riemann;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mibox.core.internal.Softmax;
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
@BoxType(name = "mdm", help = "Decides by the least Riemannian distance to a class's mean")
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
    return new Fitted<>(
        prepare(in, context),
        () -> {
          References references = new References(means);
          double[] tangent = new double[References.tangentSize(in)];
          return references.closedWith(
              (covariances, out) -> {
                Arrays.fill(out, 0);
                for (int i = 0; i < means.length; i++) {
                  references.get(i).tangent(covariances, i % bands * in.matrixSize(), tangent, 0);
                  for (double value : tangent) {
                    out[i / bands] -= value * value;
                  }
                }
                Softmax.inPlace(out, out.length);
              });
        });
  }
}
