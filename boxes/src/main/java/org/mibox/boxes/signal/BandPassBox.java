package org.mibox.boxes.signal;

import java.util.List;
import org.mibox.core.Band;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.SignalBox;
import org.mibox.graph.box.SignalStep;
import org.mibox.graph.internal.hints.BandSplitter;
import org.mibox.graph.internal.hints.LinearFilter;

/** A filter bank of one band. */
@BoxType(name = "band-pass", help = "Keeps one frequency band")
public record BandPassBox(
    @Setting(help = "the band", unit = "Hz", initial = "8-30") Band band,
    @Setting(help = FilterBankBox.DESIGN_HELP, initial = "butterworth") Design design,
    @Setting(help = FilterBankBox.ORDER_HELP, initial = "4", min = 1, max = 16) int order,
    @Setting(help = FilterBankBox.LENGTH_HELP, unit = "s", initial = "0.5", min = 0.01, max = 30)
        double length)
    implements SignalBox, BandSplitter, LinearFilter {
  @Override
  public Shape.Signal prepare(Shape.Signal in, Context context) {
    return bank().prepare(in, context);
  }

  @Override
  public SignalStep open(Shape.Signal in, Context context) {
    return bank().open(in, context);
  }

  @Override
  public SignalStep openBand(int only, Shape.Signal in, Context context) {
    return open(in, context);
  }

  @Override
  public boolean isFir() {
    return bank().isFir();
  }

  @Override
  public double[][] coefficients(double rate) {
    return bank().coefficients(rate);
  }

  private FilterBankBox bank() {
    return new FilterBankBox(List.of(band), design, order, length);
  }
}
