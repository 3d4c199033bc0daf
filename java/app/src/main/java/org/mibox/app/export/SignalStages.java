package org.mibox.app.export;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.mibox.app.export.Stages.Data;
import org.mibox.app.export.Stages.Kind;
import org.mibox.app.export.Stages.Span;
import org.mibox.app.export.Stages.Term;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.SignalBox;
import org.mibox.graph.box.SignalStep;
import org.mibox.graph.internal.engine.Plan;
import org.mibox.graph.internal.hints.LinearFilter;
import org.mibox.graph.internal.scenario.Node;

/** Translates the boxes on the running signal. */
final class SignalStages {
  private SignalStages() {}

  static Span add(Stages stages, Node node, Span in, Plan plan) {
    Shape.Signal signal = (Shape.Signal) requireNonNull(plan.shapes().get(node.from().get(0)));
    int outSize = requireNonNull(plan.shapes().get(node.id())).size();
    if (node.box() instanceof LinearFilter filter) {
      double[][] bands = filter.coefficients(signal.rate());
      return stages.add(
          filter.isFir() ? Kind.FIR : Kind.IIR,
          in,
          outSize,
          Data.of(bands.length, bands[0].length / (filter.isFir() ? 1 : 6), bands));
    } else if (!Set.of("channel-select", "re-reference").contains(node.definition().name())) {
      throw CProject.refusal(node);
    }
    // These only mix a sample's channels, so each channel alone shows its weights.
    List<Term> terms = new ArrayList<>();
    try (SignalStep step = ((SignalBox) node.box()).open(signal, plan.scope())) {
      for (int from = 0; from < in.size(); from++) {
        double[] unit = new double[in.size()];
        double[] weights = new double[outSize];
        unit[from] = 1;
        step.process(unit, 1, weights);
        for (int to = 0; to < outSize; to++) {
          terms.add(new Term(to, from, weights[to]));
        }
      }
    }
    return stages.sum(in, outSize, terms.stream());
  }
}
