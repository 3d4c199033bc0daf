package org.mibox.boxes.classify;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.mibox.core.Stage;
import org.mibox.core.Stages;
import org.mibox.core.internal.stage.ClassicStages;
import org.mibox.core.internal.stage.Expression;
import org.mibox.core.internal.stage.Expression.Code;
import org.mibox.core.internal.stage.Expression.Term;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Fitted;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Trainable;
import org.mibox.graph.box.Trials;
import org.mibox.graph.box.Values;
import org.mibox.internal.Labels;

/**
 * A class's control signal is its log probability less the mean of all classes'. The output is the
 * softmax of the normalised signals. With two classes, the difference of their probabilities is
 * then the tanh of the gain times the normalised signal, which a sink or a cursor takes as it is.
 */
@BoxType(
    name = "normaliser",
    help =
        "Keeps a classifier's control signal at zero mean and unit variance, without labels, as"
            + " BCI2000's adaptive Normalizer does")
public record NormaliserBox(
    @Setting(
            help = "what follows the signal; the rest stays as in training",
            initial = "mean-and-variance")
        Adapt adapt,
    @Setting(
            help = "how much of the past it holds",
            unit = "trials",
            initial = "30",
            min = 1,
            max = 1000)
        double buffer,
    @Setting(
            help = "what the training trials count for at the start of a recording",
            unit = "trials",
            initial = "10",
            min = 0,
            max = 1000)
        double prior,
    @Setting(
            help = "of the normalised signal; a cursor's speed",
            initial = "1",
            min = 0.001,
            max = 100)
        double gain)
    implements Trainable<Shape.Decision, Shape.Decision> {
  private static final String MEANS = "means";
  private static final String DEVIATIONS = "deviations";
  private static final double LEAST_PROBABILITY = 1e-300;

  /** What follows the signal. */
  public enum Adapt {
    NONE,
    MEAN,
    MEAN_AND_VARIANCE
  }

  @Override
  public Shape.Decision prepare(Shape.Decision in, Context context) {
    return in;
  }

  @Override
  public boolean needsTrials() {
    return false;
  }

  @Override
  public Values fit(Trials trials, Shape.Decision in, Context context) {
    if (trials.rows().length == 0) {
      return Values.EMPTY;
    }
    double[][] signals =
        trials
            .through(Fitted.of(new Shape.Features(in.classes()), control(in.size()), context))
            .rows();
    return Values.EMPTY
        .with(MEANS, Labels.mean(signals))
        .with(DEVIATIONS, Labels.deviations(signals));
  }

  @Override
  public Fitted<Shape.Decision> load(Values values, Shape.Decision in, Context context) {
    int classes = in.size();
    boolean trained = !values.entries().isEmpty();
    double[] means = trained ? values.vector(MEANS, classes) : new double[classes];
    double[] deviations =
        trained
            ? values.vector(DEVIATIONS, classes)
            : DoubleStream.generate(() -> 1).limit(classes).toArray();
    Stage normalised =
        adapt == Adapt.NONE
            ? Stages.standardise(means, deviations)
            : ClassicStages.normalise(
                means, deviations, trained ? prior : 0, buffer, adapt == Adapt.MEAN_AND_VARIANCE);
    Stage amplified =
        Expression.of(Term.X, Term.number(gain), Term.of(Code.MULTIPLY)).stage(1, classes);
    return Fitted.of(
        in,
        control(classes).then(normalised).then(amplified).then(Stages.softmax(classes)),
        context);
  }

  private static Stage control(int classes) {
    double[][] centring = new double[classes][classes];
    for (int c = 0; c < classes; c++) {
      Arrays.fill(centring[c], -1.0 / classes);
      centring[c][c]++;
    }
    return Stages.log(classes, LEAST_PROBABILITY).then(Stages.linear(centring));
  }
}
