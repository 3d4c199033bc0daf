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

/** It joins at the newest sample, unless the buffer has only just started. */
@BoxType(
    name = "fieldtrip-source",
    help = "Reads a FieldTrip buffer; an event's label is its value")
public record FieldTripSourceBox(
    @Setting(help = "of the buffer", initial = "localhost:1972") String address,
    @Setting(help = Unit.CHANNELS, initial = "[]") List<String> channels,
    @Setting(help = Unit.HELP, initial = "uv") Unit unit,
    @Setting(help = "of the events to read, such as stimulus; all if empty", initial = "[]")
        List<String> types,
    @Setting(help = "label an event as TYPE=VALUE, in place of its value", initial = "false")
        boolean typed)
    implements SourceBox {
  /** Reads every event, labelled by its value. */
  public FieldTripSourceBox(String address, List<String> channels, Unit unit) {
    this(address, channels, unit, List.of(), false);
  }

  @Override
  public Source connect(Optional<StreamInfo> wanted) throws IOException {
    return FieldTripSource.connect(
        Address.parse(address, 1972), channels, unit.microvolts, types, typed);
  }
}
