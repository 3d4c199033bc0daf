package org.mibox.boxes.policy;

import org.mibox.core.internal.Labels;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.PolicyBox;
import org.mibox.graph.box.Setting;

/** After a {@code threshold}, the class must stay above that too. */
@BoxType(
    name = "dwell",
    help =
        "Withholds sliding decisions until one class has led without a break; at cues it does"
            + " nothing")
public record DwellBox(
    @Setting(help = "for which it must lead", unit = "s", initial = "0.5", min = 0, max = 600)
        double time)
    implements PolicyBox {
  @Override
  public Policy open(int classes, double step) {
    long needed = step > 0 ? (long) Math.ceil(time / step - 1e-9) : 0;
    return new Policy() {
      private int leader = -1;
      private long steps;

      @Override
      public boolean apply(double[] probabilities, boolean decided) {
        int best = decided ? Labels.largest(probabilities) : -1;
        steps = best == leader ? steps + 1 : 0;
        leader = best;
        return decided && steps >= needed;
      }
    };
  }
}
