package org.mibox.graph.internal.access;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.mibox.core.MiboxException;
import org.mibox.graph.internal.engine.InnerGraph;
import org.mibox.graph.internal.scenario.Graph;
import org.mibox.graph.internal.scenario.GraphReader;
import org.mibox.graph.internal.scenario.Node;
import org.mibox.internal.Text;
import org.mibox.internal.text.Item;
import org.mibox.internal.text.Json;
import org.mibox.internal.text.Yaml;

/**
 * The boxes of a draft that make one link's values. The rest of the draft may be unfinished.
 *
 * @param flow each after all that it reads; empty for the input
 * @param policies those up to the link
 * @param inner the ids that lead on to the link, within the last box
 */
record Upstream(List<Node> flow, List<Node> policies, List<String> inner) {
  /** What messages about the draft's boxes begin with. */
  static final String PLACE = "the canvas";

  /** Takes the path of the box that the link leaves. */
  static Upstream of(ScenarioDraft draft, List<String> link) {
    List<String> path = source(draft.boxes(), link);
    if (path.equals(List.of(Node.INPUT))) {
      return new Upstream(List.of(), List.of(), List.of());
    }
    Set<String> needed = new HashSet<>();
    collect(draft.boxes(), path.get(0), needed);
    List<ScenarioDraft.Part> parts =
        draft.boxes().stream().filter(part -> needed.contains(part.id())).toList();
    String yaml = new ScenarioDraft("", "", "", parts, Map.of()).write().yaml();
    Graph graph =
        new GraphReader(InnerGraph::new)
            .readFront(((Item.Mapping) Yaml.document(yaml, PLACE)).get("boxes").orElseThrow());
    return new Upstream(graph.flow(), graph.policies(), path.subList(1, path.size()));
  }

  /** The path, or for the input inside a box that of what this box reads. */
  private static List<String> source(List<ScenarioDraft.Part> parts, List<String> path) {
    if (path.isEmpty() || path.equals(List.of(Node.INPUT))) {
      return List.of(Node.INPUT);
    }
    ScenarioDraft.Part part = find(parts, path.get(0));
    if (part.from().isEmpty()) {
      throw new MiboxException("nothing is linked to the input of " + Text.quote(part.id()));
    } else if (path.size() == 1) {
      return path;
    }
    List<String> within =
        source(
            part.inner().values().stream().flatMap(List::stream).toList(),
            path.subList(1, path.size()));
    return within.equals(List.of(Node.INPUT))
        ? List.of(part.from().get(0))
        : Stream.concat(Stream.of(part.id()), within.stream()).toList();
  }

  private static ScenarioDraft.Part find(List<ScenarioDraft.Part> parts, String id) {
    return parts.stream()
        .filter(part -> part.id().equals(id))
        .findFirst()
        .orElseThrow(() -> new MiboxException("there is no box " + Text.quote(id)));
  }

  private static void collect(List<ScenarioDraft.Part> parts, String id, Set<String> needed) {
    if (!id.equals(Node.INPUT) && needed.add(id)) {
      source(parts, List.of(id));
      find(parts, id).from().forEach(source -> collect(parts, source, needed));
    }
  }

  /** The first box that must be trained, if any must. */
  Optional<Node> trainable() {
    return flow.stream().filter(node -> node.definition().trainable()).findFirst();
  }

  /** The box that the link leaves, or that holds it. There is none for the input. */
  Node last() {
    List<Node> nodes = policies.isEmpty() ? flow : policies;
    return nodes.get(nodes.size() - 1);
  }

  /** The box that the link leaves, however deep it lies. */
  Node innermost() {
    Node node = last();
    for (String id : inner) {
      node =
          node.inner().stream()
              .flatMap(List::stream)
              .filter(each -> each.id().equals(id))
              .findFirst()
              .orElseThrow(() -> new MiboxException("there is no box " + Text.quote(id)));
    }
    return node;
  }

  /** The first box that a model lacks, or has with other settings or links. */
  Optional<Node> unlike(Graph model) {
    for (Node node : flow) {
      if (model.flow().stream().noneMatch(other -> alike(node, other))) {
        return Optional.of(node);
      }
    }
    for (int i = 0; i < policies.size(); i++) {
      if (i >= model.policies().size() || !alike(policies.get(i), model.policies().get(i))) {
        return Optional.of(policies.get(i));
      }
    }
    return Optional.empty();
  }

  private static boolean alike(Node a, Node b) {
    return a.id().equals(b.id()) && a.from().equals(b.from()) && settings(a).equals(settings(b));
  }

  /** Without the links as written, which may lead through a source or a gate. */
  private static String settings(Node node) {
    Map<String, Object> settings = new TreeMap<>(node.written());
    settings.remove("from");
    return Json.line(settings);
  }
}
