package org.mibox.boxes.live;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.mibox.core.live.Source;
import org.mibox.core.live.StreamInfo;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.SourceBox;
import org.mibox.io.internal.protocol.lsl.LslSource;

/** The way to an Emotiv EPOC. It needs liblsl. */
@BoxType(
    name = "lsl-source",
    help =
        "Reads an LSL signal stream and its marker streams, with their clocks corrected (Lab"
            + " Streaming Layer)")
public record LslSourceBox(
    @Setting(help = "the signal stream's name; * for the one of type EEG", initial = "'*'")
        String address,
    @Setting(help = "the marker stream's name; * for all whose type says so", initial = "'*'")
        String markers,
    @Setting(help = Unit.CHANNELS, initial = "[]") List<String> channels,
    @Setting(help = Unit.HELP, initial = "uv") Unit unit)
    implements SourceBox {
  @Override
  public Source connect(Optional<StreamInfo> wanted) throws IOException {
    return new LslSource(
        address.equals("*") ? "" : address,
        markers.equals("*") ? "" : markers,
        channels,
        unit.microvolts);
  }
}
