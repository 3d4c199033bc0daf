package org.mibox.app.study;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;
import org.mibox.internal.Forwarding;
import org.mibox.internal.KnownCues;

/** A recording whose cues carry the study's labels in place of the file's own. */
final class Relabelled implements Forwarding {
  private final Recording original;
  private final List<Event> events = new ArrayList<>();
  private final List<String> warnings;

  /**
   * An event that the file does not give to a class is no cue, whatever its label means in other
   * files.
   */
  Relabelled(Recording original, Map<String, List<String>> own, Map<String, List<String>> study) {
    this.original = original;
    KnownCues known = new KnownCues(original);
    List<String> ownLabels = own.values().stream().flatMap(List::stream).toList();
    warnings = new ArrayList<>(original.warnings());
    known.guessBehind(ownLabels).ifPresent(guess -> warnings.add(original.name() + ": " + guess));
    Set<String> matched = new HashSet<>();
    for (Event event : original.events()) {
      Optional<String> label = known.match(event.label(), ownLabels);
      Optional<String> name =
          own.keySet().stream()
              .filter(each -> label.filter(requireNonNull(own.get(each))::contains).isPresent())
              .findFirst();
      name.ifPresent(matched::add);
      if (name.filter(study::containsKey).isPresent()) {
        events.add(
            new Event(
                event.onset(), event.duration(), requireNonNull(study.get(name.get())).get(0)));
      } else if (study.values().stream()
          .allMatch(labels -> known.match(event.label(), labels).isEmpty())) {
        events.add(event);
      }
    }
    if (matched.isEmpty()) {
      throw new MiboxException(
          original.name()
              + ": no event has a label of "
              + own
              + "; see its events with \"mibox inspect\"");
    }
  }

  @Override
  public Recording original() {
    return original;
  }

  @Override
  public List<Event> events() {
    return events;
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }
}
