package org.mibox.boxes.features;

import org.mibox.core.internal.stage.ClassicStages;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Fitted;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Trainable;
import org.mibox.graph.box.Trials;
import org.mibox.graph.box.Values;
import org.mibox.internal.Text;

/**
 * It has nothing to fit. It is trainable so that it runs within each fold, where no test window can
 * enter a training window's mean.
 */
@BoxType(
    name = "window-average",
    help = "Averages features over the latest windows, as OpenViBE's moving Epoch Average does")
public record WindowAverageBox(
    @Setting(help = "the windows, this one included", initial = "4", min = 1, max = 1000) int count)
    implements Trainable<Shape.Features, Shape.Features> {
  @Override
  public Shape.Features prepare(Shape.Features in, Context context) {
    return in;
  }

  @Override
  public boolean needsTrials() {
    return false;
  }

  @Override
  public Values fit(Trials trials, Shape.Features in, Context context) {
    if (trials.rows().length > 0 && count > context.itemsPerTrial()) {
      context.warn(
          "a trial has only "
              + Text.count(Math.round(context.itemsPerTrial()), "window")
              + ", so at cues every mean holds earlier trials; cut more with the epoch's length"
              + " and step");
    }
    return Values.EMPTY;
  }

  @Override
  public Fitted<Shape.Features> load(Values values, Shape.Features in, Context context) {
    return Fitted.of(in, ClassicStages.recentMean(in.size(), count), context);
  }
}
