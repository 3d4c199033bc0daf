package org.mibox.app.training;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;
import org.mibox.graph.internal.access.LiveDecoder;
import org.mibox.internal.Text;

/**
 * The cues that a recording brings with it.
 *
 * @param classes by the label of an event
 */
record ReplayCues(Map<String, String> classes, int count) {
  /** Refuses a recording that cues none of the protocol's classes. */
  static ReplayCues in(Recording recording, Protocol protocol) {
    Map<String, String> classes = new HashMap<>(LiveDecoder.cuesIn(recording, protocol.classes()));
    classes.values().retainAll(protocol.cued());
    if (classes.isEmpty()) {
      List<String> labels =
          recording.events().stream().map(Event::label).distinct().sorted().toList();
      throw new MiboxException(
          recording.name()
              + ": a replay follows its own cues, and "
              + (labels.isEmpty()
                  ? "it has no events"
                  : "none of "
                      + Text.list(labels)
                      + " cues "
                      + Text.list(protocol.cued())
                      + "; name them in the protocol's classes, as in left=T1, right=T2"));
    }
    return new ReplayCues(
        classes,
        (int)
            recording.events().stream()
                .filter(event -> classes.containsKey(event.label()))
                .count());
  }

  Optional<String> classOf(String label) {
    return Optional.ofNullable(classes.get(label));
  }
}
