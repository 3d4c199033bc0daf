package org.mibox.graph.internal.data;

import java.util.ArrayList;
import java.util.List;
import org.mibox.core.MiboxException;

/** Knows recordings again by a few stretches of each. */
public final class Fingerprints {
  private record Known(String name, List<Probes.Steps> fingerprint) {}

  private final List<Known> known = new ArrayList<>();

  /** Refuses one that it has met. */
  void add(Playback playback) {
    Known next = new Known(playback.recording().name(), playback.fingerprint());
    for (Known earlier : known) {
      if (Probes.alike(earlier.fingerprint, next.fingerprint)) {
        throw new MiboxException(
            next.name
                + ": it holds the same signal as "
                + earlier.name
                + ", so its trials would count twice; name each recording once");
      }
    }
    known.add(next);
  }
}
