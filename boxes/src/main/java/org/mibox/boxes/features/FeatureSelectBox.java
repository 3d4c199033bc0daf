package org.mibox.boxes.features;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mibox.core.Band;
import org.mibox.core.MiboxException;
import org.mibox.core.Stage;
import org.mibox.core.Stages;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Transform;
import org.mibox.internal.ChannelNames;
import org.mibox.internal.Text;

/** It goes by the features' names, and keeps their order. */
@BoxType(name = "feature-select", help = "Keeps the features of some channels and frequencies")
public record FeatureSelectBox(
    @Setting(help = "the channels to keep; all if empty", initial = "[]") List<String> channels,
    @Setting(
            help =
                "a feature's frequency or band must lie within one, edges included; any if empty",
            unit = "Hz",
            initial = "[]")
        List<Band> bands)
    implements Transform<Shape.Features, Shape.Features> {
  @Override
  public Shape.Features prepare(Shape.Features in, Context context) {
    int[] kept = kept(in, context);
    return new Shape.Features(
        Arrays.stream(kept).mapToObj(in.names()::get).toList(),
        Arrays.stream(kept).mapToObj(in.groups()::get).toList());
  }

  @Override
  public Optional<Stage> stage(Shape.Features in, Context context) {
    return Optional.of(Stages.pick(in.size(), kept(in, context)));
  }

  private int[] kept(Shape.Features in, Context context) {
    List<FeatureName> names = in.names().stream().map(FeatureName::of).toList();
    Set<String> known =
        Stream.concat(
                names.stream().map(FeatureName::channel),
                context.leftOut().stream().map(ChannelNames::key))
            .collect(Collectors.toSet());
    for (String channel : channels) {
      if (!known.contains(ChannelNames.key(channel))) {
        throw none("is of the channel " + Text.quote(channel), in);
      }
    }
    for (Band band : bands) {
      if (names.stream().noneMatch(name -> name.isWithin(band))) {
        throw none("lies within " + band + " Hz", in);
      }
    }
    Set<String> wanted = channels.stream().map(ChannelNames::key).collect(Collectors.toSet());
    int[] kept =
        IntStream.range(0, names.size())
            .filter(j -> wanted.isEmpty() || wanted.contains(names.get(j).channel()))
            .filter(j -> bands.isEmpty() || bands.stream().anyMatch(names.get(j)::isWithin))
            .toArray();
    if (kept.length == 0) {
      throw none("is left", in);
    }
    return kept;
  }

  private static MiboxException none(String what, Shape.Features in) {
    return new MiboxException("no feature " + what + "; choose from " + Text.list(in.names()));
  }
}
