package org.mibox.graph.internal.access;

import java.util.List;
import java.util.Map;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Classes;
import org.mibox.graph.Scenario;
import org.mibox.graph.box.Shape;
import org.mibox.graph.internal.ScenarioParts;
import org.mibox.graph.internal.data.Montage;
import org.mibox.graph.internal.engine.Notes;
import org.mibox.graph.internal.engine.Plan;
import org.mibox.graph.internal.engine.Scope;

/** Enough of some recordings to check any number of scenarios against, once they are closed. */
public final class SignalOutline {
  private final Shape.Signal signal;
  private final Scope scope;

  /** With the rate of the first. */
  public SignalOutline(List<Recording> recordings, Classes classes) {
    Montage montage = Montage.common(recordings, true, warning -> {});
    signal = Shape.Signal.of(montage.channels(), montage.rate());
    scope =
        Scope.of(classes.names(), 0, recordings.get(0).name(), montage.leftOut(), Notes.IGNORED);
  }

  /** The channels that all have, and the rate. */
  public Shape.Signal signal() {
    return signal;
  }

  /** The names of the classes. */
  public List<String> classes() {
    return scope.classes();
  }

  /** Each box's output, by its id. Fails as an evaluation would, if one cannot take its input. */
  public Map<String, Shape> check(Scenario scenario) {
    return new Plan(ScenarioParts.graph(scenario), signal, scope).shapes();
  }
}
