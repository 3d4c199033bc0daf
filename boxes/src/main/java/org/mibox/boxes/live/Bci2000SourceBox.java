package org.mibox.boxes.live;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.mibox.core.live.Source;
import org.mibox.core.live.StreamInfo;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.SourceBox;
import org.mibox.io.internal.net.Address;
import org.mibox.io.internal.protocol.fieldtrip.FieldTripSource;

/** Its labels are those of a .dat file, so a model trained on one needs no others. */
@BoxType(
    name = "bci2000-source",
    help =
        "Reads BCI2000 through its FieldTripBuffer module; a state's change is an event such as"
            + " TargetCode=1")
public record Bci2000SourceBox(
    @Setting(help = "of the module's buffer", initial = "localhost:1972") String address,
    @Setting(
            help = "a name for each channel of TransmitChList; those of training if empty",
            initial = "[]")
        List<String> channels)
    implements SourceBox {
  @Override
  public Source connect(Optional<StreamInfo> wanted) throws IOException {
    return FieldTripSource.connectToBci2000(Address.parse(address, 1972), channels);
  }
}
