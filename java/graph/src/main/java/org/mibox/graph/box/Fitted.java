package org.mibox.graph.box;

import java.util.function.Supplier;

/** A trained box, with the shape that its output turned out to have. */
public final class Fitted<O extends Shape> {
  private final O shape;
  private final Supplier<Step> opener;

  /** Takes what makes a step for each recording or stream. */
  public Fitted(O shape, Supplier<Step> opener) {
    this.shape = shape;
    this.opener = opener;
  }

  /** The output's shape. */
  public O shape() {
    return shape;
  }

  /** Starts on a new recording or stream. */
  public Step open() {
    return opener.get();
  }
}
