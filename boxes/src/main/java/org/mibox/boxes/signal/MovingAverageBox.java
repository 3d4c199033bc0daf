package org.mibox.boxes.signal;

import java.util.Arrays;
import java.util.Optional;
import org.mibox.core.Stage;
import org.mibox.core.Stages;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.SignalBox;

/** As every filter does, it starts as if the first sample had always been there. */
@BoxType(name = "moving-average", help = "Replaces each sample by the mean of the latest ones")
public record MovingAverageBox(
    @Setting(help = "of the average", unit = "s", initial = "0.25", min = 0.001, max = 30)
        double length)
    implements SignalBox {
  @Override
  public Shape.Signal prepare(Shape.Signal in, Context context) {
    return in;
  }

  @Override
  public Optional<Stage> stage(Shape.Signal in, Context context) {
    double[] taps = new double[(int) Math.max(1, Math.round(length * in.rate()))];
    Arrays.fill(taps, 1.0 / taps.length);
    return Optional.of(Stages.fir(new double[][] {taps}, in.size()));
  }
}
