package org.mibox.core.signal;

/** A marker. Its onset is in seconds from the first sample, gaps included. */
public record Event(double onset, double duration, String label) {}
