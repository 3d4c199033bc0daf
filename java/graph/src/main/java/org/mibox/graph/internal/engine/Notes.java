package org.mibox.graph.internal.engine;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.mibox.graph.box.Shape;
import org.mibox.graph.internal.scenario.Node;

/** Receives what boxes have to say. */
@FunctionalInterface
public interface Notes {
  /** For a model, whose boxes said it all in training. */
  Notes IGNORED = message -> {};

  /** Something was changed. */
  void warn(String message);

  /** The box at this path kept these features. */
  default void chose(String path, List<String> names) {}

  /** As {@link org.mibox.graph.box.Context#showFilters}. */
  default void filters(Scope scope, int band, String which, double[][] filters) {}

  /** As {@link org.mibox.graph.box.Context#showInformation}. */
  default void information(Scope scope, double[] curve) {}

  /** A box was loaded that has no stage. Inner boxes come before their owner. */
  default void lacksStage(Node node) {}

  /** Who, if anyone, wants to see each output of a trained box. */
  default Optional<Consumer<double[]>> watch(Scope scope) {
    return Optional.empty();
  }

  /** The same, for one who must know the box and the shape of its output. */
  default Optional<Consumer<double[]>> watch(Scope scope, Node node, Shape shape) {
    return watch(scope);
  }

  /** Keeps everything, in order and once. */
  final class Kept implements Notes {
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<String, List<String>> chosen = new LinkedHashMap<>();

    @Override
    public void warn(String message) {
      warnings.add(message);
    }

    @Override
    public void chose(String path, List<String> names) {
      chosen.put(path, names);
    }

    /** The warnings so far. */
    public Set<String> warnings() {
      return warnings;
    }

    /** What each box kept, by its path. */
    public Map<String, List<String>> chosen() {
      return Collections.unmodifiableMap(chosen);
    }
  }
}
