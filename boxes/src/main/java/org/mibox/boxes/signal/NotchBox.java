package org.mibox.boxes.signal;

import java.util.Optional;
import org.mibox.core.FilterDesign;
import org.mibox.core.Stage;
import org.mibox.core.Stages;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.SignalBox;
import org.mibox.internal.Text;

/** One second-order section. */
@BoxType(
    name = "notch",
    help = "Removes mains hum (power line noise at 50 or 60 Hz, band-stop, notch_filter)")
public record NotchBox(
    @Setting(help = "of the mains", unit = "Hz", initial = "50", min = 1) double frequency,
    @Setting(help = "between the 3 dB points", unit = "Hz", initial = "2", min = 0.01, max = 20)
        double width)
    implements SignalBox {
  @Override
  public Shape.Signal prepare(Shape.Signal in, Context context) {
    Filters.requireBelowNyquist(frequency, Text.number(frequency), in, context);
    Filters.requireBelowNyquist(width, "a width of " + Text.number(width), in, context);
    return in;
  }

  @Override
  public Optional<Stage> stage(Shape.Signal in, Context context) {
    double[][] section = {FilterDesign.notch(frequency, width, in.rate())};
    return Optional.of(Stages.iir(section, in.size()));
  }
}
