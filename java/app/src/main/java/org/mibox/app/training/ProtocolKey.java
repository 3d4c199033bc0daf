package org.mibox.app.training;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.mibox.internal.Text;
import org.mibox.internal.text.Item;
import org.mibox.internal.text.Json;
import org.mibox.internal.text.Numbers;
import org.mibox.internal.text.Suggestions;

/** The keys of a protocol, each declared once: for the reader, the writer and the form. */
enum ProtocolKey {
  NAME("Name", Kind.TEXT, "run", 0, 0, "Its letters and digits name the task in the files"),
  FEEDBACK("Feedback", Kind.CHOICE, "bar", 0, 0, "What the participant sees of the decoder"),
  CLASSES(
      "Classes",
      Kind.TEXT,
      "left, right",
      0,
      0,
      "Up to four, and rest. For a replay, left=T1 names a class's cue"),
  TRIALS("Trials of each", Kind.WHOLE, "10", 1, 500, "In a run"),
  RUNS("Runs", Kind.WHOLE, "1", 1, 50, "One after another"),
  BREAK("Break", Kind.SECONDS, "60", 0, 3600, "Between runs"),
  READY("Ready", Kind.SECONDS, "6", 0, 120, "The instructions, at the start and after a pause"),
  CROSS("Cross", Kind.SECONDS, "2", 0, 30, "Before the cue"),
  CUE("Arrow", Kind.SECONDS, "1.25", 0, 60, "From the cue until the feedback shows"),
  IMAGERY("Imagery", Kind.SECONDS, "4", 1, 60, "From the cue to the trial's end"),
  REST("Rest", Kind.SECONDS, "1.5", 0.5, 600, "After a trial"),
  JITTER("Jitter", Kind.SECONDS, "1", 0, 600, "The most that is added to a rest, at random"),
  REACH("Cursor's time", Kind.SECONDS, "1.5", 0.2, 60, "To a target, were the decoder certain"),
  SCENARIO("Scenario", Kind.TEXT, "default", 0, 0, "A bundled one, or a file"),
  LEARN(
      "Learn from the trials",
      Kind.SWITCH,
      "true",
      0,
      0,
      "As they come, or else by training after each run"),
  TONES("Tones", Kind.SWITCH, "false", 0, 0, "At the cue, and for a hit or a miss");

  enum Kind {
    TEXT,
    CHOICE,
    WHOLE,
    SECONDS,
    SWITCH
  }

  private final String label;
  private final Kind kind;
  private final String initial;
  private final double least;
  private final double most;
  private final String help;

  ProtocolKey(String label, Kind kind, String initial, double least, double most, String help) {
    this.label = label;
    this.kind = kind;
    this.initial = initial;
    this.least = least;
    this.most = most;
    this.help = help;
  }

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  Object form() {
    return Json.object(
        "key",
        key(),
        "label",
        label,
        "kind",
        kind.name().toLowerCase(Locale.ROOT),
        "min",
        least,
        "max",
        most,
        "help",
        help,
        "choices",
        kind == Kind.CHOICE ? Feedback.keys() : List.of());
  }

  /** The checked value as it is written back. */
  String read(Item.Mapping protocol) {
    Item item = protocol.get(key()).orElseGet(() -> new Item.Scalar(protocol.place(), initial));
    String text =
        this == CLASSES && item instanceof Item.Sequence list
            ? list.items().stream().map(this::scalar).collect(Collectors.joining(", "))
            : scalar(item);
    String word = text.toLowerCase(Locale.ROOT);
    return switch (kind) {
      case TEXT -> text;
      case CHOICE -> {
        if (!Feedback.keys().contains(word)) {
          throw item.fault(
              "there is no feedback "
                  + item.shown()
                  + "; "
                  + Suggestions.offer(word, Feedback.keys()));
        }
        yield word;
      }
      case SWITCH -> {
        if (!word.matches("true|yes|on|false|no|off")) {
          throw item.fault(Text.quote(key()) + " is true or false, not " + item.shown());
        }
        yield String.valueOf(word.matches("true|yes|on"));
      }
      case WHOLE, SECONDS -> Text.number(number(item, word));
    };
  }

  private String scalar(Item item) {
    if (item instanceof Item.Scalar scalar && !scalar.text().isBlank()) {
      return scalar.text().strip();
    }
    throw item.fault(
        Text.quote(key()) + " takes one value, such as " + initial + ", not " + item.shown());
  }

  private double number(Item item, String text) {
    double value =
        Numbers.parse(kind == Kind.SECONDS ? text.replaceFirst("s$", "") : text).orElse(Double.NaN);
    if (!(value >= least && value <= most) || (kind == Kind.WHOLE && value != Math.rint(value))) {
      throw item.fault(
          Text.quote(key())
              + " is "
              + (kind == Kind.WHOLE ? "a whole number" : "a time in seconds")
              + " from "
              + Text.number(least)
              + " to "
              + Text.number(most)
              + ", not "
              + item.shown());
    }
    return value;
  }
}
