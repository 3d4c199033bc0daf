package org.mibox.app.sliding;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Classes;
import org.mibox.internal.KnownCues;
import org.mibox.internal.RestClass;

/**
 * The time after a cue in which the person is taken to want a command, in seconds.
 *
 * @param end the last moment at which a command answers it
 * @param label the class's index, or {@link #UNSCORED}
 */
record Attempt(double onset, double end, int label) {
  /** How long a command may take. */
  static final double LIMIT = 5;

  /**
   * In place of a label, for time that is no rest, but in which no command is known to be right.
   */
  static final int UNSCORED = -1;

  private record Cue(int label, double duration) {
    Cue with(Cue other) {
      return new Cue(label == other.label ? label : UNSCORED, Math.max(duration, other.duration));
    }
  }

  boolean scored() {
    return label != UNSCORED;
  }

  /** Those of a recording, in order and without overlap. */
  static List<Attempt> in(Recording recording, Classes classes) {
    TreeMap<Double, Cue> cues = cues(recording, classes);
    List<Attempt> attempts = new ArrayList<>();
    cues.forEach(
        (onset, cue) -> {
          Double later = cues.higherKey(onset);
          double next = later == null ? Double.POSITIVE_INFINITY : later;
          double end = Math.min(onset + LIMIT, next);
          attempts.add(new Attempt(onset, end, cue.label));
          // Someone who is still told to imagine is not resting.
          double released = Math.min(onset + cue.duration, next);
          if (released > end) {
            attempts.add(new Attempt(end, released, UNSCORED));
          }
        });
    return attempts;
  }

  private static TreeMap<Double, Cue> cues(Recording recording, Classes classes) {
    List<String> names = classes.names();
    Map<String, Integer> classOf = new HashMap<>(Map.of(KnownCues.UNTOLD, UNSCORED));
    classes
        .labels()
        .forEach((name, own) -> own.forEach(label -> classOf.put(label, names.indexOf(name))));
    KnownCues known = new KnownCues(recording);
    TreeMap<Double, Cue> cues = new TreeMap<>();
    for (Event event : recording.events()) {
      Integer label = known.match(event.label(), classOf.keySet()).map(classOf::get).orElse(null);
      if (label != null
          && known.canBeCue(event.label())
          && (label == UNSCORED || !RestClass.is(names.get(label)))) {
        Cue cue = new Cue(known.isRejected(event.onset()) ? UNSCORED : label, event.duration());
        cues.merge(event.onset(), cue, Cue::with);
      }
    }
    return cues;
  }
}
