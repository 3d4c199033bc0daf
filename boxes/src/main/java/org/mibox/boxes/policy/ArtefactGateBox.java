package org.mibox.boxes.policy;

import java.util.function.Predicate;
import org.mibox.core.MiboxException;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.GateBox;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;

/** It judges the signal as it is here, so after a band-pass the limits apply to that band. */
@BoxType(
    name = "artefact-gate",
    help = "Rejects an epoch in which a channel swings too far or too little")
public record ArtefactGateBox(
    @Setting(
            help = "peak to peak, of any channel in any band",
            unit = "µV",
            initial = "200",
            min = 0)
        double most,
    @Setting(
            help = "peak to peak, as of a lead that has come off or railed",
            unit = "µV",
            initial = "0.01",
            min = 0)
        double least)
    implements GateBox {
  public ArtefactGateBox {
    if (least >= most) {
      throw new MiboxException("\"least\" is not below \"most\", so nothing would pass; lower it");
    }
  }

  @Override
  public Predicate<double[]> open(Shape.Epoch in, Context context) {
    int width = in.signal().size();
    double[] low = new double[width];
    double[] high = new double[width];
    return epoch -> {
      System.arraycopy(epoch, 0, low, 0, width);
      System.arraycopy(epoch, 0, high, 0, width);
      for (int row = width; row < epoch.length; row += width) {
        for (int c = 0; c < width; c++) {
          low[c] = Math.min(low[c], epoch[row + c]);
          high[c] = Math.max(high[c], epoch[row + c]);
        }
      }
      for (int c = 0; c < width; c++) {
        if (high[c] - low[c] > most || high[c] - low[c] < least) {
          return true;
        }
      }
      return false;
    };
  }
}
