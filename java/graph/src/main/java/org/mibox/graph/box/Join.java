package org.mibox.graph.box;

import java.util.List;

/** A {@link Transform} of several links. Its step receives their items end to end. */
public non-sealed interface Join<I extends Shape, O extends Shape> extends Box {
  /** Answers with the output's shape before any data flows, or refuses the inputs. */
  O prepare(List<I> in, Context context);

  /** Starts on a new recording or stream. */
  Step open(List<I> in, Context context);
}
