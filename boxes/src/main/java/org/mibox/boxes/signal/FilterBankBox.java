package org.mibox.boxes.signal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mibox.core.Band;
import org.mibox.core.FilterDesign;
import org.mibox.core.Stage;
import org.mibox.core.Stages;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.SignalBox;

/**
 * Causal, so that it runs live. Bands become an axis of the signal, and later boxes treat each
 * apart.
 */
@BoxType(
    name = "filter-bank",
    help = "Splits the signal into frequency bands (several band-pass filters, as in FBCSP)")
public record FilterBankBox(
    @Setting(help = "the bands", unit = "Hz", initial = "[8-12, 12-16, 16-22, 22-30]")
        List<Band> bands,
    @Setting(help = FilterBankBox.DESIGN_HELP, initial = "butterworth") Design design,
    @Setting(help = FilterBankBox.ORDER_HELP, initial = "4", min = 1, max = 16) int order,
    @Setting(help = FilterBankBox.LENGTH_HELP, unit = "s", initial = "0.5", min = 0.01, max = 30)
        double length)
    implements SignalBox {
  static final String DESIGN_HELP = "Butterworth, or a Hamming-windowed FIR filter";
  static final String ORDER_HELP = "of the Butterworth prototype";
  static final String LENGTH_HELP = "of the FIR filter, which delays by half of it";

  public FilterBankBox {
    Filters.requireSome(bands);
  }

  @Override
  public Shape.Signal prepare(Shape.Signal in, Context context) {
    bands.forEach(band -> Filters.requireBelowNyquist(band.high(), band, in, context));
    List<String> names = new ArrayList<>();
    for (Band band : bands) {
      in.bands()
          .forEach(
              earlier -> names.add(band + " Hz" + (in.bands().size() > 1 ? " of " + earlier : "")));
    }
    return new Shape.Signal(in.channels(), names, in.rate());
  }

  @Override
  public Optional<Stage> stage(Shape.Signal in, Context context) {
    double[][] filters =
        bands.stream().map(band -> filter(band, in.rate())).toArray(double[][]::new);
    return Optional.of(
        design == Design.FIR ? Stages.fir(filters, in.size()) : Stages.iir(filters, in.size()));
  }

  private double[] filter(Band band, double rate) {
    if (design == Design.FIR) {
      return Filters.firTaps(band, length, rate);
    }
    return FilterDesign.butterworth(
        FilterDesign.Response.BAND_PASS, order, band.low(), band.high(), rate);
  }
}
