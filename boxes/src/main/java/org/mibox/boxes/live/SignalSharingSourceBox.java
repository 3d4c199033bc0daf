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
import org.mibox.io.internal.protocol.signalsharing.SharingSource;

/** It listens, and BCI2000 connects at Set Config. Its labels are those of a .dat file. */
@BoxType(
    name = "signalsharing-source",
    help =
        "Reads a filter's output through BCI2000's SignalSharing; a shared state's change is an"
            + " event such as TargetCode=1")
public record SignalSharingSourceBox(
    @Setting(help = "to listen on, as in ShareTransmissionFilter", initial = "localhost:1879")
        String address,
    @Setting(help = Unit.CHANNELS, initial = "[]") List<String> channels)
    implements SourceBox {
  @Override
  public Source connect(Optional<StreamInfo> wanted) throws IOException {
    return SharingSource.listen(Address.parse(address, 1879), channels);
  }
}
