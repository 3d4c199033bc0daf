package org.mibox.internal.fit;

/** A trainable box whose fit reads neither the labels nor the seed. */
public interface LabelBlind {}
