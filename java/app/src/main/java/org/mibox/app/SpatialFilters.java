package org.mibox.app;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mibox.graph.Model;
import org.mibox.graph.box.RateBox;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Values;
import org.mibox.graph.internal.ModelParts;
import org.mibox.graph.internal.scenario.Node;
import org.mibox.graph.internal.scenario.Port;

/** One set of a model's spatial filters, {@code [count][channels]}. */
record SpatialFilters(String name, List<String> channels, double[][] filters) {
  /** Those that act on the signal's own covariances, which no adaptive box has changed. */
  static List<SpatialFilters> of(Model model) {
    ModelParts parts = ModelParts.of(model);
    Set<String> fixed = new HashSet<>();
    List<SpatialFilters> found = new ArrayList<>();
    for (Node node : parts.plan().graph().flow()) {
      if (!node.definition().trainable()) {
        if (node.box() instanceof RateBox
            || node.definition().input() == Port.SIGNAL
            || fixed.containsAll(node.from())) {
          fixed.add(node.id());
        }
      } else if (fixed.contains(node.from().get(0))
          && parts.plan().shapes().get(node.from().get(0)) instanceof Shape.Covariance in) {
        collect(node, parts.values().part(node.id()), node.id(), in, found);
      }
    }
    return found;
  }

  private static void collect(
      Node node, Values values, String path, Shape.Covariance in, List<SpatialFilters> found) {
    values
        .entries()
        .forEach(
            (key, value) -> {
              if (value instanceof double[][] filters
                  && Set.of("csp", "itfe").contains(node.definition().name())) {
                Matcher band = Pattern.compile("band (\\d+)(.*)").matcher(key);
                found.add(
                    new SpatialFilters(
                        path
                            + " at "
                            + (band.matches()
                                ? in.bands().get(Integer.parseInt(band.group(1)) - 1)
                                    + ","
                                    + band.group(2)
                                : in.bands().get(0)),
                        in.channels(),
                        filters));
              } else if (value instanceof Values level) {
                node.inner().stream()
                    .flatMap(List::stream)
                    .filter(
                        inner ->
                            inner.definition().trainable()
                                && inner.from().equals(List.of(Node.INPUT)))
                    .forEach(
                        inner ->
                            collect(
                                inner,
                                level.part(inner.id()),
                                path + "." + key + "." + inner.id(),
                                in,
                                found));
              }
            });
  }
}
