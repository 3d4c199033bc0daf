package org.mibox.graph;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.mibox.core.MiboxException;
import org.mibox.graph.internal.ScenarioParts;
import org.mibox.graph.internal.engine.InnerGraph;
import org.mibox.graph.internal.scenario.Graph;
import org.mibox.graph.internal.scenario.GraphReader;
import org.mibox.graph.internal.scenario.Node;
import org.mibox.graph.internal.scenario.Overrides;
import org.mibox.internal.Bundled;
import org.mibox.internal.Platform;
import org.mibox.internal.Text;
import org.mibox.internal.TextFiles;
import org.mibox.internal.text.Item;
import org.mibox.internal.text.Json;
import org.mibox.internal.text.Numbers;
import org.mibox.internal.text.Suggestions;
import org.mibox.internal.text.Yaml;

/** A graph of boxes whose settings and links have been checked. Immutable. */
public final class Scenario {
  static {
    ScenarioParts.grant(Scenario::graph);
  }

  private static final int VERSION = 1;
  private static final String BUNDLED = "mibox/scenarios/";

  /** What a bundled name once stood for, and the name that this has now. */
  private static final Map<String, String> FORMERLY = Map.of("default", "tangent-csp");

  /** The same settings on what its name once stood for, for scripts that set boxes of that. */
  private Optional<Supplier<Scenario>> former = Optional.empty();

  private final Item.Mapping document;
  private final String name;
  private final String description;
  private final Graph graph;

  Scenario(Item root, String fallbackName) {
    if (!(root instanceof Item.Mapping mapping)) {
      throw root.fault(
          "a scenario has \"version\" and \"boxes\", and this holds "
              + root.shown()
              + "; start from one that \"mibox check --print csp-lda\" prints");
    }
    document = mapping;
    checkVersion();
    document.allowOnly(List.of("version", "name", "description", "boxes"), "", "key");
    name = text("name").filter(text -> !text.isEmpty()).orElse(fallbackName);
    description = text("description").orElse("");
    graph =
        new GraphReader(InnerGraph::new)
            .read(
                document
                    .get("boxes")
                    .orElseThrow(
                        () ->
                            document.fault(
                                "there is no \"boxes\"; add it, with an indented line for each"
                                    + " box")));
  }

  private void checkVersion() {
    if (document.get("fitted").isPresent()) {
      throw document.fault("this is a model, not a scenario; use it with \"mibox predict\"");
    }
    double version =
        text("version").map(text -> Numbers.parse(text).orElse(0)).orElse((double) VERSION);
    if (version != VERSION) {
      Item given = document.get("version").orElseThrow();
      throw given.fault(
          "the version is "
              + given.shown()
              + ", and this mibox reads version "
              + VERSION
              + (version > VERSION ? "; update mibox" : "; write version: " + VERSION));
    }
  }

  private Optional<String> text(String key) {
    return document
        .get(key)
        .map(
            item -> {
              if (item instanceof Item.Scalar scalar) {
                return scalar.text().strip();
              }
              throw item.fault(
                  Text.quote(key) + " must be text, not " + item.shown() + "; put it in quotes");
            });
  }

  /** Reads YAML text; {@code name} is what messages call it. */
  public static Scenario parse(String yaml, String name) {
    return new Scenario(Yaml.document(yaml, name), name);
  }

  /** Reads a YAML file. */
  public static Scenario read(Path file) {
    return parse(TextFiles.read(file, Yaml.MAX_BYTES, "scenario"), file.toString());
  }

  /** The file at this path if there is one, and otherwise the bundled scenario of this name. */
  public static Scenario find(String nameOrPath) {
    Scenario found = parse(source(nameOrPath), nameOrPath);
    return Files.isRegularFile(Path.of(nameOrPath)) ? found : found.bundledAs(nameOrPath);
  }

  private Scenario bundledAs(String bundledName) {
    String earlier = FORMERLY.get(bundledName.toLowerCase(Locale.ROOT));
    former = earlier == null ? Optional.empty() : Optional.of(() -> bundled(earlier));
    return this;
  }

  /** The YAML text that {@link #find} reads. */
  public static String source(String nameOrPath) {
    Path file = Path.of(nameOrPath);
    boolean isFile = Files.exists(file) && !Files.isDirectory(file);
    Optional<String> bundled =
        isFile || !nameOrPath.matches("[\\w-]+")
            ? Optional.empty()
            : Bundled.text(BUNDLED + nameOrPath.toLowerCase(Locale.ROOT) + ".yaml");
    if (bundled.isEmpty()
        && !Files.exists(file)
        && !Platform.withSlashes(nameOrPath).contains("/")) {
      throw new MiboxException(
          nameOrPath
              + ": there is no such file or bundled scenario; "
              + Suggestions.offer(nameOrPath, bundled()));
    }
    return bundled.orElseGet(() -> TextFiles.read(file, Yaml.MAX_BYTES, "scenario"));
  }

  /** The names of the bundled scenarios, sorted. */
  public static List<String> bundled() {
    return Bundled.names(BUNDLED, ".yaml");
  }

  /** The bundled scenario of this name, whatever files there are. */
  public static Scenario bundled(String name) {
    return parse(
            Bundled.text(BUNDLED + name + ".yaml")
                .orElseThrow(
                    () ->
                        new MiboxException(
                            name
                                + ": there is no such bundled scenario; "
                                + Suggestions.offer(name, bundled()))),
            name)
        .bundledAs(name);
  }

  /** What the scenario calls itself, or else its file's name. */
  public String name() {
    return name;
  }

  /** What the scenario says of itself; may be empty. */
  public String description() {
    return description;
  }

  /**
   * The scenario with one setting changed, as by {@code --set box.setting=value}. The value is
   * YAML. Setting a box that only {@code tangent-csp} has, on {@code default}, gives that scenario,
   * which once had the name.
   */
  public Scenario with(String boxAndSetting, String value) {
    String box = boxAndSetting.substring(0, Math.max(0, boxAndSetting.lastIndexOf('.')));
    // Shrinkage before the guard would spread a loose channel over the others.
    if (former.isPresent()
        && (boxes().get(box).isEmpty() || boxAndSetting.equals("cov.shrinkage"))) {
      Scenario earlier = former.get().get();
      if (earlier.boxes().get(box).isPresent()) {
        return earlier.with(boxAndSetting, value);
      }
    }
    Scenario changed =
        withBoxes(
            Overrides.set(boxes(), boxAndSetting, Yaml.value(value, "--set " + boxAndSetting)));
    changed.former = former.map(earlier -> () -> earlier.get().with(boxAndSetting, value));
    return changed;
  }

  /** The scenario with every epoch cut from {@code start} to {@code end} seconds after the cue. */
  public Scenario withWindow(double start, double end) {
    Scenario changed =
        withBoxes(Overrides.setWindow(boxes(), Json.item(List.of(start, end), "--window")));
    changed.former = former.map(earlier -> () -> earlier.get().withWindow(start, end));
    return changed;
  }

  /** Whether it must be trained before it can decide; if not, see {@link Experiment#untrained}. */
  public boolean needsTrials() {
    return graph.needsTrials();
  }

  /**
   * The scenario with every link and default spelt out, as JSON, which {@link #parse} reads too.
   */
  public String toJson() {
    return Json.line(written());
  }

  /** The scenario with one more box after its decision, such as {@code {type: smooth, time: 1}}. */
  public Scenario plus(String id, String box) {
    String free = id;
    while (boxes().get(free).isPresent()) {
      free += "+";
    }
    List<Node> ends = graph.policies().isEmpty() ? graph.flow() : graph.policies();
    if (!(Yaml.value(box, id) instanceof Item.Mapping settings)) {
      throw new MiboxException(id + ": a box is a mapping with a type");
    }
    return withBoxes(
        boxes()
            .with(
                free, settings.with("from", new Item.Scalar(id, ends.get(ends.size() - 1).id()))));
  }

  private Item.Mapping boxes() {
    return (Item.Mapping) document.get("boxes").orElseThrow();
  }

  private Scenario withBoxes(Item boxes) {
    return new Scenario(document.with("boxes", boxes), name);
  }

  Graph graph() {
    return graph;
  }

  /** With every default spelt out, so that a stored model does not change when a default does. */
  Object written() {
    return Json.object(
        "version",
        VERSION,
        "name",
        name,
        "description",
        description,
        "boxes",
        GraphReader.written(graph.all()));
  }
}
