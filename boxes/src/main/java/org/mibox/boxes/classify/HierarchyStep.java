package org.mibox.boxes.classify;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mibox.graph.box.Step;

/**
 * Weights each level's even-odds posterior by the priors on its two sides, and multiplies along the
 * path.
 */
final class HierarchyStep implements Step {
  private final List<Step> levels;
  private final int[] path;
  private final double[] priors;
  private final double[] laterPriors;
  private final double[] posterior = new double[2];

  /** Takes the classes and their priors in the order of the levels. */
  HierarchyStep(List<Step> levels, int[] path, double[] priors) {
    this.levels = levels;
    this.path = path;
    this.priors = priors;
    laterPriors =
        IntStream.range(0, priors.length)
            .mapToDouble(k -> Arrays.stream(priors).skip(k + 1L).sum())
            .toArray();
  }

  @Override
  public void apply(double[] in, double[] out) {
    double reached = 1;
    for (int k = 0; k < levels.size(); k++) {
      levels.get(k).apply(in, posterior);
      double here = posterior[0] * priors[k];
      double later = posterior[1] * laterPriors[k];
      out[path[k]] = reached * here / (here + later);
      reached *= later / (here + later);
    }
    out[path[levels.size()]] = reached;
  }

  @Override
  public void close() {
    levels.forEach(Step::close);
  }
}
