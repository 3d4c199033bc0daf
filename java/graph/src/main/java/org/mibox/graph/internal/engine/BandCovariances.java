package org.mibox.graph.internal.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mibox.core.Stage;
import org.mibox.core.internal.stage.Operation;
import org.mibox.core.internal.stage.StageGraph;

/** One chain of a band-pass, epochs and their covariances, for which running sums can stand in. */
record BandCovariances(Operation bank, Operation covariance) {
  /** MIBOX_SHRINK_LEDOIT_WOLF. */
  private static final double LEDOIT_WOLF = -1;

  /** Whether its shrinkage is estimated from each sample, and not from the sums. */
  static boolean needsSamples(Operation covariance) {
    return covariance.field("shrinkage")[0] == LEDOIT_WOLF;
  }

  /** Empty unless the plan's preprocessing ends so. */
  static Optional<BandCovariances> of(Plan plan) {
    Network preprocessing = plan.preprocessing();
    if (plan.cuts().size() != 1
        || plan.filters().isEmpty()
        || !plan.graph().gates().isEmpty()
        || preprocessing.nodes().size() != 1
        || !plan.estimatorInputs().equals(List.of(preprocessing.nodes().get(0).id()))) {
      return Optional.empty();
    }
    Plan.Filter last = plan.filters().get(plan.filters().size() - 1);
    Optional<Operation> covariance = only(preprocessing.boxes().get(0).stage());
    boolean plain =
        covariance.isPresent()
            && covariance.get().kind().equals("covariance")
            && covariance.get().field("channels")[0] == last.in().size()
            && plan.cuts().get(0).node().from().equals(List.of(last.node().id()));
    return plain
        ? only(plan.stage(last))
            .filter(BandCovariances::blocksOffsets)
            .map(bank -> new BandCovariances(bank, covariance.get()))
        : Optional.empty();
  }

  private static Optional<Operation> only(Optional<? extends Stage> stage) {
    if (stage.isEmpty() || StageGraph.of(stage.get()).nodes().size() != 1) {
      return Optional.empty();
    }
    Operation operation = StageGraph.of(stage.get()).nodes().get(0).operation();
    return operation.inputs() == stage.get().inputs()
            && operation.outputs() == stage.get().outputs()
        ? Optional.of(operation)
        : Optional.empty();
  }

  /** Running sums would lose their digits to a large mean. */
  private static boolean blocksOffsets(Operation bank) {
    boolean iir = bank.kind().equals("iir");
    boolean blocks = iir || bank.kind().equals("fir");
    for (int band = 0; blocks && band < bank.outputs() / bank.inputs(); band++) {
      double[] own = coefficients(bank, band);
      double gain = iir ? 1 : 0;
      for (int i = 0; i < own.length; i += iir ? 6 : 1) {
        gain =
            iir
                ? gain * (own[i] + own[i + 1] + own[i + 2]) / (own[i + 3] + own[i + 4] + own[i + 5])
                : gain + own[i];
      }
      blocks = Math.abs(gain) < 0.5;
    }
    return blocks;
  }

  static double[] coefficients(Operation bank, int band) {
    double[] all = bank.field("coefficients");
    int each = all.length / (bank.outputs() / bank.inputs());
    return Arrays.copyOfRange(all, band * each, (band + 1) * each);
  }
}
