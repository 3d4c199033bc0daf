package org.mibox.graph.internal.scenario;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mibox.graph.box.GateBox;
import org.mibox.graph.box.RateBox;
import org.mibox.graph.box.SinkBox;

/** Checks how boxes are wired: no cycle, one end, and types that match. */
final class Links {
  private Links() {}

  /** Orders the nodes so that each follows what it reads; the one that nothing reads is last. */
  static List<Node> sort(List<Node> nodes) {
    Map<String, Node> byId = new HashMap<>();
    nodes.forEach(node -> byId.put(node.id(), node));
    Map<String, Node> sorted = new LinkedHashMap<>();
    nodes.forEach(node -> visit(node, byId, new ArrayList<>(), sorted));
    // Sinks and gates may hang off the side, and what only they read is still an end.
    Predicate<Node> beside = node -> node.box() instanceof SinkBox || node.box() instanceof GateBox;
    Set<String> read = new HashSet<>();
    Set<String> watched = new HashSet<>();
    List<Node> backwards = new ArrayList<>(sorted.values());
    Collections.reverse(backwards);
    backwards.forEach(
        node ->
            (beside.test(node) && !read.contains(node.id())
                    ? (node.box() instanceof GateBox ? watched : new HashSet<String>())
                    : read)
                .addAll(node.from()));
    List<Node> ends =
        nodes.stream()
            .filter(
                node ->
                    !read.contains(node.id()) && !watched.contains(node.id()) && !beside.test(node))
            .toList();
    if (ends.size() > 1) {
      throw ends.get(0)
          .fault(
              "nothing reads it, and only one box can be the end; remove it, or name it in a"
                  + " \"from\"");
    }
    // The end and all that leads to it come after any branch that only feeds a gate.
    Map<String, Node> ordered = new LinkedHashMap<>();
    Stream.concat(
            nodes.stream().filter(node -> node.box() instanceof GateBox), sorted.values().stream())
        .forEach(node -> visit(node, byId, new ArrayList<>(), ordered));
    return List.copyOf(ordered.values());
  }

  private static void visit(
      Node node, Map<String, Node> byId, List<String> path, Map<String, Node> sorted) {
    if (sorted.containsKey(node.id())) {
      return;
    }
    int seen = path.indexOf(node.id());
    path.add(node.id());
    if (seen >= 0) {
      throw node.fault(
          "the links form a cycle ("
              + String.join(" reads ", path.subList(seen, path.size()))
              + "); change a \"from\"");
    }
    node.from().stream()
        .filter(byId::containsKey)
        .forEach(id -> visit(requireNonNull(byId.get(id)), byId, path, sorted));
    path.remove(path.size() - 1);
    sorted.put(node.id(), node);
  }

  static void checkRateBox(List<Node> flow) {
    for (Node node : flow) {
      if (node.box() instanceof RateBox
          && flow.stream()
              .anyMatch(other -> other.from().contains(Node.INPUT) != other.equals(node))) {
        throw node.fault(
            node.definition().name()
                + " must be the one box that reads the input; move it to the top");
      }
    }
  }

  static void checkTypes(List<Node> sorted, Port input) {
    Map<String, Port> outputs = new HashMap<>(Map.of(Node.INPUT, input));
    for (Node node : sorted) {
      BoxDefinition definition = node.definition();
      if (node.from().size() > 1 && !definition.joins()) {
        throw node.fault(
            definition.name()
                + " takes one link, not "
                + node.from().size()
                + "; join them first with concatenate or vote");
      }
      if (input != Port.SIGNAL && definition.input() == Port.SIGNAL) {
        throw node.fault(
            definition.name()
                + " works on the running signal, so it cannot be inside another box; move it out");
      }
      if (input != Port.SIGNAL && Graph.passesOn(node)) {
        throw node.fault(
            definition.name()
                + " serves the whole scenario, so it cannot be inside another box; move it out");
      }
      for (String source : node.from()) {
        Port given = requireNonNull(outputs.get(source));
        if (!definition.input().takes(given)) {
          throw node.mismatch(source, given);
        }
      }
      // A box that takes anything hands it to the boxes inside.
      Port handedOn =
          definition.input() == Port.ANY
              ? requireNonNull(outputs.get(node.from().get(0)))
              : Port.ANY;
      node.inner().forEach(inner -> checkTypes(inner, handedOn));
      outputs.put(node.id(), definition.output());
    }
  }
}
