package org.mibox.io.internal.protocol.markers;

import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import org.mibox.core.live.Source;

/** Where markers wait. */
@FunctionalInterface
public interface Inbox {
  /**
   * Hands out the labels that have come, each with its time by {@link Source#now}, and what was
   * irregular. It never waits.
   */
  void drain(ObjDoubleConsumer<String> markers, Consumer<String> warnings);
}
