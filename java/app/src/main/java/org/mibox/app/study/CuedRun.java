package org.mibox.app.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.mibox.app.files.BidsFolder;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;
import org.mibox.internal.KnownCues;
import org.mibox.internal.RestClass;
import org.mibox.internal.Spellings;
import org.mibox.io.Recordings;

/**
 * A recording of a BIDS folder, with what its events cue.
 *
 * @param counts of the events of each label
 * @param meanings of the labels that have one by convention
 */
record CuedRun(BidsFolder.Run run, Map<String, Integer> counts, Map<String, String> meanings) {
  static CuedRun read(BidsFolder.Run run) {
    Map<String, Integer> counts = new TreeMap<>();
    Map<String, String> meanings = new TreeMap<>();
    try (Recording recording = Recordings.open(run.file())) {
      KnownCues known = new KnownCues(recording);
      for (Event event : recording.events()) {
        if (!known.isRejected(event.onset())) {
          counts.merge(event.label(), 1, Integer::sum);
          known.meaning(event.label()).ifPresent(name -> meanings.put(event.label(), name));
        }
      }
    }
    return new CuedRun(run, counts, meanings);
  }

  /** How many events have one of these labels or meanings. */
  int trials(List<String> labels) {
    return counts.entrySet().stream()
        .filter(
            count ->
                labels.contains(count.getKey())
                    || labels.contains(meanings.getOrDefault(count.getKey(), "")))
        .mapToInt(Map.Entry::getValue)
        .sum();
  }

  /** The labels of each movement that it cues; and of rest, if one movement would be alone. */
  Map<String, List<String>> classes() {
    Map<String, List<String>> classes = new LinkedHashMap<>();
    for (String name : KnownCues.NAMES) {
      List<String> labels =
          counts.keySet().stream()
              .flatMap(label -> asCue(label, name).stream())
              .distinct()
              .toList();
      if (!labels.isEmpty()) {
        classes.put(name, labels);
      }
    }
    if (classes.size() == 1 && !rests().isEmpty()) {
      classes.put(RestClass.NAME, rests());
    }
    return classes;
  }

  /** The labels of its cues of rest. */
  List<String> rests() {
    return counts.keySet().stream().filter(RestClass::is).toList();
  }

  private Optional<String> asCue(String label, String name) {
    // A spelling stays, so that the study shows what the files say.
    if (!label.equalsIgnoreCase(name)
        && Spellings.movement(label).filter(name::equals).isPresent()) {
      return Optional.of(label);
    }
    return Optional.of(name).filter(own -> own.equals(meanings.get(label)));
  }
}
