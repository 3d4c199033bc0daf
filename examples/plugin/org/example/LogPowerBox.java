package org.example;

import java.util.Arrays;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Step;
import org.mibox.graph.box.Transform;

/** Its components are its settings, and the types of {@code prepare} are its ports. */
@BoxType(name = "log-power", help = "The log of each channel's mean square, in each band")
public record LogPowerBox(
    @Setting(help = "added first", unit = "µV²", initial = "0.01", min = 1e-9) double floor)
    implements Transform<Shape.Epoch, Shape.Features> {
  @Override
  public Shape.Features prepare(Shape.Epoch in, Context context) {
    return new Shape.Features(in.signal().names());
  }

  @Override
  public Step open(Shape.Epoch in, Context context) {
    return (epoch, out) -> {
      Arrays.fill(out, floor);
      for (int i = 0; i < epoch.length; i++) {
        out[i % out.length] += epoch[i] * epoch[i] / in.samples();
      }
      for (int j = 0; j < out.length; j++) {
        out[j] = Math.log(out[j]);
      }
    };
  }
}
