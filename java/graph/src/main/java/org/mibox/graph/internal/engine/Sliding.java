package org.mibox.graph.internal.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Values;
import org.mibox.graph.internal.hints.BandSplitter;
import org.mibox.graph.internal.hints.CovarianceEstimator;
import org.mibox.graph.internal.hints.PowerReader;
import org.mibox.graph.internal.scenario.Node;

/**
 * A model made ready for windows that slide by {@code hop} samples.
 *
 * @param filters for each band, the spatial filters through which alone the model sees it; empty if
 *     it sees more. With them, the back takes what a {@link PowerCutter} gives.
 */
public record Sliding(long hop, Network back, List<List<double[]>> filters) {
  /** Takes the shortcut where it gives the same decisions. */
  public static Sliding of(Plan plan, Values values, long hop) {
    Scope scope =
        plan.scope()
            .notingTo(Notes.IGNORED)
            .withItemsPerTrial(2.0 * (plan.end() - plan.first()) / hop);
    return shortcut(plan, values, hop, scope)
        .orElseGet(
            () ->
                new Sliding(
                    hop, plan.back().load(values, plan.front().outputs(), scope), List.of()));
  }

  private static Optional<Sliding> shortcut(Plan plan, Values values, long hop, Scope scope) {
    if (!endsInPlainCovariances(plan)
        || !(plan.front().outputs().get(0) instanceof Shape.Covariance in)) {
      return Optional.empty();
    }
    List<List<double[]>> filters =
        in.bands().stream().<List<double[]>>map(band -> new ArrayList<>()).toList();
    PowerReader.Swap collect =
        (band, own) -> {
          Collections.addAll(filters.get(band), own);
          return own;
        };
    if (plan.back().swapFilters(values, in, scope, collect).isEmpty()
        || filters.contains(List.of())) {
      return Optional.empty();
    }
    int side = side(filters);
    int[] taken = new int[filters.size()];
    PowerReader.Swap select =
        (band, own) -> {
          double[][] units = new double[own.length][side];
          for (double[] unit : units) {
            unit[taken[band]++] = 1;
          }
          return units;
        };
    Shape sources =
        new Shape.Covariance(Shape.Features.numbered("source", side).names(), in.bands());
    return plan.back()
        .swapFilters(values, in, scope, select)
        .map(
            swapped ->
                new Sliding(hop, plan.back().load(swapped, List.of(sources), scope), filters));
  }

  /**
   * Whether the front ends in one chain of bands, epochs and their covariances, and has no gate.
   */
  private static boolean endsInPlainCovariances(Plan plan) {
    List<Node> items = plan.front().nodes();
    if (plan.cuts().size() != 1
        || plan.filters().isEmpty()
        || items.size() != 1
        || plan.front().outputs().size() != 1) {
      return false;
    }
    Plan.Filter last = plan.filters().get(plan.filters().size() - 1);
    return last.node().box() instanceof BandSplitter
        && last.in().bands().size() == 1
        && plan.cuts().get(0).node().from().equals(List.of(last.node().id()))
        && items.get(0).box() instanceof CovarianceEstimator estimator
        && estimator.isPlain();
  }

  /** The side of the matrices that the back then takes. */
  static int side(List<List<double[]>> filters) {
    return Math.max(2, filters.stream().mapToInt(List::size).max().orElseThrow());
  }
}
