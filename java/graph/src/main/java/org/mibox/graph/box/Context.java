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

  /** The context for one of several fits of a {@link Subgraph}, with its own seed and classes. */
  Context part(String name, List<String> classes);
}
