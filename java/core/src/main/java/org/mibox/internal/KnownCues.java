package org.mibox.internal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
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
    Matcher name = EEGMMIDB_FILE.matcher(recording.name());
    run = name.matches() ? Integer.parseInt(name.group(1)) : 0;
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

  /** The label's conventional meaning, if it has one. */
  public Optional<String> meaning(String label) {
    if (run > 2 && isTask(label)) {
      List<String> tasks = (run - 3) % 4 < 2 ? List.of("left", "right") : List.of("fists", "feet");
      return Optional.of(tasks.get(label.equals("T1") ? 0 : 1));
    }
    String word = label.toLowerCase(Locale.ROOT);
    return NAMES.contains(word) ? Optional.of(word) : Optional.ofNullable(CODES.get(label));
  }

  private static boolean isTask(String label) {
    return label.equals("T1") || label.equals("T2");
  }
}
