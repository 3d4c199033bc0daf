package org.mibox.boxes.select;

import org.mibox.core.select.DiscreteSelection;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Trials;

/** A baseline of Özdenizci and Erdoğmuş 2019. */
@BoxType(name = "mrmr-select", help = "Keeps features of least redundancy and most relevance")
public record MrmrSelectBox(@Setting(help = Selector.COUNT, initial = "6", min = 1) int count)
    implements Selector {
  @Override
  public int[] select(Trials trials, Shape.Features in, Context context) {
    return DiscreteSelection.mrmr(trials.rows(), trials.labels(), count);
  }
}
