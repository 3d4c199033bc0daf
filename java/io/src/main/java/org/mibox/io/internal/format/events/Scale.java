package org.mibox.io.internal.format.events;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** What the times of a table of events count. */
enum Scale {
  SECONDS("s", "s|sec|secs|seconds?", "seconds from the start"),
  MILLISECONDS("ms", "ms|msec|millis|milliseconds?", "milliseconds from the start"),
  SAMPLES("samples", "samples?|index|idx|pos|position|frames?|rows?", "sample numbers"),
  CLOCK("clock", "clock", "times of the signal's own time column");

  /** As {@code --event-unit} spells it. */
  final String word;

  final String meaning;
  private final String spellings;

  Scale(String word, String spellings, String meaning) {
    this.word = word;
    this.spellings = spellings;
    this.meaning = meaning;
  }

  static Optional<Scale> named(String word) {
    return Arrays.stream(values())
        .filter(scale -> word.toLowerCase(Locale.ROOT).matches(scale.spellings))
        .findFirst();
  }

  /** The unit in a heading such as {@code onset (ms)} or {@code sampleIndex}. */
  static Optional<Scale> ofHeading(String heading) {
    return EventTable.words(heading).stream()
        .flatMap(word -> named(word).stream())
        .filter(scale -> scale != CLOCK)
        .min(Comparator.naturalOrder());
  }
}
