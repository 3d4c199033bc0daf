package org.mibox.graph.internal.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;
import org.mibox.internal.KnownCues;
import org.mibox.internal.Spellings;
import org.mibox.internal.Text;

/** Tells of events that look like cues, where convention has chosen the classes without them. */
final class LeftOutCues {
  private static final Pattern REST =
      Pattern.compile("rest(ing)?|idle|relax(ed)?|neutral|nothing|nomovement");

  /**
   * Marks of rejection, of outcomes, of pauses and of other programs, and cues that have their own
   * message.
   */
  private static final Pattern NO_CUE =
      Pattern.compile(
          "(?is)783|1023|bad.*|edge.*|boundary|new"
              + " segment.*|hit|miss|(interrupted|source|command):.*");

  private static final int FEWEST = 3;

  /** A mark within each trial lies at most half the way from one cue to the next. */
  private static final double APART = 0.7;

  private LeftOutCues() {}

  /** Says nothing unless the classes are all that conventions give, as other ones were chosen. */
  static void warn(
      List<? extends Recording> recordings, List<String> classes, Consumer<String> warnings) {
    Set<String> meant = new HashSet<>();
    Map<String, Integer> counts = new TreeMap<>();
    Map<String, Integer> likely = new HashMap<>();
    for (Recording recording : recordings) {
      KnownCues known = new KnownCues(recording);
      TreeSet<Double> cues = new TreeSet<>();
      List<Event> others = new ArrayList<>();
      for (Event event : recording.events()) {
        Optional<String> meaning = known.meaning(event.label());
        if (meaning.isPresent()) {
          meant.add(meaning.get());
          cues.add(event.onset());
        } else if (!known.isBetweenTrials(event.label())
            && !NO_CUE.matcher(event.label()).matches()) {
          others.add(event);
        }
      }
      double distance = APART * spacing(cues);
      for (Event event : others) {
        String label = known.shown(event.label());
        counts.merge(label, 1, Integer::sum);
        if (known.isGuess(event.label())
            || isRest(label)
            || (Double.isFinite(distance)
                && cues.subSet(event.onset() - distance, event.onset() + distance).isEmpty())) {
          likely.merge(label, 1, Integer::sum);
        }
      }
    }
    // What begins or ends each run is seen once in each.
    counts
        .entrySet()
        .removeIf(
            count ->
                count.getValue()
                        < Math.max(isRest(count.getKey()) ? 0 : FEWEST, recordings.size() + 1)
                    || likely.getOrDefault(count.getKey(), 0) < 0.8 * count.getValue());
    if (!counts.isEmpty() && meant.equals(Set.copyOf(classes))) {
      warnings.accept(Labelling.names(recordings) + ": " + message(counts, classes));
    }
  }

  private static boolean isRest(String label) {
    return REST.matcher(Spellings.joined(label)).matches();
  }

  /** The seconds between cues that follow each other directly; infinite if none do. */
  private static double spacing(SortedSet<Double> cues) {
    List<Double> onsets = List.copyOf(cues);
    double[] gaps =
        IntStream.range(1, onsets.size())
            .mapToDouble(i -> onsets.get(i) - onsets.get(i - 1))
            .sorted()
            .toArray();
    return gaps.length == 0 ? Double.POSITIVE_INFINITY : gaps[gaps.length / 10];
  }

  private static String message(Map<String, Integer> counts, List<String> classes) {
    return "left out "
        + Text.list(
            counts.entrySet().stream()
                .map(
                    count ->
                        Text.count(count.getValue(), "event") + " " + Text.quote(count.getKey()))
                .toList())
        + ", which may be trials of another class; to decode them too, give --classes "
        + String.join(",", classes)
        + ","
        + counts.keySet().iterator().next();
  }
}
