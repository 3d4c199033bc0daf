package org.mibox.boxes.signal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mibox.core.MiboxException;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Shape;
import org.mibox.internal.ChannelNames;
import org.mibox.internal.Text;

/** Finds the channels that a setting names. */
final class NamedChannels {
  private NamedChannels() {}

  /** As {@link #find}; no names stand for all channels. */
  static int[] findOrAll(List<String> names, Shape.Signal in, Context context) {
    return names.isEmpty()
        ? IntStream.range(0, in.channels().size()).toArray()
        : find(names, in, context);
  }

  /** The same channels, as the signal spells them. */
  static List<String> reads(List<String> names, Shape.Signal in, Context context) {
    return Arrays.stream(findOrAll(names, in, context)).mapToObj(in.channels()::get).toList();
  }

  /** Their indices, less those that the engine left out. */
  static int[] find(List<String> names, Shape.Signal in, Context context) {
    int[] found = ChannelNames.match(names, in.channels());
    int[] leftOut = ChannelNames.match(names, context.leftOut());
    List<String> missing =
        IntStream.range(0, found.length)
            .filter(i -> found[i] < 0 && leftOut[i] < 0)
            .mapToObj(names::get)
            .toList();
    if (!missing.isEmpty()) {
      boolean repeated = ChannelNames.match(missing, in.channels())[0] >= 0;
      throw new MiboxException(
          repeated
              ? Text.quote(missing.get(0)) + " is named twice; remove one"
              : context.source()
                  + " has no EEG channel "
                  + Text.list(missing)
                  + " at this box; choose from "
                  + Text.list(in.channels()));
    }
    int[] present = Arrays.stream(found).filter(index -> index >= 0).toArray();
    if (present.length == 0) {
      throw new MiboxException(
          context.source()
              + " has no usable channel among "
              + Text.list(names)
              + "; choose from "
              + Text.list(in.channels()));
    }
    return present;
  }
}
