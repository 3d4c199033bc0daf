package org.mibox.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;

/** What events mean by convention: the GDF cue codes, and the runs of PhysioNet's eegmmidb. */
public final class KnownCues {
  /** The meanings, in the order that classes take when the user gives none. */
  public static final List<String> NAMES = List.of("left", "right", "fists", "feet", "tongue");

  /** A cue whose class is kept in a file of its own. */
  public static final String UNTOLD = "783";

  /** The label of a pause in one of the designer's runs. */
  public static final String PAUSE = "BAD_pause";

  /** What stands before the class of a trial that was broken off there. */
  public static final String INTERRUPTED = "interrupted:";

  private static final String TRIAL_START = "768";
  private static final String REJECTED = "1023";
  private static final Map<String, String> CODES =
      Map.of("769", "left", "770", "right", "771", "feet", "772", "tongue");
  private static final Pattern EEGMMIDB_FILE =
      Pattern.compile("(?s)(?:.*/)?S\\d{3}R(0[1-9]|1[0-4])\\.edf", Pattern.CASE_INSENSITIVE);

  /** Of eegmmidb; 0 for any other recording. */
  private final int run;

  /** For each mark of rejection, when its trial begins and when it is over. */
  private final TreeMap<Double, Double> rejected = new TreeMap<>();

  /** By label. */
  private final Map<String, String> meanings = new HashMap<>();

  private final Map<String, Renumbered.Own> numbers;

  /** The conventions that hold in this recording. */
  public KnownCues(Recording recording) {
    TreeSet<Double> starts =
        recording.events().stream()
            .filter(event -> event.label().equals(TRIAL_START))
            .map(Event::onset)
            .collect(Collectors.toCollection(TreeSet::new));
    for (Event mark : recording.events()) {
      if (mark.label().equals(REJECTED)) {
        Double start = starts.floor(mark.onset());
        Double next = starts.higher(mark.onset());
        rejected.put(
            start == null ? mark.onset() : start,
            start == null
                ? Math.nextUp(mark.onset() + mark.duration())
                : next == null ? Double.POSITIVE_INFINITY : next);
      }
    }
    Matcher name = EEGMMIDB_FILE.matcher(Platform.withSlashes(recording.name()));
    run = name.matches() ? Integer.parseInt(name.group(1)) : 0;
    Set<String> labels = recording.events().stream().map(Event::label).collect(Collectors.toSet());
    labels.forEach(label -> fixedMeaning(label).ifPresent(meant -> meanings.put(label, meant)));
    addSpellings(labels);
    numbers = new TreeMap<>(Renumbered.of(recording));
    // Where other events have such a label, it is theirs.
    if (numbers.values().stream().map(Renumbered.Own::number).anyMatch(labels::contains)) {
      numbers.replaceAll((label, own) -> new Renumbered.Own(label, own.guessed()));
    }
  }

  /** Two spellings of a movement in one recording are two things, so neither is taken for it. */
  private void addSpellings(Set<String> labels) {
    Map<String, List<String>> spelt = new HashMap<>();
    for (String label : labels) {
      Spellings.movement(label)
          .filter(meant -> !meanings.containsValue(meant))
          .ifPresent(meant -> spelt.computeIfAbsent(meant, key -> new ArrayList<>()).add(label));
    }
    spelt.forEach(
        (meant, own) -> {
          if (own.stream().map(Spellings::joined).distinct().count() == 1) {
            own.forEach(label -> meanings.put(label, meant));
          }
        });
  }

  /** The codes that cue these classes by convention, and the one that does not tell its class. */
  public static List<String> codes(List<String> classes) {
    return Stream.concat(classes.stream().flatMap(name -> code(name).stream()), Stream.of(UNTOLD))
        .toList();
  }

  /** The code that has this meaning, if one has. */
  public static Optional<String> code(String meaning) {
    return CODES.entrySet().stream()
        .filter(code -> code.getValue().equals(meaning))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** Whether an event can be a cue at all: eegmmidb's two baseline runs have no task. */
  public boolean canBeCue(String label) {
    return !((run == 1 || run == 2) && isTask(label));
  }

  /**
   * Whether the time lies in a trial that the code 1023 marks: from one code 768 to the next, or
   * else for the mark's duration.
   */
  public boolean isRejected(double onset) {
    Map.Entry<Double, Double> latest = rejected.floorEntry(onset);
    return latest != null && onset < latest.getValue();
  }

  /** The conventional meaning of one of the recording's labels, if it has one. */
  public Optional<String> meaning(String label) {
    return Optional.ofNullable(meanings.get(label));
  }

  /** Which of the wanted labels an event has: by its text, its file's number, or its meaning. */
  public Optional<String> match(String label, Collection<String> wanted) {
    return Spellings.among(wanted, label)
        .or(
            () ->
                Optional.ofNullable(numbers.get(label))
                    .flatMap(own -> Spellings.among(wanted, own.number())))
        .or(() -> meaning(label).filter(wanted::contains));
  }

  /** Whether the label is a code that only a guess gave to one of the file's numbers. */
  public boolean isGuess(String label) {
    Renumbered.Own own = numbers.get(label);
    return own != null && own.guessed();
  }

  /** The label as its user knows it: the file's own number in place of a guess. */
  public String shown(String label) {
    Renumbered.Own own = numbers.get(label);
    return own != null && own.guessed() ? own.number() : label;
  }

  /** What has been guessed, as {@code 1 as left (769), 2 as right (770)}. */
  public Optional<String> guess() {
    List<String> each =
        numbers.keySet().stream()
            .filter(this::isGuess)
            .map(
                code ->
                    shown(code)
                        + " as "
                        + meaning(code).map(meant -> meant + " (" + code + ")").orElse(code))
            .toList();
    return each.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "the classes are only numbered, and taking " + Text.list(each) + " is a guess");
  }

  /** The warning that is due if one of the wanted labels finds its cues by the guess alone. */
  public Optional<String> guessBehind(Collection<String> wanted) {
    boolean used =
        numbers.keySet().stream()
            .filter(this::isGuess)
            .anyMatch(
                code -> meaning(code).isPresent() && match(code, wanted).equals(meaning(code)));
    return guess()
        .filter(text -> used)
        .map(text -> text + "; say what they mean with --classes NAME=NUMBER,NAME=NUMBER");
  }

  /** Whether the label marks the pauses between eegmmidb's trials. */
  public boolean isBetweenTrials(String label) {
    return run > 0 && label.equals("T0");
  }

  private Optional<String> fixedMeaning(String label) {
    if (run > 2 && isTask(label)) {
      List<String> tasks = (run - 3) % 4 < 2 ? List.of("left", "right") : List.of("fists", "feet");
      return Optional.of(tasks.get(label.equals("T1") ? 0 : 1));
    }
    String word = label.toLowerCase(Locale.ROOT);
    return NAMES.contains(word)
        ? Optional.of(word)
        : Optional.ofNullable(CODES.get(Spellings.plain(label)));
  }

  private static boolean isTask(String label) {
    return label.equals("T1") || label.equals("T2");
  }
}
