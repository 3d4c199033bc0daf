package org.mibox.boxes.transfer;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.mibox.boxes.riemann.References;
import org.mibox.core.Stage;
import org.mibox.core.Stages;
import org.mibox.core.internal.stage.LearnerStages;
import org.mibox.core.internal.stage.LearnerStages.Prior;
import org.mibox.core.internal.stage.RiemannStages;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Fitted;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Trainable;
import org.mibox.graph.box.Trials;
import org.mibox.graph.box.Values;
import org.mibox.internal.fit.Relabellable;

/**
 * It recentres each covariance, and weighs its tangent vector: at first as the pool's people would
 * have it, and then more and more as the person's own trials do. A model holds all that it needs of
 * the pool.
 */
@BoxType(
    name = "transfer",
    help =
        "Decides with no calibration, from a pool of other people, and learns from any number of"
            + " trials")
public record TransferBox(
    @Setting(help = "bundled, none, or a file that \"mibox pool\" wrote", initial = "bundled")
        String pool,
    @Setting(
            help = "what the stored reference counts for at the start of a recording",
            unit = "trials",
            initial = "4",
            min = 0,
            max = 1e9)
        double prior,
    @Setting(
            help = "how far back the reference remembers",
            unit = "trials",
            initial = "30",
            min = 1,
            max = 1e9)
        double memory,
    @Setting(
            help = "how far back learning during use remembers",
            unit = "trials",
            initial = "" + TransferBox.HORIZON,
            min = 1,
            max = 1e9)
        double horizon,
    @Setting(
            help = "of the power that all channels gain or lose together",
            initial = "0.2",
            min = 0,
            max = 1)
        double commonWeight)
    implements Trainable<Shape.Covariance, Shape.Decision>, Relabellable<Shape.Covariance> {
  /** In trials. */
  static final int HORIZON = 400;

  /** The start is soon forgotten, so it need not be exact. */
  private static final double TOLERANCE = 0.05;

  @Override
  public Shape.Decision prepare(Shape.Covariance in, Context context) {
    return new Shape.Decision(context.classes());
  }

  @Override
  public boolean needsTrials() {
    return false;
  }

  @Override
  public Values fit(Trials trials, Shape.Covariance in, Context context) {
    return fit(trials, in, context, (values, vectors) -> values);
  }

  /** {@code more} may add to the values, given the trials' tangent vectors if there are any. */
  Values fit(
      Trials trials,
      Shape.Covariance in,
      Context context,
      BiFunction<Values, Trials, Values> more) {
    boolean hasTrials = trials.rows().length > 0;
    Prior start = PoolPrior.of(Pools.find(pool), in, commonWeight, hasTrials, context);
    Values values =
        Values.EMPTY
            .with("targets", start.targets())
            .with("parities", start.parities())
            .with("patterns", start.patterns())
            .with("variances", start.variances());
    if (!hasTrials) {
      return values;
    }
    trials.requireEach(1, context);
    values = withMeans(values, trials, in);
    Trials vectors = vectors(trials, values, in, context);
    Stage trainee = LearnerStages.trainee(start, pace(values), count(trials));
    double[] learnt = TransferStep.train(trainee, vectors, start.targets(), context);
    return more.apply(values.with("learnt", learnt), vectors);
  }

  @Override
  public Refits refits(Trials training, Trials test, Shape.Covariance in, Context context) {
    training.requireEach(1, context);
    Prior start = PoolPrior.of(Pools.find(pool), in, commonWeight, true, context);
    Values values = withMeans(Values.EMPTY, training, in);
    return new TransferRefits(
        LearnerStages.relearner(start, pace(values), count(training))
            .then(Stages.softmax(context.classes().size())),
        vectors(training, values, in, context),
        vectors(test, values, in, context),
        context);
  }

  private static Values withMeans(Values values, Trials trials, Shape.Covariance in) {
    return values.with("means", References.means(trials, in, TOLERANCE));
  }

  private Trials vectors(Trials trials, Values values, Shape.Covariance in, Context context) {
    Stage front = tangents(values, in);
    return trials.through(Fitted.of(Shape.Features.numbered("", front.outputs()), front, context));
  }

  private static int count(Trials trials) {
    return (int) Arrays.stream(trials.trials()).distinct().count();
  }

  @Override
  public Fitted<Shape.Decision> load(Values values, Shape.Covariance in, Context context) {
    return load(values, in, context, UnaryOperator.identity());
  }

  /** {@code around} may add to the stage that turns tangent vectors into log scores. */
  Fitted<Shape.Decision> load(
      Values values, Shape.Covariance in, Context context, UnaryOperator<Stage> around) {
    int classes = context.classes().size();
    int[] mirror = Mirror.features(in);
    Prior start =
        new Prior(
            in.channels().size(),
            values.matrix("targets", classes - 1, classes),
            values.vector("parities", classes - 1),
            values.matrix("patterns", classes - 1, mirror.length),
            values.matrix("variances", classes - 1, mirror.length),
            mirror);
    double[] learnt =
        values.entries().containsKey("learnt")
            ? values.vector("learnt", Values.ANY)
            : new double[0];
    Stage stage =
        tangents(values, in)
            .then(around.apply(LearnerStages.learner(start, pace(values), learnt)))
            .then(Stages.softmax(classes));
    Function<List<double[]>, Values> saved =
        states -> {
          Values later = values.with("learnt", states.get(states.size() - 1));
          if (states.size() == 1) {
            return later;
          }
          int size = in.matrixSize();
          double[][] means = new double[in.bands().size()][];
          Arrays.setAll(means, b -> Arrays.copyOfRange(states.get(0), b * size, (b + 1) * size));
          return later.with("means", means);
        };
    return new Fitted<>(
            prepare(in, context), () -> new TransferStep(stage, saved, start.targets(), context))
        .exportedAs(stage);
  }

  private LearnerStages.Pace pace(Values values) {
    return new LearnerStages.Pace(
        values.entries().containsKey("means") ? prior : 0, memory, horizon);
  }

  private Stage tangents(Values values, Shape.Covariance in) {
    int bands = in.bands().size();
    boolean stored = values.entries().containsKey("means");
    return RiemannStages.recentredTangent(
        stored
            ? values.matrix("means", bands, in.matrixSize())
            : RiemannStages.identities(bands, in.channels().size()),
        stored ? prior : 0,
        memory,
        commonWeight,
        !stored);
  }
}
