package org.mibox.graph.box;

import java.util.List;

/** Turns a running signal into another of the same rate. It never sees a label. */
public non-sealed interface SignalBox extends Box {
  /** Answers with the output's shape before any data flows, or refuses the input. */
  Shape.Signal prepare(Shape.Signal in, Context context);

  /** Starts on a new stream. */
  SignalStep open(Shape.Signal in, Context context);

  /** The channels that the output depends on. A model needs no others. */
  default List<String> reads(Shape.Signal in, Context context) {
    return in.channels();
  }
}
