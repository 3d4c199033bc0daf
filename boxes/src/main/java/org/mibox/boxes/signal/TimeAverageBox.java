package org.mibox.boxes.signal;

import java.util.Optional;
import org.mibox.core.Stage;
import org.mibox.core.internal.stage.ClassicStages;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Transform;

/** Of a squared signal, this is its power. */
@BoxType(
    name = "time-average",
    help = "Each channel's mean over an epoch, as OpenViBE's Signal Average gives it")
public record TimeAverageBox() implements Transform<Shape.Epoch, Shape.Features> {
  @Override
  public Shape.Features prepare(Shape.Epoch in, Context context) {
    return new Shape.Features(in.signal().names());
  }

  @Override
  public Optional<Stage> stage(Shape.Epoch in, Context context) {
    return Optional.of(ClassicStages.timeMean(in.samples(), in.signal().size()));
  }
}
