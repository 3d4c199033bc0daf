package org.mibox.boxes.signal;

import java.util.Optional;
import org.mibox.core.Band;
import org.mibox.core.MiboxException;
import org.mibox.core.Stage;
import org.mibox.core.Stages;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Transform;
import org.mibox.internal.Text;

/** It needs later samples, so it works on the finished window, in training as when live. */
@BoxType(
    name = "zero-phase",
    help =
        "Keeps one band of an epoch with no delay, by a Hamming-windowed FIR filter run both ways"
            + " (band-pass, filtfilt)")
public record ZeroPhaseBox(
    @Setting(help = "the band", unit = "Hz", initial = "8-30") Band band,
    @Setting(help = "of the filter", unit = "s", initial = "0.5", min = 0.01, max = 30)
        double length)
    implements Transform<Shape.Epoch, Shape.Epoch> {
  @Override
  public Shape.Epoch prepare(Shape.Epoch in, Context context) {
    Filters.requireBelowNyquist(band.high(), band, in.signal(), context);
    if (Filters.firTaps(band, length, in.signal().rate()).length > in.samples()) {
      throw new MiboxException(
          "a filter of " + Text.number(length) + " s does not fit into the window; shorten it");
    }
    return in;
  }

  @Override
  public Optional<Stage> stage(Shape.Epoch in, Context context) {
    double[] taps = Filters.firTaps(band, length, in.signal().rate());
    return Optional.of(Stages.zeroPhase(taps, in.samples(), in.signal().size()));
  }
}
