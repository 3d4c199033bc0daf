package org.mibox.boxes.select;

import org.mibox.core.select.DiscreteSelection;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Trials;

/**
 * Schiatti et al. 2016. Bins serve only the choice, so their edges come from the training trials
 * alone.
 */
@BoxType(
    name = "cmi-select",
    help =
        "Adds features by conditional mutual information, until one adds no more than its"
            + " permutations")
public record CmiSelectBox(
    @Setting(
            help = Selector.COUNT + ", at most: the joint histogram thins out",
            initial = "7",
            min = 1,
            max = 64)
        int count,
    @Setting(help = "of equal width, for each feature", initial = "4", min = 2, max = 256) int bins,
    @Setting(help = "in the test that stops it", initial = "100", min = 20, max = 100000)
        int permutations)
    implements Selector {
  @Override
  public int[] select(Trials trials, Shape.Features in, Context context) {
    return DiscreteSelection.conditional(
        trials.rows(), trials.labels(), bins, permutations, count, context.seed());
  }
}
