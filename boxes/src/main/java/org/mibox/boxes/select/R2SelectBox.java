package org.mibox.boxes.select;

import java.util.Arrays;
import org.mibox.core.select.Relevance;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Trials;
import org.mibox.internal.Labels;

/** A baseline of Özdenizci and Erdoğmuş 2019. */
@BoxType(
    name = "r2-select",
    help = "Keeps the features that correlate most with the class (r², r-squared)")
public record R2SelectBox(@Setting(help = Selector.COUNT, initial = "6", min = 1) int count)
    implements Selector {
  @Override
  public int[] select(Trials trials, Shape.Features in, Context context) {
    return Arrays.stream(Labels.bestFirst(Relevance.rSquared(trials.rows(), trials.labels())))
        .limit(count)
        .toArray();
  }
}
