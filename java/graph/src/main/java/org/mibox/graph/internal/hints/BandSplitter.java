package org.mibox.graph.internal.hints;

import org.mibox.graph.box.Context;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.SignalStep;

/** A signal box that passes every channel through the same linear band-pass filters. */
public interface BandSplitter {
  /** The box at work on one of its bands alone. */
  SignalStep openBand(int band, Shape.Signal in, Context context);
}
