package org.mibox.boxes.signal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mibox.core.Stage;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.SignalBox;

/** Each band is averaged by itself. */
@BoxType(name = "channel-average", help = "Averages channels into one, called mean")
public record ChannelAverageBox(
    @Setting(help = "the channels to average; all if empty", initial = "[]") List<String> channels)
    implements SignalBox {
  @Override
  public Shape.Signal prepare(Shape.Signal in, Context context) {
    return mixing(in, context).out();
  }

  @Override
  public List<String> reads(Shape.Signal in, Context context) {
    return mixing(in, context).reads();
  }

  @Override
  public Optional<Stage> stage(Shape.Signal in, Context context) {
    return mixing(in, context).stage();
  }

  private Mixing mixing(Shape.Signal in, Context context) {
    int[] averaged = NamedChannels.findOrAll(channels, in, context);
    double[] row = new double[in.channels().size()];
    Arrays.stream(averaged).forEach(c -> row[c] = 1.0 / averaged.length);
    return new Mixing(in, List.of("mean"), new double[][] {row});
  }
}
