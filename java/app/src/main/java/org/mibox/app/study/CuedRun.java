package org.mibox.app.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.mibox.app.files.BidsFolder;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;
import org.mibox.internal.KnownCues;
import org.mibox.internal.RestClass;
import org.mibox.io.Recordings;

/**
 * A recording of a BIDS folder, with what its events cue.
 *
 * @param counts of the events of each label
 * @param meanings of the labels that have one by convention
 */
record CuedRun(BidsFolder.Run run, Map<String, Integer> counts, Map<String, String> meanings) {
  /** How public data sets spell the classes, in lower case and letters alone. */
  private static final Map<String, String> SPELLINGS =
      Map.of(
          "left", "left(hand|fist)",
          "right", "right(hand|fist)",
          "fists", "(both)?(hands|fists)",
          "feet", "(both)?(feet|foot)");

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
    if (name.equals(meanings.get(label))) {
      return Optional.of(name);
    }
    String letters = label.toLowerCase(Locale.ROOT).replaceAll("[ _/-]", "");
    return Optional.of(label).filter(own -> letters.matches(SPELLINGS.getOrDefault(name, name)));
  }
}
