package org.mibox.app.designer;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.mibox.app.designer.watch.LinkWatch;
import org.mibox.core.MiboxException;
import org.mibox.graph.internal.access.ScenarioDraft;
import org.mibox.internal.Text;

/** The JSON object that the page sent. A key that is missing reads as empty. */
record Request(Map<?, ?> fields) {
  static final int MOST_BYTES = 4 << 20;

  static Request of(@Nullable Object json) {
    return new Request(json instanceof Map<?, ?> map ? map : Map.of());
  }

  String text(String key) {
    return Objects.toString(fields.get(key), "");
  }

  double number(String key) {
    if (fields.get(key) instanceof Number number) {
      return number.doubleValue();
    }
    throw new MiboxException(Text.quote(key) + " must be a number");
  }

  List<String> texts(String key) {
    return list(key).stream().map(String::valueOf).toList();
  }

  Map<String, String> textsByKey(String key) {
    return object(key).each(Request::text);
  }

  private List<?> list(String key) {
    return fields.get(key) instanceof List<?> list ? list : List.of();
  }

  private Request object(String key) {
    return of(fields.get(key));
  }

  private <T> Map<String, T> each(BiFunction<Request, String, T> read) {
    Map<String, T> all = new LinkedHashMap<>();
    fields.keySet().forEach(key -> all.put(key.toString(), read.apply(this, key.toString())));
    return all;
  }

  ScenarioDraft draft() {
    Request draft = object("draft");
    Map<String, ScenarioDraft.Point> places = new LinkedHashMap<>();
    draft.addPlaces(draft.list("boxes"), "", places);
    return new ScenarioDraft(
        draft.text("name"),
        draft.text("description"),
        draft.text("note"),
        draft.parts("boxes"),
        places);
  }

  /** Of a graph that this draft or box holds. */
  private void addPlaces(List<?> boxes, String prefix, Map<String, ScenarioDraft.Point> places) {
    object("origin").point().ifPresent(point -> places.put(prefix + Drafts.INPUT, point));
    for (Object json : boxes) {
      Request box = of(json);
      String path = prefix + box.text("id");
      box.object("at").point().ifPresent(point -> places.put(path, point));
      box.object("inner")
          .each(Request::list)
          .values()
          .forEach(held -> box.addPlaces(held, path + ".", places));
    }
  }

  private Optional<ScenarioDraft.Point> point() {
    return fields.get("x") instanceof Number x && fields.get("y") instanceof Number y
        ? Optional.of(ScenarioDraft.Point.near(x.doubleValue(), y.doubleValue()))
        : Optional.empty();
  }

  LinkWatch.Query watched() {
    return new LinkWatch.Query(
        draft(),
        texts("path"),
        (int) number("band"),
        (int) number("level"),
        (long) number("view"),
        (long) number("known"));
  }

  private List<ScenarioDraft.Part> parts(String key) {
    return list(key).stream()
        .map(Request::of)
        .map(
            box ->
                new ScenarioDraft.Part(
                    box.text("id"),
                    box.text("type"),
                    box.texts("from"),
                    box.text("note"),
                    box.textsByKey("settings"),
                    box.object("inner").each(Request::parts)))
        .toList();
  }
}
