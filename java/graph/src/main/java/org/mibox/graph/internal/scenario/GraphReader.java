package org.mibox.graph.internal.scenario;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mibox.graph.box.Box;
import org.mibox.graph.box.Subgraph;
import org.mibox.internal.Text;
import org.mibox.internal.text.Item;
import org.mibox.internal.text.PlacedException;
import org.mibox.internal.text.Suggestions;
import org.mibox.internal.text.Yaml;

/** Turns the {@code boxes} of a scenario into nodes, each after all that it reads. */
public final class GraphReader {
  private static final int MAX_BOXES = 1000;

  private final Catalog catalog = Catalog.installed();
  private final Function<List<Node>, Subgraph> subgraphs;

  /** Takes what makes the boxes inside a box runnable. */
  public GraphReader(Function<List<Node>, Subgraph> subgraphs) {
    this.subgraphs = subgraphs;
  }

  /** Reads a whole scenario's boxes, which lead from a signal to a decision. */
  public Graph read(Item boxes) {
    List<Node> nodes = nodes(boxes);
    Links.checkTypes(nodes, Port.SIGNAL);
    Graph graph = Graph.of(nodes);
    Node last = graph.flow().isEmpty() ? nodes.get(0) : graph.flow().get(graph.flow().size() - 1);
    if (!Port.DECISION.takes(last.definition().output())) {
      List<String> missing = UsualBoxes.between(last.definition().output(), Port.DECISION);
      throw last.fault(
          "the scenario ends in "
              + last.definition().output()
              + ", not in a decision; add "
              + (missing.isEmpty() ? "a classifier" : "boxes such as " + Text.list(missing)));
    }
    Links.checkRateBox(graph.flow());
    return graph;
  }

  /** Reads the first boxes of a scenario, which may end in anything. */
  public Graph readFront(Item boxes) {
    List<Node> nodes = nodes(boxes);
    Links.checkTypes(nodes, Port.SIGNAL);
    Graph graph = Graph.of(nodes);
    Links.checkRateBox(graph.flow());
    return graph;
  }

  /** One box that stands alone, such as that of a URL, which is also its place. */
  Node single(String id, Item settings, String place) {
    return node(
        new Item.Entry(new Item.Scalar(place, id), settings), Node.INPUT, List.of(Node.INPUT), "");
  }

  /** One box with no scenario around it, to be tested. */
  public Node alone(String id, Item settings) {
    Node node = single(id, settings, "box " + Text.quote(id));
    node.inner().forEach(inner -> Links.checkTypes(inner, Port.ANY));
    return node;
  }

  /** The nodes as a model stores them. */
  public static Map<String, Object> written(List<Node> nodes) {
    Map<String, Object> boxes = new LinkedHashMap<>();
    nodes.forEach(node -> boxes.put(node.id(), node.written()));
    return boxes;
  }

  private List<Node> nodes(Item boxes) {
    if (!(boxes instanceof Item.Mapping mapping) || mapping.entries().isEmpty()) {
      throw boxes.fault(
          "\"boxes\" holds "
              + (boxes instanceof Item.Mapping ? "nothing" : boxes.shown())
              + "; give each box an indented line such as  "
              + UsualBoxes.line(Port.COVARIANCE));
    }
    if (mapping.entries().size() > MAX_BOXES) {
      throw boxes.fault("over " + MAX_BOXES + " boxes is past the limit; simplify the scenario");
    }
    List<String> ids =
        Stream.concat(
                Stream.of(Node.INPUT), mapping.entries().stream().map(entry -> entry.key().text()))
            .toList();
    List<Node> nodes = new ArrayList<>();
    for (Item.Entry entry : mapping.entries()) {
      nodes.add(
          node(entry, ids.get(nodes.size()), ids, "box " + Text.quote(entry.key().text()) + ": "));
    }
    return Links.sort(nodes);
  }

  private Node node(Item.Entry entry, String above, List<String> ids, String prefix) {
    String id = entry.key().text();
    if (entry.is(Node.INPUT) || id.isBlank() || id.matches("(?s).*[.=].*")) {
      throw entry
          .key()
          .fault(prefix + "a name cannot be empty or \"input\", or hold . or =; rename the box");
    }
    if (!(entry.value() instanceof Item.Mapping given)
        || !(given.get("type").orElse(null) instanceof Item.Scalar type)) {
      throw entry
          .key()
          .fault(
              prefix
                  + "it has no type; write  "
                  + id
                  + ": {type: ...}, with a type from \"mibox boxes\"");
    }
    BoxDefinition definition =
        PlacedException.at(
            type.place() + ": box " + Text.quote(id), () -> catalog.get(type.text()));
    given.allowOnly(
        Stream.concat(
                definition.settings().stream().map(BoxDefinition.Declared::name),
                Stream.of("type", "from"))
            .toList(),
        prefix,
        "setting");
    List<String> from =
        given.get("from").map(item -> sources(item, prefix, ids)).orElse(List.of(above));
    Map<String, Object> written = new LinkedHashMap<>();
    written.put("type", definition.name());
    written.put("from", from);
    List<Object> values = new ArrayList<>();
    List<List<Node>> inner = new ArrayList<>();
    for (BoxDefinition.Declared setting : definition.settings()) {
      Item item = given.get(setting.name()).orElseGet(() -> initial(setting, entry.key(), prefix));
      if (setting.type().isPresent()) {
        Object value = value(setting.type().get(), item, prefix + Text.quote(setting.name()));
        values.add(value);
        written.put(setting.name(), setting.type().get().writer().apply(value));
      } else {
        List<Node> held = nodes(item);
        inner.add(held);
        values.add(subgraphs.apply(held));
        written.put(setting.name(), written(held));
      }
    }
    String place = entry.key().place() + (prefix.isEmpty() ? "" : ": box " + Text.quote(id));
    return new Node(id, place, definition, create(definition, values, place), from, inner, written);
  }

  private static Box create(BoxDefinition definition, List<Object> values, String place) {
    try {
      return new PluginEndpoints(place, definition.plugin()).guard(definition.create(values));
    } catch (RuntimeException | Error e) {
      throw Faults.explain(place, definition.plugin(), e);
    }
  }

  private static Item initial(BoxDefinition.Declared setting, Item box, String prefix) {
    String text =
        setting
            .initial()
            .orElseThrow(
                () ->
                    box.fault(
                        prefix
                            + "the setting "
                            + Text.quote(setting.name())
                            + " is missing; give it "
                            + setting.values()));
    return Yaml.value(text, box.place());
  }

  private static Object value(SettingType type, Item item, String setting) {
    try {
      return type.reader().apply(item);
    } catch (IllegalArgumentException e) {
      throw item.fault(setting + " must be " + type.name() + ", not " + e.getMessage());
    }
  }

  private static List<String> sources(Item from, String prefix, List<String> ids) {
    List<Item> items =
        from instanceof Item.Sequence sequence && !sequence.items().isEmpty()
            ? sequence.items()
            : List.of(from);
    List<String> sources = new ArrayList<>();
    for (Item item : items) {
      String name = item instanceof Item.Scalar scalar ? scalar.text() : "";
      sources.add(
          ids.stream()
              .filter(name::equalsIgnoreCase)
              .findFirst()
              .orElseThrow(
                  () ->
                      item.fault(
                          prefix
                              + "\"from\" is "
                              + item.shown()
                              + ", which is no box here; "
                              + Suggestions.offer(name, ids))));
    }
    return sources;
  }
}
