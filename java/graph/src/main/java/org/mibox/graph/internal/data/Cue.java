package org.mibox.graph.internal.data;

import org.mibox.core.signal.Event;

/** An event that starts a trial of the class with index {@code label}. */
public record Cue(Event event, int label) {
  /** In place of a label, where the class is not told. */
  public static final int UNKNOWN = -1;
}
