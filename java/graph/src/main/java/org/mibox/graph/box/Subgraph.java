package org.mibox.graph.box;

/** A setting that holds boxes, as a hierarchy does. Its owner may fit them any number of times. */
public interface Subgraph extends Trainable<Shape, Shape> {
  /** Whether its output may have this kind of shape, as far as can be told with no input. */
  boolean mayEndIn(Class<? extends Shape> kind);
}
