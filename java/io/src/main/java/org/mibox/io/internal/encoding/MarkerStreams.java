package org.mibox.io.internal.encoding;

import java.util.List;
import java.util.stream.IntStream;

/**
 * MNE-LSL's annotations, live or in XDF. By default they have a channel for each label, which holds
 * the annotation's duration, or -1, and is otherwise 0.
 */
public final class MarkerStreams {
  private MarkerStreams() {}

  public static boolean isAnnotations(String type) {
    return type.equalsIgnoreCase("annotations");
  }

  /** Whether a stream of numbers with this type and these channels is coded so. */
  public static boolean isOneHot(String type, List<String> channels) {
    return isAnnotations(type)
        && !channels.isEmpty()
        && channels.stream().noneMatch(String::isEmpty);
  }

  /** The labels that one sample gives. */
  public static List<String> hot(List<String> channels, List<String> values) {
    return IntStream.range(0, Math.min(channels.size(), values.size()))
        .filter(c -> !values.get(c).equals("0"))
        .mapToObj(channels::get)
        .toList();
  }
}
