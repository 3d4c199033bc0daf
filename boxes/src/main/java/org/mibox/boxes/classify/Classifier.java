package org.mibox.boxes.classify;

import org.mibox.graph.box.Context;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Trainable;

/** A box that decides from features. */
public interface Classifier extends Trainable<Shape.Features, Shape.Decision> {
  @Override
  default Shape.Decision prepare(Shape.Features in, Context context) {
    return new Shape.Decision(context.classes());
  }
}
