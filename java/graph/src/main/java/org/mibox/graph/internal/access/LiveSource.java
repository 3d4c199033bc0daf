package org.mibox.graph.internal.access;

import java.util.Map;
import java.util.Optional;
import java.util.function.IntSupplier;
import org.mibox.core.live.StreamInfo;
import org.mibox.graph.Scenario;
import org.mibox.graph.box.SourceBox;
import org.mibox.graph.internal.ScenarioParts;
import org.mibox.graph.internal.scenario.Endpoints;
import org.mibox.graph.internal.scenario.Node;
import org.mibox.internal.PinsStream;
import org.mibox.internal.PlaysFile;
import org.mibox.internal.Steerable;

/** A source box whose settings have been checked, and which is not yet connected. */
public final class LiveSource {
  private final Node node;

  private LiveSource(Node node) {
    this.node = node;
  }

  /** Anything but a URL is a file. {@code extra} holds settings that the URL does not. */
  public static LiveSource of(String url, Map<String, String> extra) {
    return new LiveSource(Endpoints.source(url, extra));
  }

  /** That of a scenario, if it has one. */
  public static Optional<LiveSource> of(Scenario scenario) {
    return ScenarioParts.graph(scenario).sources().stream().findFirst().map(LiveSource::new);
  }

  /** What messages about it begin with. */
  public String place() {
    return node.place();
  }

  /** Times real time: any source's setting {@code speed}, or else 1. */
  public double speed() {
    return node.written().get("speed") instanceof Number given ? given.doubleValue() : 1;
  }

  /** The file that it would read: the one that it plays, or any source's setting {@code file}. */
  public Optional<String> file() {
    Object name =
        node.box() instanceof PlaysFile player ? player.file() : node.written().get("file");
    return Optional.ofNullable(name).map(Object::toString).filter(text -> !text.isEmpty());
  }

  /** The recording that it plays, if that is what it does. */
  public Optional<String> recording() {
    return node.box() instanceof PlaysFile player ? Optional.of(player.file()) : Optional.empty();
  }

  /** Whether the other is of the same type, with the same settings. */
  public boolean isSame(LiveSource other) {
    return node.box().equals(other.node.box());
  }

  /** Whether it is a simulated person, who can be told what to imagine. */
  public boolean isSteerable() {
    return node.box() instanceof Steerable;
  }

  /** Connects with {@code wanted} as the stream to offer, if the source can choose. */
  public Feed.Connector connector(Optional<StreamInfo> wanted) {
    return node.box() instanceof PinsStream box
        ? box.pin()::connect
        : () -> ((SourceBox) node.box()).connect(wanted);
  }

  /**
   * The same, but a simulated person comes on this day, and imagines what {@code imagined} gives.
   */
  public Feed.Connector connector(Optional<StreamInfo> wanted, int day, IntSupplier imagined) {
    return node.box() instanceof Steerable person
        ? () -> person.follow(wanted, day, imagined)
        : connector(wanted);
  }
}
