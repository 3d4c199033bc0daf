package org.mibox.graph.box;

import java.io.IOException;
import java.util.Optional;
import org.mibox.core.live.Source;
import org.mibox.core.live.StreamInfo;

/**
 * Where {@code mibox run} takes its signal from; files take its place elsewhere. A box of type
 * {@code NAME-source} also serves the URL {@code NAME://ADDRESS?SETTING=VALUE}, if it has a setting
 * {@code address}.
 */
public non-sealed interface SourceBox extends Box {
  /** Connects, within a few seconds. It is called again whenever the link is lost. */
  Source connect(Optional<StreamInfo> wanted) throws IOException;

  /** It leaves the signal as it is. */
  default Shape.Signal prepare(Shape.Signal in, Context context) {
    return in;
  }
}
