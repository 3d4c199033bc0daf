package org.mibox.core.internal.stage;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One {@code mbx_stage} of {@code native/src/stage}. C checks its fields as it opens.
 *
 * @param kind {@code NAME} for {@code mbx_NAME_stage}
 * @param plugin the box in C that it calls
 */
public record Operation(
    String kind, int inputs, int outputs, Map<String, double[]> fields, Optional<Plugin> plugin) {
  static final String LEARNER = "learner";
  static final String GUARD = "guard";
  static final String RECENTRE = "recentre";
  static final String TANGENT = "tangent";

  /** The field that is 1 in a stage whose first item only gives it a start. */
  public static final String WARMS_UP = "warms_up";

  /** One of libmibox's own. */
  public Operation(String kind, int inputs, int outputs, Map<String, double[]> fields) {
    this(kind, inputs, outputs, fields, Optional.empty());
  }

  /** One that calls a box in C, with no fields yet. */
  public static Operation calling(Plugin plugin, int inputs, int outputs) {
    return new Operation("plugin", inputs, outputs, Map.of(), Optional.of(plugin));
  }

  /** One with no fields yet. */
  public static Operation of(String kind, long inputs, long outputs) {
    if (inputs < 1 || outputs < 1) {
      throw new IllegalArgumentException("a stage takes and gives at least one value");
    }
    return new Operation(kind, Math.toIntExact(inputs), Math.toIntExact(outputs), Map.of());
  }

  /** With one more field, which is copied. */
  public Operation with(String name, double... values) {
    Map<String, double[]> more = new LinkedHashMap<>(fields);
    more.put(name, values.clone());
    return new Operation(kind, inputs, outputs, Collections.unmodifiableMap(more), plugin);
  }

  /** With one more field, of whole numbers. */
  public Operation withIndices(String name, int[] indices) {
    double[] values = new double[indices.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = indices[i];
    }
    return with(name, values);
  }

  /** A field's values, which must not be changed. */
  public double[] field(String name) {
    return fields.getOrDefault(name, new double[0]);
  }

  /** Whether its kind solves eigenproblems. */
  public boolean needsLapack() {
    return kind.equals(RECENTRE) || kind.equals(TANGENT) || kind.equals(LEARNER);
  }

  /** That of its plugin's {@code mibox_box}, or 0. */
  public long pluginAddress() {
    return plugin.isPresent() ? plugin.get().address() : 0;
  }

  /** The kind or the plugin, as messages spell it. */
  public String title() {
    return plugin.isPresent() ? plugin.get().name() : kind.replace('_', ' ');
  }

  /** As a graph of its own. */
  public StageGraph alone() {
    return new StageGraph(
        inputs, List.of(new StageGraph.Node("", this, 0, inputs)), inputs, outputs);
  }
}
