package org.mibox.boxes.signal;

import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.RateBox;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;

/** With it, recordings of mixed rates go together, and the model takes any rate. */
@BoxType(
    name = "resample",
    help =
        "Brings every recording to one rate, as the first box; it keeps a third of that rate, and"
            + " delays by 12 of its samples (downsampling, decimation)")
public record ResampleBox(
    @Setting(
            help = "at most twice the lowest among the recordings",
            unit = "Hz",
            initial = "128",
            min = 8,
            max = 50000)
        double rate)
    implements RateBox {
  @Override
  public Shape.Signal prepare(Shape.Signal in, Context context) {
    return new Shape.Signal(in.channels(), in.bands(), rate);
  }
}
