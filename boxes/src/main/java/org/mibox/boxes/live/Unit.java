package org.mibox.boxes.live;

/** The unit of a stream that states none. */
public enum Unit {
  UV(1),
  MV(1e3),
  V(1e6),
  NV(1e-3);

  static final String HELP = "of the values, where the stream states none";
  static final String CHANNELS = "a name for each channel, in place of the stream's";

  final double microvolts;

  Unit(double microvolts) {
    this.microvolts = microvolts;
  }
}
