package org.mibox.boxes.policy;

import java.util.Arrays;
import org.mibox.core.Stage;
import org.mibox.core.internal.stage.GuardStages;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Fitted;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Trainable;
import org.mibox.graph.box.Trials;
import org.mibox.graph.box.Values;
import org.mibox.internal.Labels;
import org.mibox.internal.fit.LabelBlind;

/**
 * It shrinks last: shrinkage before it would spread a loose channel's power over all the others.
 */
@BoxType(
    name = "guard",
    help =
        "Fills in loose, flat, bridged or missing channels from the others, and withholds a window"
            + " that is past mending (artefacts, interpolate_bads)")
public record GuardBox(
    @Setting(
            help = "of the channels may be filled in; one at least, if there are three",
            initial = "0.25",
            min = 0,
            max = 0.45)
        double share,
    @Setting(
            help = "toward the identity, after mending; give the covariance box none",
            initial = "0.01",
            min = 0,
            max = 1)
        double shrinkage)
    implements Trainable<Shape.Covariance, Shape.Covariance>, LabelBlind {
  private static final double MEMORY_TRIALS = 30;
  private static final double ALL_TRIALS = 1e9;

  @Override
  public Shape.Covariance prepare(Shape.Covariance in, Context context) {
    return in;
  }

  @Override
  public boolean needsTrials() {
    return false;
  }

  @Override
  public int spareChannels(int channels) {
    return share == 0 || channels < 3 ? 0 : Math.max(1, (int) (share * channels));
  }

  @Override
  public Values fit(Trials trials, Shape.Covariance in, Context context) {
    double[][] rows = trials.rows();
    Stage fresh = stage(in, ALL_TRIALS, true, new double[0]);
    try (GuardStep guard = new GuardStep(fresh, in.channels(), context)) {
      int passed = 0;
      double[] unused = new double[in.size()];
      for (double[] row : rows) {
        guard.apply(row, unused);
        passed += guard.findings().withheld().isEmpty() ? 1 : 0;
      }
      if (rows.length == 0) {
        return Values.EMPTY;
      } else if (2 * passed > rows.length) {
        return Values.EMPTY.with("reference", guard.reference());
      }
    }
    context.warn(
        "most training trials have many channels that are far louder or quieter than the rest;"
            + " taking that for this cap's usual state, but check the electrodes");
    // The last value is the log of the level.
    return Values.EMPTY.with("reference", Arrays.copyOf(Labels.mean(rows), in.size() + 1));
  }

  @Override
  public Fitted<Shape.Covariance> load(Values values, Shape.Covariance in, Context context) {
    double[] reference =
        values.entries().isEmpty() ? new double[0] : values.vector("reference", in.size() + 1);
    Stage stage = stage(in, MEMORY_TRIALS, false, reference);
    return new Fitted<>(in, () -> new GuardStep(stage, in.channels(), context)).exportedAs(stage);
  }

  private Stage stage(Shape.Covariance in, double memory, boolean anyScale, double[] reference) {
    int channels = in.channels().size();
    return GuardStages.guard(
        in.bands().size(),
        channels,
        spareChannels(channels),
        shrinkage,
        memory,
        anyScale,
        reference);
  }
}
