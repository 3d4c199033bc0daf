package org.mibox.io.internal.read;

/**
 * Where a signal keeps the time at which each sample was taken or arrived.
 *
 * @param column among the stored values; it need not be a channel
 */
public record StampColumn(int column, String heading) {}
