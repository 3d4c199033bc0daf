package org.mibox.io.internal.protocol.signalsharing;

import java.util.Arrays;
import java.util.stream.IntStream;

/** One block of a filter's output, with the states that came with it. */
final class Block {
  /** What a connection declared at Set Config. */
  record Layout(SignalProperties signal, SignalProperties states) {
    /** The row of {@code SourceTime} among the states, or -1. */
    int clockRow() {
      return states.channels().indexOf("SourceTime");
    }
  }

  /** How it relates to the block before. */
  enum Order {
    /** It begins a run, or ends a pause. */
    FIRST,
    NEXT,
    /** The same again: the one before was read so late that this had overwritten it. */
    REPEAT
  }

  final Layout layout;
  final Order order;

  /** By {@link System#nanoTime}. */
  final long arrival;

  private final double[] values;
  private final double[] states;

  /** Takes raw values, channel after channel. */
  Block(Layout layout, Order order, long arrival, double[] values, double[] states) {
    this.layout = layout;
    this.order = order;
    this.arrival = arrival;
    this.values = values;
    this.states = states;
  }

  /** A flat signal is the same in every block, unless a clock comes with it. */
  boolean isRepeatedBy(double[] nextValues, double[] nextStates) {
    if (!Arrays.equals(values, nextValues) || !Arrays.equals(states, nextStates)) {
      return false;
    }
    int elements = layout.signal.elements();
    return layout.clockRow() >= 0
        || IntStream.range(0, values.length).anyMatch(i -> values[i] != values[i - i % elements]);
  }

  int size() {
    return values.length + states.length;
  }

  long state(int row, int element) {
    return Math.round(states[row * layout.states.elements() + element]);
  }

  /** As {@code [elements][channels]}. */
  double[] microvolts() {
    int channels = layout.signal.channels().size();
    int elements = layout.signal.elements();
    double[] microvolts = new double[values.length];
    for (int c = 0; c < channels; c++) {
      SignalProperties.Unit unit = layout.signal.unit(c);
      for (int t = 0; t < elements; t++) {
        microvolts[t * channels + c] = (values[c * elements + t] - unit.offset()) * unit.gain();
      }
    }
    return microvolts;
  }
}
