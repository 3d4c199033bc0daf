package org.mibox.boxes.live;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.mibox.core.live.Source;
import org.mibox.core.live.StreamInfo;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.SourceBox;
import org.mibox.internal.PinsStream;
import org.mibox.io.internal.protocol.lsl.LslSource;
import org.mibox.io.internal.protocol.lsl.StreamPin;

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
    @Setting(help = Unit.HELP, initial = "uv") Unit unit,
    @Setting(help = "the machine that sends the signal, where several match", initial = "'*'")
        String host,
    @Setting(
            help =
                "the signal's source_id, where several match; \"changing\" if its sender draws a"
                    + " new one at each start",
            initial = "'*'")
        String id)
    implements SourceBox, PinsStream {
  /** For a stream from any machine, with any id. */
  public LslSourceBox(String address, String markers, List<String> channels, Unit unit) {
    this(address, markers, channels, unit, "*", "*");
  }

  @Override
  public Source connect(Optional<StreamInfo> wanted) throws IOException {
    return pin().connect();
  }

  @Override
  public Pinned pin() {
    StreamPin pin = new StreamPin(given(address), given(host), given(id));
    return () -> new LslSource(pin, given(markers), channels, unit.microvolts);
  }

  private static String given(String setting) {
    return setting.equals("*") ? "" : setting;
  }
}
