package org.mibox.graph.internal.data;

import org.mibox.core.signal.Event;

/**
 * An event that starts a trial of the class with index {@code label}.
 *
 * @param origin when the block or the gap that it was cut from began; or else its own onset
 */
public record Cue(Event event, int label, double origin) {
  /** In place of a label, where the class is not told. */
  public static final int UNKNOWN = -1;

  /** A cue that was really given. */
  public Cue(Event event, int label) {
    this(event, label, event.onset());
  }
}
