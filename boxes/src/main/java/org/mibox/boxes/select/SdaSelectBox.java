package org.mibox.boxes.select;

import org.mibox.core.select.Stepwise;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Trials;

/** A baseline of Özdenizci and Erdoğmuş 2019. */
@BoxType(name = "sda-select", help = "Keeps features by stepwise discriminant analysis (SWLDA)")
public record SdaSelectBox(
    @Setting(help = Selector.COUNT + ", at most", initial = "6", min = 1) int count,
    @Setting(help = "at which a feature enters and leaves", initial = "0.05", min = 0, max = 1)
        double significance)
    implements Selector {
  @Override
  public int[] select(Trials trials, Shape.Features in, Context context) {
    return Stepwise.select(trials.rows(), trials.labels(), significance, count);
  }
}
