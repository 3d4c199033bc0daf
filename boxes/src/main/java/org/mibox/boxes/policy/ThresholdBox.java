package org.mibox.boxes.policy;

import org.mibox.core.internal.Labels;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.PolicyBox;
import org.mibox.graph.box.Setting;

/** In a score, a withheld decision counts as wrong. */
@BoxType(name = "threshold", help = "Withholds a decision unless its class is probable enough")
public record ThresholdBox(
    @Setting(help = "that the best class must reach", initial = "0.7", min = 0, max = 1)
        double probability)
    implements PolicyBox {
  @Override
  public Policy open(int classes, double step) {
    return (probabilities, decided) ->
        decided && probabilities[Labels.largest(probabilities)] >= probability;
  }
}
