package org.mibox.app.curve;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mibox.graph.Scenario;
import org.mibox.graph.box.Interval;
import org.mibox.internal.text.Json;

/** The usual decoder, which every learning curve is shown beside. */
public final class Yardstick {
  /** Its name among the bundled scenarios. */
  public static final String NAME = "tangent-lr";

  private Yardstick() {}

  /** With the other's window, or the span of its windows, so that both have the same trials. */
  public static Scenario beside(Scenario other) {
    Scenario usual = Scenario.bundled(NAME);
    return span(other).map(span -> usual.withWindow(span.start(), span.end())).orElse(usual);
  }

  /** The seconds after a cue that a scenario's windows span, if its boxes state any. */
  public static Optional<Interval> span(Scenario other) {
    DoubleSummaryStatistics ends = new DoubleSummaryStatistics();
    if (Json.read(other.toJson(), other.name(), "") instanceof Map<?, ?> json
        && json.get("boxes") instanceof Map<?, ?> boxes) {
      for (Object box : boxes.values()) {
        if (box instanceof Map<?, ?> settings
            && settings.get("window") instanceof List<?> window
            && window.size() == 2
            && window.get(0) instanceof Number start
            && window.get(1) instanceof Number end) {
          ends.accept(start.doubleValue());
          ends.accept(end.doubleValue());
        }
      }
    }
    return ends.getCount() == 0
        ? Optional.empty()
        : Optional.of(new Interval(ends.getMin(), ends.getMax()));
  }
}
