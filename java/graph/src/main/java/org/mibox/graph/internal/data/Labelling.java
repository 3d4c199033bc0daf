package org.mibox.graph.internal.data;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;
import org.mibox.internal.KnownCues;
import org.mibox.internal.RestClass;
import org.mibox.internal.Spellings;
import org.mibox.internal.Text;

/** Finds the cues of recordings, given for each class the event labels or meanings that are its. */
public final class Labelling {
  private final List<String> classes;
  private final Map<String, Integer> classOf = new LinkedHashMap<>();

  private final boolean takesUntold;

  /** What each label has meant in the recordings so far, training and test alike. */
  private final Map<String, Set<String>> meant = new LinkedHashMap<>();

  /** Takes the classes in order, and whether a cue whose class is not told makes a trial. */
  public Labelling(Map<String, List<String>> labels, boolean takesUntold) {
    this.takesUntold = takesUntold;
    classes = List.copyOf(labels.keySet());
    labels.forEach((name, own) -> own.forEach(label -> classOf.put(label, classes.indexOf(name))));
  }

  /** The classes that conventions give, or an error that lists the events. */
  public static List<String> conventional(List<? extends Recording> recordings) {
    Set<String> found = new HashSet<>();
    for (Recording recording : recordings) {
      KnownCues known = new KnownCues(recording);
      recording.events().forEach(event -> known.meaning(event.label()).ifPresent(found::add));
    }
    if (found.size() < 2) {
      throw new MiboxException(
          names(recordings)
              + ": cannot tell two classes from the events; "
              + census(recordings)
              + wayOut(recordings));
    }
    return KnownCues.NAMES.stream().filter(found::contains).toList();
  }

  /** The recording's cues in order. Of those at one time, at most one is kept. */
  List<Cue> cues(Recording recording, Consumer<String> warnings) {
    KnownCues known = new KnownCues(recording);
    Map<Long, List<Cue>> bySample = new TreeMap<>();
    double rate = recording.rate();
    int rejected = 0;
    for (Event event : recording.events()) {
      Integer label = classOf.get(matchedLabel(event, known));
      if (label != null
          ? !known.canBeCue(event.label())
          : !(takesUntold && event.label().equals(KnownCues.UNTOLD))) {
        continue;
      }
      if (known.isRejected(event.onset())) {
        rejected++;
      } else {
        bySample
            .computeIfAbsent(Math.round(event.onset() * rate), sample -> new ArrayList<>())
            .add(new Cue(event, label == null ? Cue.UNKNOWN : label));
      }
    }
    if (rejected > 0) {
      warnings.accept(
          recording.name()
              + ": left out "
              + Text.count(rejected, "trial")
              + " marked as rejected (1023); --keep-rejected keeps them");
    }
    List<Cue> cues = new ArrayList<>();
    List<String> doubled = new ArrayList<>();
    for (List<Cue> together : bySample.values()) {
      if (together.stream().allMatch(cue -> cue.label() == together.get(0).label())) {
        cues.add(together.get(0));
      }
      if (together.size() > 1) {
        doubled.add(Text.rounded(together.get(0).event().onset()));
      }
    }
    if (!doubled.isEmpty()) {
      warnings.accept(
          recording.name()
              + ": several cues share a sample at "
              + Text.list(doubled)
              + " s; they make one trial if they agree, and none if not");
    }
    return cues;
  }

  private boolean isRest(String label) {
    return RestClass.is(classes.get(requireNonNull(classOf.get(label))));
  }

  /** The first label of the class that is rest, if one is. */
  Optional<String> restLabel() {
    return classOf.keySet().stream().filter(this::isRest).findFirst();
  }

  /** Refuses trials that lack rest, if that is a class. */
  void requireRest(Stream<Cue> trials, List<? extends Recording> recordings, String window) {
    int rest = RestClass.among(classes);
    if (rest >= 0 && trials.noneMatch(cue -> cue.label() == rest)) {
      throw new MiboxException(
          names(recordings)
              + ": no cue of rest and no gap between trials holds the window, "
              + window
              + "; shorten --window, or give a recording of rest with --rest");
    }
  }

  /** Whether the recording has any cue. */
  public boolean findsCues(Recording recording) {
    return !cues(recording, warning -> {}).isEmpty();
  }

  private String matchedLabel(Event event, KnownCues known) {
    return known.match(event.label(), classOf.keySet()).orElse(event.label());
  }

  /** Checks that the labels match events: those of every class for training, or else of any. */
  void check(List<? extends Recording> recordings, boolean everyClass, Consumer<String> warnings) {
    Map<String, Set<String>> meanings = new LinkedHashMap<>();
    for (Recording recording : recordings) {
      KnownCues known = new KnownCues(recording);
      for (Event event : recording.events()) {
        String label = matchedLabel(event, known);
        if (classOf.containsKey(label) && known.canBeCue(event.label())) {
          meanings
              .computeIfAbsent(label, key -> new LinkedHashSet<>())
              .addAll(
                  known
                      .meaning(event.label())
                      .filter(name -> !known.isGuess(event.label()))
                      .stream()
                      .toList());
        }
      }
    }
    if (everyClass) {
      excuseRest(meanings, names(recordings), warnings);
    }
    List<String> unmatched =
        classOf.keySet().stream()
            .filter(label -> !meanings.containsKey(label))
            .map(Text::quote)
            .toList();
    long matchedClasses = meanings.keySet().stream().map(classOf::get).distinct().count();
    String problem =
        names(recordings)
            + ": no event has the label "
            + Text.list(unmatched)
            + "; "
            + census(recordings);
    if (takesUntold && hasUntold(recordings) && !classOf.containsKey(KnownCues.UNTOLD)) {
      warnings.accept(
          names(recordings)
              + ": the cue 783 does not tell its class, so those trials count in no accuracy"
              + wayOut(recordings));
    } else if (matchedClasses < (everyClass ? classes.size() : 1)) {
      throw new MiboxException(
          problem
              + wayOut(recordings)
              + (takesUntold ? ", or decide without cues by --sliding" : ""));
    } else if (everyClass && !unmatched.isEmpty()) {
      warnings.accept(problem);
    }
    meanings.forEach(
        (label, here) -> meant.computeIfAbsent(label, key -> new LinkedHashSet<>()).addAll(here));
    meant.forEach((label, all) -> checkMeanings(label, all, warnings));
    warnOfConventions(recordings, everyClass, warnings);
  }

  /** Says what was guessed, and in training what was left out. */
  private void warnOfConventions(
      List<? extends Recording> recordings, boolean training, Consumer<String> warnings) {
    Map<String, List<Recording>> guesses = new LinkedHashMap<>();
    for (Recording recording : recordings) {
      new KnownCues(recording)
          .guessBehind(classOf.keySet())
          .ifPresent(
              guess -> guesses.computeIfAbsent(guess, key -> new ArrayList<>()).add(recording));
    }
    guesses.forEach((guess, where) -> warnings.accept(names(where) + ": " + guess));
    if (training && classOf.keySet().equals(Set.copyOf(classes))) {
      LeftOutCues.warn(recordings, classes, warnings);
    }
  }

  /** Rest needs no event, but a label of the user's that matches none may be a slip. */
  private void excuseRest(
      Map<String, Set<String>> matched, String where, Consumer<String> warnings) {
    if (restLabel().isEmpty() || matched.keySet().stream().anyMatch(this::isRest)) {
      return;
    }
    String label = restLabel().orElseThrow();
    matched.put(label, Set.of());
    if (!RestClass.is(label)) {
      warnings.accept(
          where
              + ": no event has the label "
              + Text.quote(label)
              + ", so rest is taken from the gaps between trials");
    }
  }

  private void checkMeanings(String label, Set<String> meant, Consumer<String> warnings) {
    String name = classes.get(requireNonNull(classOf.get(label)));
    boolean misnamed =
        meant.size() == 1
            && Spellings.movement(name).filter(own -> !meant.contains(own)).isPresent();
    if (meant.size() > 1 || misnamed) {
      warnings.accept(
          "class "
              + Text.quote(name)
              + " takes the label "
              + label
              + ", which by convention means "
              + String.join(" and ", meant)
              + " in these files; check --classes");
    }
  }

  private static boolean hasUntold(List<? extends Recording> recordings) {
    return recordings.stream()
        .flatMap(recording -> recording.events().stream())
        .anyMatch(event -> event.label().equals(KnownCues.UNTOLD));
  }

  private static String wayOut(List<? extends Recording> recordings) {
    return hasUntold(recordings)
        ? "; give the classes of the cue 783 with --labels FILE"
        : recordings.stream().allMatch(recording -> recording.events().isEmpty())
            ? "; give a table of them with --events FILE, name a marker column with --marker, or"
                + " for files of one class each give --class-from folder or --class-from name"
            : "; name the cues with --classes NAME=LABEL,NAME=LABEL";
  }

  /** The first recording's name, and how many more there are. */
  public static String names(List<? extends Recording> recordings) {
    return recordings.get(0).name()
        + (recordings.size() > 1 ? " and " + (recordings.size() - 1) + " more" : "");
  }

  private static String census(List<? extends Recording> recordings) {
    Map<String, Long> counts =
        recordings.stream()
            .flatMap(r -> r.events().stream().map(Event::label).map(new KnownCues(r)::shown))
            .collect(Collectors.groupingBy(label -> label, TreeMap::new, Collectors.counting()));
    List<String> commonestFirst =
        counts.entrySet().stream()
            .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
            .map(e -> e.getKey() + " (" + e.getValue() + ")")
            .toList();
    return counts.isEmpty() ? "there are no events" : "the events are " + Text.list(commonestFirst);
  }
}
