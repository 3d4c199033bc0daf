package org.mibox.boxes.signal;

import java.util.List;
import java.util.Optional;
import org.mibox.core.MiboxException;
import org.mibox.core.Stage;
import org.mibox.core.Stages;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.SignalBox;

/** The result has one dimension less, which CSP allows for. */
@BoxType(
    name = "re-reference",
    help =
        "Subtracts the mean of all channels, or of some, from every channel (CAR, common average"
            + " reference, set_eeg_reference)")
public record ReReferenceBox(
    @Setting(help = "the new reference; the common average if empty", initial = "[]")
        List<String> channels)
    implements SignalBox {
  @Override
  public Shape.Signal prepare(Shape.Signal in, Context context) {
    if (in.channels().size() < 2) {
      throw new MiboxException(
          "one channel less itself is nothing; keep more channels, or remove this box");
    }
    reference(in, context);
    return in;
  }

  @Override
  public Optional<Stage> stage(Shape.Signal in, Context context) {
    int[] reference = reference(in, context);
    // A named channel that was left out as flat is the recording's own reference, and counts as 0.
    int shares = channels.isEmpty() ? reference.length : channels.size();
    return Optional.of(
        Stages.reReference(in.bands().size(), in.channels().size(), reference, shares));
  }

  private int[] reference(Shape.Signal in, Context context) {
    return NamedChannels.findOrAll(channels, in, context);
  }
}
