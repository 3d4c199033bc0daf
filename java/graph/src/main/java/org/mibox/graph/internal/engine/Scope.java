package org.mibox.graph.internal.engine;

import java.util.List;
import java.util.function.Consumer;
import org.mibox.core.internal.Seeds;
import org.mibox.graph.box.Context;
import org.mibox.graph.internal.scenario.Node;

/**
 * The engine's {@link Context}.
 *
 * @param place what warnings begin with
 */
public record Scope(
    List<String> classes,
    long seed,
    String source,
    List<String> leftOut,
    Consumer<String> warnings,
    String place)
    implements Context {
  /** The scope of a whole scenario. */
  public static Scope of(
      List<String> classes,
      long seed,
      String source,
      List<String> leftOut,
      Consumer<String> warnings) {
    return new Scope(classes, seed, source, leftOut, warnings, "");
  }

  /** The same, with warnings sent elsewhere. */
  public Scope warningTo(Consumer<String> others) {
    return new Scope(classes, seed, source, leftOut, others, place);
  }

  Scope at(Node node) {
    return new Scope(
        classes, Seeds.derive(seed, node.id()), source, leftOut, warnings, node.place() + ": ");
  }

  @Override
  public void warn(String message) {
    warnings.accept(place + message);
  }

  @Override
  public Scope part(String name, List<String> partClasses) {
    return new Scope(
        List.copyOf(partClasses), Seeds.derive(seed, name), source, leftOut, warnings, place);
  }
}
