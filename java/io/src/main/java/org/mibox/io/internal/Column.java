package org.mibox.io.internal;

import org.jspecify.annotations.Nullable;
import org.mibox.core.signal.Channel;

/** A channel as its file describes it. A stored value {@code d} means {@code gain * d + zero}. */
final class Column {
  String name;

  /** Null where the format has no place for a unit. */
  @Nullable String unit;

  final double rate;
  double gain = 1;
  double zero;

  /** Null where the name and the unit must tell. */
  Channel.@Nullable Type type;

  /** Whether the reader has already made events of it. */
  boolean decoded;

  Column(String name, @Nullable String unit, double rate) {
    this.name = name;
    this.unit = unit;
    this.rate = rate;
  }

  Channel.Type type() {
    return type != null ? type : ChannelKinds.type(name, unit == null ? "" : unit);
  }
}
