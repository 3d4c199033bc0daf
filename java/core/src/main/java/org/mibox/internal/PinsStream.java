package org.mibox.internal;

import java.io.IOException;
import org.mibox.core.live.Source;

/** A source box that searches for its stream, and must not find another when it reconnects. */
public interface PinsStream {
  /** Makes one run's connections. */
  @FunctionalInterface
  interface Pinned {
    /** Connects to the stream that the first connection found. */
    Source connect() throws IOException;
  }

  /** Begins a run. */
  Pinned pin();
}
