package org.mibox.graph.internal.data;

import org.mibox.core.signal.Event;

/** An event that starts a trial of the class with index {@code label}. */
public record Cue(Event event, int label) {}
