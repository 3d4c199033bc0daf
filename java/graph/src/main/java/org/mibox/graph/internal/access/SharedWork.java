package org.mibox.graph.internal.access;

import org.mibox.core.signal.Recording;
import org.mibox.graph.internal.data.SharedWindows;

/** Lets experiments that begin with the same boxes read and filter a recording only once. */
public final class SharedWork {
  private final SharedWindows windows = new SharedWindows();

  /** The same recording. It shares with all others whose signal has an equal {@code identity}. */
  public Recording sharing(Recording recording, Object identity) {
    return windows.sharing(recording, identity);
  }
}
