package org.mibox.graph.internal.data;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;
import org.mibox.graph.internal.engine.Plan;
import org.mibox.internal.RestClass;

/** Cuts a cue that marks a block, and not a single attempt, into windows that lie end to end. */
final class Blocks {
  /** In seconds. A cue that lasts longer is a block. */
  private static final double LONGEST_ATTEMPT = 10;

  /** A shorter one is a block from here on, if it fills its file or adjoins its like. */
  private static final double SHORTEST_BLOCK = 8;

  private static final double JITTER = 0.05;

  private Blocks() {}

  /** The cues in order, with further ones through each block. Rest is left to {@link Rests}. */
  static List<Cue> cut(Recording recording, List<Cue> cues, Plan plan) {
    int rest = RestClass.among(plan.scope().classes());
    double rate = plan.input().rate();
    double span = (plan.end() - plan.first()) / rate;
    double reach = (plan.end() - 0.25) / rate;
    double recorded =
        recording.segments().stream().mapToDouble(s -> s.onset() + s.duration()).max().orElse(0);
    List<Cue> all = new ArrayList<>(cues);
    for (int i = 0; i < cues.size(); i++) {
      Cue cue = cues.get(i);
      Event event = cue.event();
      if (cue.label() != rest && isBlock(event, recording, recorded)) {
        double next = i + 1 < cues.size() ? cues.get(i + 1).event().onset() : recorded;
        double until = Math.min(end(event), next);
        for (int k = 1; event.onset() + k * span + Math.max(reach, 1 / rate) <= until; k++) {
          Event further = new Event(event.onset() + k * span, 0, event.label());
          all.add(new Cue(further, cue.label(), event.onset()));
        }
      }
    }
    all.sort(Comparator.comparingDouble(cue -> cue.event().onset()));
    return all;
  }

  private static boolean isBlock(Event event, Recording recording, double recorded) {
    return event.duration() > LONGEST_ATTEMPT + JITTER
        || (isLong(event)
            && (event.duration() > recorded - JITTER
                || recording.events().stream()
                    .anyMatch(
                        other -> isLong(other) && (adjoin(event, other) || adjoin(other, event)))));
  }

  private static boolean isLong(Event event) {
    return event.duration() > SHORTEST_BLOCK - JITTER;
  }

  private static boolean adjoin(Event first, Event second) {
    return Math.abs(end(first) - second.onset()) < JITTER;
  }

  private static double end(Event event) {
    return event.onset() + event.duration();
  }
}
