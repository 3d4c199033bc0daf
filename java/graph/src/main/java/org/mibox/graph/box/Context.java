package org.mibox.graph.box;

import java.util.List;

/** What a box may know of the run. Only the engine implements this. */
public interface Context {
  /** The classes' names. A label is an index into them. */
  List<String> classes();

  /** A seed of this box's own, which follows from the user's. */
  long seed();

  /** The name of the recording or stream, for messages. */
  String source();

  /** The channels that the recordings have but the engine left out, such as flat ones. */
  List<String> leftOut();

  /** Tells the user that something was changed. Repeats are shown once. */
  void warn(String message);

  /** Reports, from {@code load}, the names of the features that the box keeps. */
  void chose(List<String> names);

  /**
   * How many successive items stand for one trial: its windows, or when sliding, as many as come in
   * twice a trial's length. A box that adapts must go by this, or it would forget too fast.
   */
  double itemsPerTrial();

  /** The context for one of several fits of a {@link Subgraph}, with its own seed and classes. */
  Context part(String name, List<String> classes);
}
