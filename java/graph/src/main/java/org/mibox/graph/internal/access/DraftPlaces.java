package org.mibox.graph.internal.access;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.mibox.core.MiboxException;
import org.mibox.internal.text.Item;
import org.mibox.internal.text.Ranges;
import org.mibox.internal.text.Yaml;
import org.mibox.internal.text.YamlText;

/** The boxes' places on the canvas, as one comment, which no command or model ever sees. */
final class DraftPlaces {
  private static final String MARK = "designer-places: ";

  private DraftPlaces() {}

  /** Empty if there are none. */
  static String comment(Map<String, ScenarioDraft.Point> places) {
    return places.isEmpty()
        ? ""
        : places.entrySet().stream()
            .map(place -> YamlText.scalar(place.getKey()) + ": " + pair(place.getValue()))
            .collect(joining(", ", MARK + "{", "}"));
  }

  private static String pair(ScenarioDraft.Point point) {
    return "[" + point.x() + ", " + point.y() + "]";
  }

  /** Removes them from the comments, wherever an editor has left them. The last one counts. */
  static Map<String, ScenarioDraft.Point> take(Map<Integer, String> comments) {
    Map<String, ScenarioDraft.Point> places = new LinkedHashMap<>();
    comments
        .values()
        .removeIf(
            comment -> {
              Optional<Item.Mapping> found = read(comment);
              found.ifPresent(mapping -> mapping.entries().forEach(entry -> add(entry, places)));
              return found.isPresent();
            });
    return places;
  }

  private static void add(Item.Entry entry, Map<String, ScenarioDraft.Point> places) {
    Ranges.read(entry.value(), "")
        .map(pair -> ScenarioDraft.Point.near(pair.from(), pair.to()))
        .ifPresent(point -> places.put(entry.key().text(), point));
  }

  /** A damaged one stays an ordinary comment. */
  private static Optional<Item.Mapping> read(String comment) {
    try {
      return comment.startsWith(MARK)
              && Yaml.value(comment.substring(MARK.length()), MARK) instanceof Item.Mapping places
          ? Optional.of(places)
          : Optional.empty();
    } catch (MiboxException damaged) {
      return Optional.empty();
    }
  }
}
