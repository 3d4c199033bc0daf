package org.mibox.boxes.signal;

import java.util.List;
import java.util.Optional;
import org.mibox.core.Band;
import org.mibox.core.Stage;
import org.mibox.core.Stages;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Transform;

/**
 * A band holds the frequencies from its low edge to below its high one. A channel's bands are a
 * group.
 */
@BoxType(
    name = "band-power",
    help =
        "Each channel's log power in some bands, from Welch's spectrum (PSD, FFT, spectral"
            + " analysis)")
public record BandPowerBox(
    @Setting(help = "the bands", unit = "Hz", initial = "[8-13, 13-18, 18-23, 23-28, 13-30]")
        List<Band> bands,
    @Setting(
            help = "of the half-overlapping Hann windows; at most the epoch",
            unit = "s",
            initial = "1",
            min = 0.01,
            max = 600)
        double segment)
    implements Transform<Shape.Epoch, Shape.Features> {
  public BandPowerBox {
    Filters.requireSome(bands);
  }

  @Override
  public Shape.Features prepare(Shape.Epoch in, Context context) {
    for (Band band : bands) {
      Filters.requireBelowNyquist(band.high(), band, in.signal(), context);
    }
    stage(in, context); // It refuses a band that holds no frequency of the spectrum.
    return Filters.byChannel(in.signal(), bands);
  }

  @Override
  public Optional<Stage> stage(Shape.Epoch in, Context context) {
    int samples =
        (int) Math.max(2, Math.min(in.samples(), Math.round(segment * in.signal().rate())));
    Stage power =
        Stages.bandPower(bands, samples, in.signal().rate(), in.samples(), in.signal().size());
    return Optional.of(power.then(Stages.log(power.outputs(), Filters.LEAST_POWER)));
  }
}
