package org.mibox.app.live;

import java.util.Optional;
import org.mibox.graph.internal.access.Feed;

/**
 * What is being done with a connection's signal. Its clock is 0 at the first sample that it gets.
 */
public interface Activity extends Feed.Listener {
  /** Empty while nothing is decoded. */
  Optional<ShownDecoder> decoder();

  /** The class that is cued now, or an empty text. */
  String cue();

  /** No more signal will come, for this reason; an empty one if the stream simply ended. */
  void ended(String why);
}
