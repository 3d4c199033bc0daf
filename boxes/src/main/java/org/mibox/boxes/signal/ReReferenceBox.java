package org.mibox.boxes.signal;

import java.util.List;
import java.util.stream.IntStream;
import org.mibox.core.MiboxException;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.SignalBox;
import org.mibox.graph.box.SignalStep;

/** The result has one dimension less, which CSP allows for. */
@BoxType(
    name = "re-reference",
    help = "Subtracts the mean of all channels, or of some, from every channel")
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
  public SignalStep open(Shape.Signal in, Context context) {
    int[] reference = reference(in, context);
    // A named channel that was left out as flat is the recording's own reference, and counts as 0.
    int shares = channels.isEmpty() ? reference.length : channels.size();
    int width = in.channels().size();
    int size = in.size();
    return (samples, count, out) -> {
      for (int row = 0; row < count * size; row += width) {
        double sum = 0;
        for (int c : reference) {
          sum += samples[row + c];
        }
        double mean = sum / shares;
        for (int c = 0; c < width; c++) {
          out[row + c] = samples[row + c] - mean;
        }
      }
    };
  }

  private int[] reference(Shape.Signal in, Context context) {
    return channels.isEmpty()
        ? IntStream.range(0, in.channels().size()).toArray()
        : NamedChannels.find(channels, in, context);
  }
}
