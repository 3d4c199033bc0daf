package org.mibox.graph;

/**
 * Hears how long work is going, on the thread that asked for the work. Throwing from it stops the
 * work.
 */
@FunctionalInterface
public interface Monitor {
  /** Something in the input was irregular, or was changed. */
  void warn(String message);

  /** So many of a stage's parts are done. */
  default void progress(String stage, int done, int total) {}
}
