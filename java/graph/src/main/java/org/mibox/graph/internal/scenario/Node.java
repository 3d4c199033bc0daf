package org.mibox.graph.internal.scenario;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.mibox.core.MiboxException;
import org.mibox.core.internal.Text;
import org.mibox.graph.box.Box;
import org.mibox.graph.internal.text.PlacedException;

/**
 * A box in a graph.
 *
 * @param place as messages begin: {@code mine.yaml:4: box "bands"}
 * @param from the ids that it reads
 * @param inner the graphs that its settings hold
 * @param written its type, links and every setting, as a model stores them
 */
public record Node(
    String id,
    String place,
    BoxDefinition definition,
    Box box,
    List<String> from,
    List<List<Node>> inner,
    Map<String, Object> written) {
  /** The id of what flows into a graph. */
  public static final String INPUT = "input";

  Node reading(List<String> others) {
    return new Node(id, place, definition, box, others, inner, written);
  }

  /** Does work whose faults are this box's. */
  public <T> T blame(Supplier<T> work) {
    return PlacedException.at(place, work);
  }

  /** The error for a link of the wrong type. */
  public MiboxException mismatch(String source, Port given) {
    List<String> between = given.pathTo(definition.input());
    String wanted = definition.input() == Port.ANY ? "trials" : definition.input().toString();
    String wayOut =
        between.isEmpty()
            ? "move it up, or change its \"from\""
            : "put " + Text.list(between) + " between them";
    return fault(
        definition.name()
            + " takes "
            + wanted
            + ", but "
            + Text.quote(source)
            + " gives "
            + given
            + "; "
            + wayOut);
  }

  /** An error of this box's. */
  public MiboxException fault(String message) {
    return new PlacedException(place + ": " + message);
  }
}
