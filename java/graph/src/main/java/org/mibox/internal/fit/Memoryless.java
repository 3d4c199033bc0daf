package org.mibox.internal.fit;

/** A box whose stage keeps nothing from one item to the next, so items may go in any order. */
public interface Memoryless {}
