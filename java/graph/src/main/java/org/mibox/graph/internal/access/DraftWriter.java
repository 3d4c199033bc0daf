package org.mibox.graph.internal.access;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mibox.core.MiboxException;
import org.mibox.graph.internal.engine.InnerGraph;
import org.mibox.graph.internal.scenario.BoxDefinition;
import org.mibox.graph.internal.scenario.Catalog;
import org.mibox.graph.internal.scenario.GraphReader;
import org.mibox.graph.internal.scenario.Node;
import org.mibox.graph.internal.scenario.SettingType;
import org.mibox.internal.Text;
import org.mibox.internal.text.Item;
import org.mibox.internal.text.Yaml;
import org.mibox.internal.text.YamlText;

/** Writes a draft as YAML, and notes the line at which each box begins. */
final class DraftWriter {
  private static final String PLACE = WrittenDraft.PLACE;

  /** Lists with no brackets around them all: {@code [8, 12], [12, 16]}. */
  private static final Pattern LISTS = Pattern.compile("\\[[^\\[\\]\"']*]\\s*,.*");

  private final List<String> lines = new ArrayList<>();
  private final TreeMap<Integer, List<String>> paths = new TreeMap<>(Map.of(0, List.of()));
  private final List<ScenarioDraft.Problem> problems = new ArrayList<>();

  DraftWriter(ScenarioDraft draft) {
    comment("", draft.note());
    lines.add("version: 1");
    Stream.of(Map.entry("name", draft.name()), Map.entry("description", draft.description()))
        .filter(entry -> !entry.getValue().isBlank())
        .forEach(entry -> lines.add(entry.getKey() + ": " + YamlText.scalar(entry.getValue())));
    boxes("", "boxes", draft.boxes(), List.of());
    comment("", DraftPlaces.comment(draft.places()));
  }

  WrittenDraft written() {
    String yaml = String.join("\n", lines) + "\n";
    try {
      if (problems.isEmpty()) {
        new GraphReader(InnerGraph::new)
            .read(((Item.Mapping) Yaml.document(yaml, PLACE)).get("boxes").orElseThrow());
      }
    } catch (MiboxException e) {
      problems.add(new WrittenDraft(yaml, paths, problems).traced(String.valueOf(e.getMessage())));
    }
    return new WrittenDraft(yaml, paths, problems);
  }

  private void comment(String indent, String note) {
    if (!note.isBlank()) {
      Arrays.stream(note.strip().split("\\R", -1))
          .forEach(
              line ->
                  lines.add(
                      (indent + "# " + line.replaceAll("[\\p{Cc}\\p{Cs}\\p{Cn}]", " "))
                          .stripTrailing()));
    }
  }

  private void boxes(
      String indent, String key, List<ScenarioDraft.Part> parts, List<String> outer) {
    lines.add(indent + key + (parts.isEmpty() ? ": {}" : ":"));
    if (parts.isEmpty()) {
      problems.add(new ScenarioDraft.Problem(outer, "there is no box in it yet"));
    }
    String above = Node.INPUT;
    for (ScenarioDraft.Part part : parts) {
      box(indent + "  ", part, above, Stream.concat(outer.stream(), Stream.of(part.id())).toList());
      above = part.id();
    }
  }

  private void box(String indent, ScenarioDraft.Part part, String above, List<String> path) {
    BoxDefinition definition = Catalog.installed().get(part.type());
    List<String> fields = new ArrayList<>(List.of("type: " + YamlText.scalar(definition.name())));
    if (!part.from().equals(List.of(above))) {
      String names = part.from().stream().map(YamlText::scalar).collect(joining(", "));
      fields.add("from: " + (part.from().size() == 1 ? names : "[" + names + "]"));
    }
    if (part.from().isEmpty()) {
      problems.add(new ScenarioDraft.Problem(path, "nothing is linked to its input"));
    }
    for (BoxDefinition.Declared setting : definition.settings()) {
      String typed = part.settings().getOrDefault(setting.name(), "").strip();
      if (!typed.isEmpty() && setting.type().isPresent()) {
        fields.add(
            setting.name() + ": " + value(typed, setting.name(), setting.type().get(), path));
      }
    }
    part.settings()
        .forEach(
            (name, typed) -> {
              if (!typed.isBlank()
                  && definition.settings().stream().noneMatch(known -> known.name().equals(name))) {
                fields.add(YamlText.scalar(name) + ": " + YamlText.scalar(typed));
              }
            });
    comment(indent, part.note());
    paths.put(lines.size() + 1, path);
    String key = indent + YamlText.scalar(part.id()) + ":";
    if (part.inner().isEmpty()) {
      lines.add(key + " {" + String.join(", ", fields) + "}");
      return;
    }
    lines.add(key);
    fields.forEach(field -> lines.add(indent + "  " + field));
    part.inner().forEach((name, held) -> boxes(indent + "  ", YamlText.scalar(name), held, path));
  }

  /** Only what begins as a list or a mapping, or is meant for one, is taken as YAML. */
  private String value(String typed, String name, SettingType type, List<String> path) {
    Object kind = type.schema().get("type");
    boolean bracketed =
        (typed.startsWith("[") || typed.startsWith("{"))
            && !("array".equals(kind) && LISTS.matcher(typed).matches());
    Item item = new Item.Scalar(PLACE, typed);
    try {
      if (bracketed ? !"string".equals(kind) : "array".equals(kind) || "object".equals(kind)) {
        item =
            Yaml.value(
                bracketed ? typed : "array".equals(kind) ? "[" + typed + "]" : "{" + typed + "}",
                PLACE);
      }
      requireNonNull(type.reader().apply(item));
    } catch (IllegalArgumentException | MiboxException e) {
      problems.add(
          new ScenarioDraft.Problem(
              path, Text.quote(name) + " must be " + type.name() + ", not " + Text.quote(typed)));
    }
    return YamlText.flow(item);
  }
}
