package org.mibox.boxes.features;

import java.util.List;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Join;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Step;

/** The engine has already put the links end to end. */
@BoxType(name = "concatenate", help = "Joins the features of several boxes")
public record ConcatenateBox() implements Join<Shape.Features, Shape.Features> {
  @Override
  public Shape.Features prepare(List<Shape.Features> in, Context context) {
    return Shape.Features.concatenation(in);
  }

  @Override
  public Step open(List<Shape.Features> in, Context context) {
    return (features, out) -> System.arraycopy(features, 0, out, 0, out.length);
  }
}
