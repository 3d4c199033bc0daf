package org.mibox.boxes.signal;

import java.util.List;
import java.util.Optional;
import org.mibox.core.Band;
import org.mibox.core.Stage;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.SignalBox;

/** A filter bank of one band. */
@BoxType(name = "band-pass", help = "Keeps one frequency band (temporal filter, IIR or FIR)")
public record BandPassBox(
    @Setting(help = "the band", unit = "Hz", initial = "8-30") Band band,
    @Setting(help = FilterBankBox.DESIGN_HELP, initial = "butterworth") Design design,
    @Setting(help = FilterBankBox.ORDER_HELP, initial = "4", min = 1, max = 16) int order,
    @Setting(help = FilterBankBox.LENGTH_HELP, unit = "s", initial = "0.5", min = 0.01, max = 30)
        double length)
    implements SignalBox {
  @Override
  public Shape.Signal prepare(Shape.Signal in, Context context) {
    return bank().prepare(in, context);
  }

  @Override
  public Optional<Stage> stage(Shape.Signal in, Context context) {
    return bank().stage(in, context);
  }

  private FilterBankBox bank() {
    return new FilterBankBox(List.of(band), design, order, length);
  }
}
