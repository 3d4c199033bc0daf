package org.mibox.app.study;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Channel;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;
import org.mibox.core.signal.Segment;
import org.mibox.internal.KnownCues;

/** A recording whose cues carry the study's labels in place of the file's own. */
final class Relabelled implements Recording {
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
  public List<Event> events() {
    return events;
  }

  @Override
  public String name() {
    return original.name();
  }

  @Override
  public List<Channel> channels() {
    return original.channels();
  }

  @Override
  public List<Segment> segments() {
    return original.segments();
  }

  @Override
  public void read(int[] channels, long first, int count, double[] out) {
    original.read(channels, first, count, out);
  }

  @Override
  public boolean simulated() {
    return original.simulated();
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }
}
