package org.mibox.io.internal.protocol.fieldtrip;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mibox.internal.Text;

/** Labels each event of the chosen types by its value, or as {@code type=value}. */
final class ValueLabels implements EventLabels {
  private static final int MOST_REMEMBERED = 1000;

  private final List<String> types;
  private final boolean typed;
  private final Map<String, String> typeOfLabel = new HashMap<>();
  private boolean warned;

  /** No types stand for all. */
  ValueLabels(List<String> types, boolean typed) {
    this.types = types;
    this.typed = typed;
  }

  @Override
  public void event(long sample, String type, String value, Markers to) {
    if (!types.isEmpty() && types.stream().noneMatch(type::equalsIgnoreCase)) {
      return;
    }
    String label = value.isEmpty() ? type : typed ? type + "=" + value : value;
    String earlier = typeOfLabel.getOrDefault(label, type);
    if (!earlier.equals(type) && !warned) {
      warned = true;
      to.warn(
          "events of the types "
              + Text.quote(earlier)
              + " and "
              + Text.quote(type)
              + " both get the label "
              + Text.quote(label)
              + "; choose with ?types=TYPE, or tell them apart with ?typed=true");
    }
    if (typeOfLabel.size() < MOST_REMEMBERED) {
      typeOfLabel.put(label, type);
    }
    to.event(sample, label);
  }
}
