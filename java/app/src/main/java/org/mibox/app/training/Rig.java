package org.mibox.app.training;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.mibox.app.live.Activity;
import org.mibox.core.live.StreamInfo;
import org.mibox.core.signal.Recording;
import org.mibox.graph.internal.access.Feed;

/** The connection that runs take their signal from. */
public interface Rig {
  /** Waits for the stream to begin, and fails if it has ended. */
  StreamInfo stream();

  Feed feed();

  /** Times real time. */
  double speed();

  /** The source, as messages name it. */
  String place();

  /** The recording that it plays, if that is what it does. */
  Optional<Path> replay();

  /**
   * Short stretches of the signal, which tell its usable channels and whether a pool holds it. It
   * waits for them.
   */
  List<Recording> glimpses();

  /** Gives the signal from now on to an activity that has been started. */
  void attach(Activity activity);

  /** Once it returns, the activity is called no more. */
  void detach();

  void warn(String message);
}
