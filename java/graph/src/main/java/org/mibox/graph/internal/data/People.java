package org.mibox.graph.internal.data;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.mibox.core.signal.Recording;
import org.mibox.internal.Platform;
import org.mibox.internal.Text;

/** Whose recordings these are, as far as their names tell. */
public final class People {
  /**
   * In a file's name: as BIDS, eegmmidb and BCI Competition IV 2a and 2b have it; then a folder.
   */
  private static final List<Pattern> CODES =
      List.of(
          Pattern.compile("(?:^|/)sub-([\\p{Alnum}+]+)[^/]*$"),
          Pattern.compile("(?i)(?:^|/)(S\\d{3})R\\d\\d\\.[^/]*$"),
          Pattern.compile("(?:^|/)([AB]0\\d)(?:0\\d)?[TE]\\.[^/]*$"),
          Pattern.compile("(?:^|/)sub-([\\p{Alnum}+]+)(?=/)"));

  private People() {}

  /** Warns of training on several people, unless that is to score on someone else. */
  public static void warnIfPooled(
      List<? extends Recording> training,
      List<? extends Recording> test,
      Consumer<String> warnings) {
    Map<String, String> fitted = of(training);
    boolean onNewcomer =
        !test.isEmpty() && Collections.disjoint(fitted.keySet(), of(test).keySet());
    if (fitted.size() > 1 && !onNewcomer) {
      warnings.accept(
          "by their names, these files are of "
              + fitted.size()
              + " different people ("
              + Text.list(fitted.values())
              + "), and one decoder is fitted to them all; choose one person's files, or score each"
              + " person with \"mibox compare\"");
    }
  }

  /** Each code as it is first spelt, by its upper case. */
  private static Map<String, String> of(List<? extends Recording> recordings) {
    Map<String, String> people = new TreeMap<>();
    for (Recording recording : recordings) {
      code(Platform.withSlashes(recording.name()))
          .ifPresent(code -> people.putIfAbsent(code.toUpperCase(Locale.ROOT), code));
    }
    return people;
  }

  private static Optional<String> code(String path) {
    return CODES.stream()
        .flatMap(code -> code.matcher(path).results().reduce((outer, inner) -> inner).stream())
        .map(found -> found.group(1))
        .findFirst();
  }
}
