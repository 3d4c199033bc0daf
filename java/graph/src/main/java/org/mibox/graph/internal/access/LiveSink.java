package org.mibox.graph.internal.access;

import java.util.List;
import java.util.Optional;
import org.mibox.graph.Scenario;
import org.mibox.graph.box.SinkBox;
import org.mibox.graph.internal.ScenarioParts;
import org.mibox.graph.internal.scenario.Endpoints;
import org.mibox.graph.internal.scenario.Node;
import org.mibox.internal.WritesFile;

/**
 * A sink box whose settings have been checked, and which is not yet connected.
 *
 * @param place what messages about it begin with
 */
public record LiveSink(String place, SinkBox box) {
  /** Anything but a URL is a file of JSON lines. */
  public static LiveSink of(String url) {
    return from(Endpoints.sink(url));
  }

  /** Those of a scenario. */
  public static List<LiveSink> of(Scenario scenario) {
    return ScenarioParts.graph(scenario).sinks().stream().map(LiveSink::from).toList();
  }

  /** The file that it would write, if any. */
  public Optional<String> file() {
    return box instanceof WritesFile writer ? Optional.of(writer.file()) : Optional.empty();
  }

  private static LiveSink from(Node node) {
    return new LiveSink(node.place(), (SinkBox) node.box());
  }
}
