package org.mibox.boxes.transfer;

import java.util.Arrays;
import java.util.List;
import org.mibox.core.Stage;
import org.mibox.core.Stages;
import org.mibox.core.internal.stage.CommandStages;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Fitted;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Trainable;
import org.mibox.graph.box.Trials;
import org.mibox.graph.box.Values;
import org.mibox.internal.RestClass;

/**
 * Imagery lowers the power of a few sources. Closed eyes, blinks and muscles raise it or move it
 * far from the usual, and a linear decoder that never saw them would call some of them commands.
 */
@BoxType(
    name = "intent",
    help = "Decides as transfer does, but takes a rise of power or an unusual window for rest")
public record IntentBox(
    @Setting(help = "bundled, none, or a file that \"mibox pool\" wrote", initial = "bundled")
        String pool,
    @Setting(
            help = "what the stored reference counts for at the start of a recording",
            unit = "trials",
            initial = "20",
            min = 0,
            max = 1e9)
        double prior,
    @Setting(
            help = "how far back the reference remembers",
            unit = "trials",
            initial = "60",
            min = 1,
            max = 1e9)
        double memory,
    @Setting(
            help = "of the power that all channels gain or lose together",
            initial = "0.5",
            min = 0.01,
            max = 1)
        double commonWeight)
    implements Trainable<Shape.Covariance, Shape.Decision> {
  private static final String USUAL = "usual";

  /** Where all trials are the same, the median length is 0. */
  private static final double SHORTEST = 1e-6;

  private TransferBox transfer() {
    return new TransferBox(pool, prior, memory, TransferBox.HORIZON, commonWeight);
  }

  @Override
  public Shape.Decision prepare(Shape.Covariance in, Context context) {
    return transfer().prepare(in, context);
  }

  @Override
  public Values fit(Trials trials, Shape.Covariance in, Context context) {
    trials.requireEach(1, context);
    if (RestClass.among(context.classes()) < 0) {
      context.warn(
          "no class is rest, so more attempts will be missed; add rest to --classes, with a label"
              + " or for the gaps between trials");
    }
    return transfer()
        .fit(trials, in, context, (values, vectors) -> withUsual(values, vectors, context));
  }

  private static Values withUsual(Values values, Trials vectors, Context context) {
    Stage length = Stages.closeness(vectors.rows()[0].length);
    double[] squares =
        Arrays.stream(
                vectors.through(Fitted.of(Shape.Features.numbered("", 1), length, context)).rows())
            .mapToDouble(row -> -row[0])
            .sorted()
            .toArray();
    return values.with(USUAL, new double[] {Math.max(SHORTEST, squares[squares.length / 2])});
  }

  @Override
  public Fitted<Shape.Decision> load(Values values, Shape.Covariance in, Context context) {
    double usual = values.vector(USUAL, 1)[0];
    return transfer()
        .load(
            values,
            in,
            context,
            scores -> {
              int features = scores.inputs();
              return Stages.branches(List.of(scores, Stages.part(features, 0, features)))
                  .then(
                      CommandStages.doubt(
                          context.classes(), in.channels().size(), features, commonWeight, usual));
            });
  }
}
