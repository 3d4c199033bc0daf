package org.mibox.graph.box;

import java.util.List;

/**
 * Found through {@link java.util.ServiceLoader}: the way in for the standard boxes and for plugins.
 */
public interface BoxProvider {
  /** Public records, each with a {@link BoxType}. */
  List<Class<? extends Box>> boxes();
}
