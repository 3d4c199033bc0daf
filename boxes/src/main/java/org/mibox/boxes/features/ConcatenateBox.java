package org.mibox.boxes.features;

import java.util.List;
import java.util.Optional;
import org.mibox.core.Stage;
import org.mibox.core.Stages;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Join;
import org.mibox.graph.box.Shape;

/** The engine has already put the links end to end. */
@BoxType(name = "concatenate", help = "Joins the features of several boxes (feature aggregator)")
public record ConcatenateBox() implements Join<Shape.Features, Shape.Features> {
  @Override
  public Shape.Features prepare(List<Shape.Features> in, Context context) {
    return Shape.Features.concatenation(in);
  }

  @Override
  public Optional<Stage> stage(List<Shape.Features> in, Context context) {
    int size = prepare(in, context).size();
    return Optional.of(Stages.part(size, 0, size));
  }
}
