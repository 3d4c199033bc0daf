package org.mibox.graph.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Values;
import org.mibox.graph.internal.engine.Plan;
import org.mibox.graph.internal.scenario.Node;

/**
 * One set of a model's spatial filters, {@code [count][channels]}.
 *
 * @param path of their box
 * @param where their band, and their class if each has its own
 * @param link the id of the box whose covariances they act on
 * @param band among those
 */
public record SpatialFilters(
    String path, String where, String link, int band, List<String> channels, double[][] filters) {
  private static final Pattern BAND = Pattern.compile("band (\\d+)( class 1$)?(.*)");

  /** What tells it from the model's other sets. */
  public String name() {
    return path + " at " + where;
  }

  /** Those that act on the signal's own covariances, which no adaptive box has changed. */
  public static List<SpatialFilters> of(Plan plan, Values values) {
    List<SpatialFilters> found = new ArrayList<>();
    for (Node node : plan.graph().flow()) {
      String link = node.from().get(0);
      if (node.definition().trainable()
          && plan.frontier().contains(link)
          && plan.shapes().get(link) instanceof Shape.Covariance in) {
        new Search(link, in, found).visit(node, values.part(node.id()), node.id());
      }
    }
    return found;
  }

  private record Search(String link, Shape.Covariance in, List<SpatialFilters> found) {
    void visit(Node node, Values values, String path) {
      values
          .entries()
          .forEach(
              (key, value) -> {
                if (value instanceof double[][] filters
                    && Set.of("csp", "itfe").contains(node.definition().name())) {
                  Matcher parts = BAND.matcher(key);
                  int band = parts.matches() ? Integer.parseInt(parts.group(1)) - 1 : 0;
                  found.add(
                      new SpatialFilters(
                          path,
                          in.bands().get(band) + (parts.matches() ? parts.group(3) : ""),
                          link,
                          band,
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
                              visit(
                                  inner,
                                  level.part(inner.id()),
                                  path + "." + key + "." + inner.id()));
                }
              });
    }
  }
}
