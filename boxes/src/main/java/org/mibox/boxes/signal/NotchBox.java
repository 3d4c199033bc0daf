package org.mibox.boxes.signal;

import org.mibox.core.FilterDesign;
import org.mibox.core.internal.Text;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.SignalBox;
import org.mibox.graph.box.SignalStep;
import org.mibox.graph.internal.hints.LinearFilter;

/** One second-order section. */
@BoxType(name = "notch", help = "Removes mains hum")
public record NotchBox(
    @Setting(help = "of the mains", unit = "Hz", initial = "50", min = 1) double frequency,
    @Setting(help = "between the 3 dB points", unit = "Hz", initial = "2", min = 0.01, max = 20)
        double width)
    implements SignalBox, LinearFilter {
  @Override
  public Shape.Signal prepare(Shape.Signal in, Context context) {
    Filters.requireBelowNyquist(frequency, Text.number(frequency), in, context);
    Filters.requireBelowNyquist(width, "a width of " + Text.number(width), in, context);
    return in;
  }

  @Override
  public SignalStep open(Shape.Signal in, Context context) {
    return Filters.step(this, in);
  }

  @Override
  public boolean isFir() {
    return false;
  }

  @Override
  public double[][] coefficients(double rate) {
    return new double[][] {FilterDesign.notch(frequency, width, rate)};
  }
}
