package org.mibox.boxes.policy;

import java.util.Arrays;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.PolicyBox;
import org.mibox.graph.box.Setting;

/** An exponential average, which starts from even odds. */
@BoxType(name = "smooth", help = "Averages sliding decisions over time; at cues it does nothing")
public record SmoothBox(
    @Setting(help = "the time constant", unit = "s", initial = "0.5", min = 0.001, max = 600)
        double time)
    implements PolicyBox {
  @Override
  public Policy open(int classes, double step) {
    double keep = step > 0 ? Math.exp(-step / time) : 0;
    double[] average = new double[classes];
    Arrays.fill(average, 1.0 / classes);
    return (probabilities, decided) -> {
      for (int c = 0; c < classes; c++) {
        average[c] = keep * average[c] + (1 - keep) * probabilities[c];
        probabilities[c] = average[c];
      }
      return decided;
    };
  }
}
