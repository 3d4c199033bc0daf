package org.mibox.io.internal.protocol.signalsharing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mibox.core.live.Source;

/** Makes an event of each state's change to a value other than 0, as a .dat file's reader does. */
final class StateEvents {
  private static final Set<String> NO_CUES =
      Set.of("SourceTime", "StimulusTime", "Running", "Recording", SharingAnswers.BEATS);

  /** A change that was hidden for longer has no onset worth the name. */
  private static final double LONGEST_HOLE_SECONDS = 0.15;

  private final Map<String, Long> levels = new HashMap<>();
  private boolean begun;

  /** Takes a block that begins at {@code sample}, after a hole of so many seconds. */
  void read(Block block, long sample, double hole, Source.Receiver receiver) {
    List<String> names = block.layout.states().channels();
    int elements = block.layout.states().elements();
    boolean joined = !begun && block.order != Block.Order.FIRST;
    begun = true;
    for (int t = 0; t < elements; t++) {
      for (int row = 0; row < names.size(); row++) {
        String name = names.get(row);
        if (NO_CUES.contains(name) || !begins(name, block.state(row, t)) || (joined && t == 0)) {
          continue;
        }
        String label = name + "=" + block.state(row, t);
        if (t == 0 && hole > LONGEST_HOLE_SECONDS) {
          receiver.warn(label + " began among the lost samples, and makes no event");
        } else {
          receiver.event(sample + (long) t * block.layout.signal().elements() / elements, label);
        }
      }
    }
  }

  private boolean begins(String state, long value) {
    Long before = levels.put(state, value);
    return value != 0 && (before == null || before != value);
  }
}
