package org.mibox.graph.internal.access;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Model;
import org.mibox.graph.internal.ModelParts;
import org.mibox.graph.internal.data.Cue;
import org.mibox.internal.KnownCues;
import org.mibox.internal.Spellings;

/** Tells which of a stream's events are cues for a model, and of which class. */
final class LiveCues {
  private final Map<String, Integer> classOf = new HashMap<>();

  /** The classes by the labels that the user gave them. */
  private final Map<String, Integer> named = new HashMap<>();

  private final boolean playsRecording;

  /** A stream has no file name to tell what T1 means, unless it {@code plays} a recording. */
  LiveCues(Model model, Optional<Recording> plays) {
    List<String> names = model.classes().names();
    Map<String, List<String>> trained = ModelParts.of(model).cues();
    playsRecording = plays.isPresent();
    classOf.put(KnownCues.UNTOLD, Cue.UNKNOWN);
    for (int c = 0; c < names.size(); c++) {
      Set<String> labels = new HashSet<>(trained.getOrDefault(names.get(c), List.of()));
      Spellings.movement(names.get(c))
          .flatMap(KnownCues::code)
          .filter(code -> trained.values().stream().noneMatch(own -> own.contains(code)))
          .ifPresent(labels::add);
      for (String label : labels) {
        // One that has cued two classes, as T1 may, tells neither.
        classOf.merge(label, c, (one, other) -> Cue.UNKNOWN);
      }
    }
    model
        .classes()
        .labels()
        .forEach((name, own) -> own.forEach(label -> named.put(label, names.indexOf(name))));
    plays.ifPresent(this::followConventions);
    classOf.putAll(named);
  }

  private void followConventions(Recording recording) {
    KnownCues known = new KnownCues(recording);
    for (String label : recording.events().stream().map(Event::label).distinct().toList()) {
      Optional<Integer> own = known.match(label, named.keySet()).map(named::get);
      if (own.isPresent() || (known.meaning(label).isPresent() && classOf.containsKey(label))) {
        classOf.put(label, own.orElse(Cue.UNKNOWN));
      }
    }
  }

  private Optional<Integer> find(String label) {
    return Spellings.among(classOf.keySet(), label)
        .map(classOf::get)
        .or(() -> Spellings.movement(label).filter(meant -> !playsRecording).map(named::get));
  }

  boolean isCue(String label) {
    return find(label).isPresent();
  }

  /** {@link Cue#UNKNOWN} if it is not told. */
  int classOf(String label) {
    return find(label).orElse(Cue.UNKNOWN);
  }
}
