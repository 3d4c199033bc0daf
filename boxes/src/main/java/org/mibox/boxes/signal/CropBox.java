package org.mibox.boxes.signal;

import java.util.Optional;
import org.mibox.core.MiboxException;
import org.mibox.core.Stage;
import org.mibox.core.Stages;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Interval;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Transform;
import org.mibox.internal.Text;

/** It can drop a filter's edges, or part an epoch into a baseline and the rest. */
@BoxType(name = "crop", help = "Keeps a stretch of time of each epoch")
public record CropBox(
    @Setting(help = "its start and end, from the epoch's start", unit = "s", initial = "[0, 1]")
        Interval keep)
    implements Transform<Shape.Epoch, Shape.Epoch> {
  @Override
  public Shape.Epoch prepare(Shape.Epoch in, Context context) {
    double rate = in.signal().rate();
    long end = Math.round(keep.end() * rate);
    if (keep.start() < 0 || end > in.samples()) {
      throw new MiboxException(
          "it reaches outside the epoch; count from the epoch's start, and stay within 0 to "
              + Text.rounded(in.samples() / rate)
              + " s");
    } else if (end - first(in) < 2) {
      throw new MiboxException("it would keep fewer than 2 samples; lengthen it");
    }
    return new Shape.Epoch(in.signal(), (int) end - first(in));
  }

  private int first(Shape.Epoch in) {
    return (int) Math.round(keep.start() * in.signal().rate());
  }

  @Override
  public Optional<Stage> stage(Shape.Epoch in, Context context) {
    return Optional.of(
        Stages.part(in.size(), first(in) * in.signal().size(), prepare(in, context).size()));
  }
}
