package org.mibox.graph.box;

/**
 * A step of a scenario. Boxes are immutable and shared between threads; state lives in the steps
 * that they open. The types in the signature of {@code prepare} are the box's ports.
 */
public sealed interface Box
    permits RateBox,
        SignalBox,
        WindowBox,
        Transform,
        Join,
        Trainable,
        GateBox,
        PolicyBox,
        SourceBox,
        SinkBox {}
