package org.mibox.boxes.signal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mibox.core.MiboxException;
import org.mibox.core.Stage;
import org.mibox.core.Stages;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.SignalBox;
import org.mibox.internal.ChannelNames;
import org.mibox.internal.Text;

/** Ahead of all other boxes, it also spares the model from needing the channels that it drops. */
@BoxType(
    name = "channel-select",
    help =
        "Keeps or drops channels by name, in any spelling (channel selector, pick_channels,"
            + " TransmitChList)")
public record ChannelSelectBox(
    @Setting(help = "the channels to keep, in this order; all if empty", initial = "[]")
        List<String> channels,
    @Setting(help = "channels to drop, where present", initial = "[]") List<String> exclude,
    @Setting(
            help =
                "in place of channels: those of the Emotiv EPOC that are present; or the motor"
                    + " strip, widened until it has 18 channels",
            initial = "none")
        Preset preset)
    implements SignalBox {
  public ChannelSelectBox {
    if (preset != Preset.NONE && !channels.isEmpty()) {
      throw new MiboxException("\"channels\" and \"preset\" exclude each other; remove one");
    }
  }

  @Override
  public Shape.Signal prepare(Shape.Signal in, Context context) {
    return new Shape.Signal(kept(in, context), in.bands(), in.rate());
  }

  @Override
  public List<String> reads(Shape.Signal in, Context context) {
    Set<String> known =
        Stream.concat(in.channels().stream(), context.leftOut().stream())
            .map(ChannelNames::key)
            .collect(Collectors.toSet());
    List<String> unknown =
        exclude.stream().filter(name -> !known.contains(ChannelNames.key(name))).toList();
    if (!unknown.isEmpty()) {
      context.warn(context.source() + " has no EEG channel " + Text.list(unknown) + " to exclude");
    }
    return channels.isEmpty()
        ? kept(in, context)
        : names(in, NamedChannels.find(channels, in, context));
  }

  @Override
  public Optional<Stage> stage(Shape.Signal in, Context context) {
    int[] picked = picked(in, context);
    int[] inEachBand = new int[in.bands().size() * picked.length];
    Arrays.setAll(
        inEachBand, i -> i / picked.length * in.channels().size() + picked[i % picked.length]);
    return Optional.of(Stages.pick(in.size(), inEachBand));
  }

  private List<String> kept(Shape.Signal in, Context context) {
    return names(in, picked(in, context));
  }

  private static List<String> names(Shape.Signal in, int[] indices) {
    return Arrays.stream(indices).mapToObj(in.channels()::get).toList();
  }

  private int[] picked(Shape.Signal in, Context context) {
    Set<String> dropped = exclude.stream().map(ChannelNames::key).collect(Collectors.toSet());
    IntStream named = Arrays.stream(NamedChannels.findOrAll(channels, in, context));
    int[] remaining =
        named.filter(c -> !dropped.contains(ChannelNames.key(in.channels().get(c)))).toArray();
    Set<String> wanted = Set.copyOf(preset.among(names(in, remaining)));
    int[] picked =
        Arrays.stream(remaining).filter(c -> wanted.contains(in.channels().get(c))).toArray();
    if (picked.length == 0) {
      throw new MiboxException(
          "it drops every channel of "
              + context.source()
              + "; keep some of "
              + Text.list(in.channels()));
    }
    return picked;
  }
}
