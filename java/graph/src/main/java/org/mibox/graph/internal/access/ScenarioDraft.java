package org.mibox.graph.internal.access;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.stream.Stream;
import org.mibox.core.MiboxException;
import org.mibox.graph.internal.scenario.BoxDefinition;
import org.mibox.graph.internal.scenario.Catalog;
import org.mibox.graph.internal.scenario.Node;
import org.mibox.internal.Text;
import org.mibox.internal.text.Item;
import org.mibox.internal.text.PlacedException;
import org.mibox.internal.text.Yaml;
import org.mibox.internal.text.YamlText;

/**
 * A scenario as an editor holds it: perhaps unfinished, with each setting as the text that a person
 * would type, and with its comments.
 *
 * @param note the comments that belong to no box
 * @param places on the canvas, by the ids of a box's path with dots between them
 */
public record ScenarioDraft(
    String name, String description, String note, List<Part> boxes, Map<String, Point> places) {
  /**
   * A box.
   *
   * @param inner the boxes of each setting that holds some
   */
  public record Part(
      String id,
      String type,
      List<String> from,
      String note,
      Map<String, String> settings,
      Map<String, List<Part>> inner) {}

  /** What is wrong with the box at this path of ids; with the whole scenario if that is empty. */
  public record Problem(List<String> path, String message) {}

  /** A place on the canvas, in its pixels. */
  public record Point(int x, int y) {
    /** The nearest one. */
    public static Point near(double x, double y) {
      return new Point((int) Math.rint(x), (int) Math.rint(y));
    }
  }

  /** Takes any YAML that has a scenario's outline. */
  public static ScenarioDraft read(String yaml, String place) {
    if (!(Yaml.document(yaml, place) instanceof Item.Mapping document)
        || document.get("boxes").isEmpty()) {
      throw new MiboxException(place + ": it has no \"boxes\", so it is no scenario");
    }
    document.allowOnly(List.of("version", "name", "description", "boxes"), "", "key");
    if (!text(document, "version").matches("|1(\\.0*)?")) {
      throw new MiboxException(place + ": this mibox reads version 1; update it");
    }
    NavigableMap<Integer, String> comments = YamlText.comments(yaml);
    Map<String, Point> places = DraftPlaces.take(comments);
    Item.Entry boxes =
        document.entries().stream().filter(entry -> entry.is("boxes")).findFirst().orElseThrow();
    String head = take(comments, line(boxes.key()));
    List<Part> parts = parts(boxes.value(), comments);
    return new ScenarioDraft(
        text(document, "name"),
        text(document, "description"),
        (head + "\n" + take(comments, Integer.MAX_VALUE)).strip(),
        parts,
        places);
  }

  private static String text(Item.Mapping mapping, String key) {
    return mapping
        .get(key)
        .map(
            item ->
                item instanceof Item.Scalar scalar ? scalar.text().strip() : YamlText.flow(item))
        .orElse("");
  }

  private static int line(Item item) {
    return Integer.parseInt(item.place().substring(item.place().lastIndexOf(':') + 1));
  }

  private static int lastLine(Item item) {
    Stream<Item> held =
        item instanceof Item.Sequence list
            ? list.items().stream()
            : item instanceof Item.Mapping mapping
                ? mapping.entries().stream().map(Item.Entry::value)
                : Stream.empty();
    return held.mapToInt(ScenarioDraft::lastLine).reduce(line(item), Math::max);
  }

  /** Removes the comments up to a line. */
  private static String take(NavigableMap<Integer, String> comments, int line) {
    Map<Integer, String> taken = comments.headMap(line, true);
    String text = String.join("\n", taken.values());
    taken.clear();
    return text;
  }

  private static List<Part> parts(Item boxes, NavigableMap<Integer, String> comments) {
    if (!(boxes instanceof Item.Mapping mapping)) {
      throw boxes.fault("\"boxes\" holds " + boxes.shown() + "; give each box an indented line");
    }
    List<String> ids =
        Stream.concat(
                Stream.of(Node.INPUT), mapping.entries().stream().map(entry -> entry.key().text()))
            .toList();
    List<Part> parts = new ArrayList<>();
    for (Item.Entry entry : mapping.entries()) {
      if (!(entry.value() instanceof Item.Mapping given)) {
        throw entry.key().fault("box " + Text.quote(entry.key().text()) + ": it has no type");
      }
      List<String> from =
          given
              .get("from")
              .map(item -> item instanceof Item.Sequence list ? list.items() : List.of(item))
              .map(
                  items ->
                      items.stream()
                          .map(item -> item instanceof Item.Scalar scalar ? scalar.text() : "")
                          .map(
                              id ->
                                  ids.stream().filter(id::equalsIgnoreCase).findFirst().orElse(id))
                          .toList())
              .orElse(List.of(ids.get(parts.size())));
      parts.add(part(entry.key(), given, from, comments));
    }
    return parts;
  }

  private static Part part(
      Item.Scalar id,
      Item.Mapping given,
      List<String> from,
      NavigableMap<Integer, String> comments) {
    BoxDefinition definition =
        PlacedException.at(id.place(), () -> Catalog.installed().get(text(given, "type")));
    Map<String, String> settings = new LinkedHashMap<>();
    int lastLine = line(id);
    for (Item.Entry entry : given.entries()) {
      Optional<BoxDefinition.Declared> declared =
          definition.settings().stream().filter(setting -> entry.is(setting.name())).findFirst();
      boolean holdsBoxes = declared.filter(setting -> setting.type().isEmpty()).isPresent();
      lastLine = Math.max(lastLine, holdsBoxes ? line(entry.key()) : lastLine(entry.value()));
      if (declared.isEmpty() && !entry.is("type") && !entry.is("from")) {
        // A misspelt setting is kept, so that it can be mended on its box.
        settings.put(entry.key().text(), YamlText.flow(entry.value()));
      }
    }
    String note = take(comments, lastLine);
    Map<String, List<Part>> inner = new LinkedHashMap<>();
    for (BoxDefinition.Declared setting : definition.settings()) {
      Optional<Item> value = given.get(setting.name());
      if (setting.type().isEmpty()) {
        inner.put(setting.name(), value.map(held -> parts(held, comments)).orElse(List.of()));
      } else if (value.isPresent()) {
        settings.put(setting.name(), text(given, setting.name()));
      }
    }
    return new Part(id.text(), definition.name(), from, note, settings, inner);
  }

  /** Writes it in the style of the bundled scenarios, and checks it. */
  public WrittenDraft write() {
    return new DraftWriter(this).written();
  }
}
