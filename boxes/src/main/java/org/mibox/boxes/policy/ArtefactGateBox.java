package org.mibox.boxes.policy;

import java.util.Optional;
import org.mibox.core.MiboxException;
import org.mibox.core.Stage;
import org.mibox.core.Stages;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.GateBox;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;

/** It judges the signal as it is here, so after a band-pass the limits apply to that band. */
@BoxType(
    name = "artefact-gate",
    help =
        "Rejects an epoch in which a channel swings too far or too little (artifact rejection,"
            + " peak-to-peak, drop_bad)")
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
  public Optional<Stage> stage(Shape.Epoch in, Context context) {
    int width = in.signal().size();
    return Optional.of(
        Stages.peakToPeak(in.samples(), width).then(Stages.outside(width, least, most)));
  }
}
