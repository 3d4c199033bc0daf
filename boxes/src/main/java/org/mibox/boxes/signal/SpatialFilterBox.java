package org.mibox.boxes.signal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mibox.core.MiboxException;
import org.mibox.core.Stage;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.SignalBox;
import org.mibox.internal.ChannelNames;
import org.mibox.internal.Text;

/** A channel that was left out as flat is the recording's own reference, and counts as 0. */
@BoxType(
    name = "spatial-filter",
    help = "Makes new channels from a matrix of weights, such as a bipolar montage")
public record SpatialFilterBox(
    @Setting(
            help = "the matrix's columns, such as [C3, Cz, C4]; all, in their order, if empty",
            initial = "[]")
        List<String> channels,
    @Setting(help = "a row for each new channel, such as {left: [1, -1, 0], right: [0, -1, 1]}")
        Map<String, List<Double>> weights)
    implements SignalBox {
  public SpatialFilterBox {
    if (weights.isEmpty()) {
      throw new MiboxException(
          "it has no matrix; give one, as in channels: [C3, Cz], weights: {left: [1, -1]}");
    }
    for (Map.Entry<String, List<Double>> row : weights.entrySet()) {
      if (!channels.isEmpty() && row.getValue().size() != channels.size()) {
        throw new MiboxException(
            "the row "
                + Text.quote(row.getKey())
                + " has "
                + Text.count(row.getValue().size(), "weight")
                + " for "
                + Text.count(channels.size(), "channel")
                + "; give one for each, with a point for decimals");
      } else if (row.getValue().stream().allMatch(weight -> weight == 0)) {
        throw new MiboxException(
            "the row " + Text.quote(row.getKey()) + " is all zeros; remove it");
      }
    }
  }

  @Override
  public Shape.Signal prepare(Shape.Signal in, Context context) {
    return mixing(in, context).out();
  }

  @Override
  public List<String> reads(Shape.Signal in, Context context) {
    return NamedChannels.reads(channels, in, context);
  }

  @Override
  public Optional<Stage> stage(Shape.Signal in, Context context) {
    return mixing(in, context).stage();
  }

  private int[] byName(Shape.Signal in, Context context) {
    NamedChannels.find(channels, in, context); // It refuses a channel that is unknown.
    return ChannelNames.match(channels, in.channels());
  }

  private int[] byPosition(Shape.Signal in, Context context) {
    weights.forEach(
        (name, row) -> {
          if (row.size() != in.channels().size()) {
            throw new MiboxException(
                "the row "
                    + Text.quote(name)
                    + " has "
                    + Text.count(row.size(), "weight")
                    + ", but "
                    + context.source()
                    + " has "
                    + Text.count(in.channels().size(), "usable channel")
                    + " at this box; name the matrix's columns in \"channels\"");
          }
        });
    return IntStream.range(0, in.channels().size()).toArray();
  }

  private Mixing mixing(Shape.Signal in, Context context) {
    int[] columns = channels.isEmpty() ? byPosition(in, context) : byName(in, context);
    List<double[]> rows = new ArrayList<>();
    for (List<Double> given : weights.values()) {
      double[] row = new double[in.channels().size()];
      IntStream.range(0, columns.length)
          .filter(i -> columns[i] >= 0)
          .forEach(i -> row[columns[i]] = given.get(i));
      rows.add(row);
    }
    return new Mixing(in, List.copyOf(weights.keySet()), rows.toArray(double[][]::new));
  }
}
