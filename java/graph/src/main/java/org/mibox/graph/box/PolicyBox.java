package org.mibox.graph.box;

/**
 * Works on the scenario's final decisions, one after another, and may withhold them. Only policies
 * and sinks may follow it.
 */
public non-sealed interface PolicyBox extends Box {
  /** A policy at work on an unbroken run of decisions. */
  @FunctionalInterface
  interface Policy {
    /**
     * May change the probabilities in place. Returns whether there is a decision, given whether
     * there was.
     */
    boolean apply(double[] probabilities, boolean decided);
  }

  /**
   * Starts on a new stream, and again after each gap.
   *
   * @param step the seconds between sliding decisions; 0 at cues, where each decision stands alone
   */
  Policy open(int classes, double step);

  /** It leaves the classes as they are. */
  default Shape.Decision prepare(Shape.Decision in, Context context) {
    return in;
  }
}
