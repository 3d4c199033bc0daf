package org.mibox.app.training;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mibox.core.MiboxException;
import org.mibox.graph.Classes;
import org.mibox.internal.Bundled;
import org.mibox.internal.KnownCues;
import org.mibox.internal.RestClass;
import org.mibox.internal.Text;
import org.mibox.internal.text.Item;
import org.mibox.internal.text.Json;
import org.mibox.internal.text.Numbers;
import org.mibox.internal.text.PlacedException;
import org.mibox.internal.text.Yaml;
import org.mibox.internal.text.YamlText;

/** What a participant is asked to do, and in which words. Immutable. */
public final class Protocol {
  private static final String BUNDLED = "mibox/protocols/";
  private static final int MOST_DIRECTIONS = 4;
  private static final int LONGEST_WORDS = 2000;

  /** What the participant reads, unless the protocol has its own words. */
  private static final List<Map.Entry<String, String>> WORDS =
      List.of(
          Map.entry(
              "instructions",
              "Sit still. At each arrow, imagine how that movement feels, until the cross goes."),
          Map.entry("relax", "Relax"),
          Map.entry("paused", "Paused"),
          Map.entry("waiting", "One moment, please"),
          Map.entry("break", "Take a break"),
          Map.entry("score", "{hits} of {trials} right. Guessing would give about {guessing}."),
          Map.entry("end", "That is all. Thank you."));

  private static final Map<String, String> MOVEMENTS =
      Map.of(
          "left", "left hand", "right", "right hand", "feet", "both feet", "fists", "both hands");

  private final Map<ProtocolKey, String> values = new EnumMap<>(ProtocolKey.class);
  private final Map<String, String> words = new LinkedHashMap<>();
  private final Classes classes;

  /** From a file's YAML, or the form's JSON. */
  public Protocol(Item root) {
    if (!(root instanceof Item.Mapping mapping)) {
      throw root.fault(
          "a protocol has keys such as \"classes\" and \"trials\", and this holds " + root.shown());
    }
    mapping
        .get("version")
        .filter(
            given ->
                !(given instanceof Item.Scalar one && Numbers.parse(one.text()).orElse(0) == 1))
        .ifPresent(
            given -> {
              throw given.fault(
                  "the version is " + given.shown() + ", and this mibox reads version 1");
            });
    mapping.allowOnly(
        Stream.concat(
                Stream.of("version", "words"),
                Arrays.stream(ProtocolKey.values()).map(ProtocolKey::key))
            .toList(),
        "",
        "key");
    Arrays.stream(ProtocolKey.values()).forEach(key -> values.put(key, key.read(mapping)));
    Item listed = mapping.get("classes").orElse(mapping);
    classes = PlacedException.at(listed.place(), this::readClasses);
    if (number(ProtocolKey.CUE) >= number(ProtocolKey.IMAGERY)) {
      throw mapping
          .get("cue")
          .orElse(mapping)
          .fault("\"cue\" is the first part of \"imagery\", and must be shorter");
    }
    WORDS.forEach(entry -> words.put(entry.getKey(), entry.getValue()));
    classes.names().forEach(name -> words.put(name, MOVEMENTS.getOrDefault(name, name)));
    mapping.get("words").ifPresent(this::readWords);
  }

  private Classes readClasses() {
    Classes read = Classes.parse(text(ProtocolKey.CLASSES));
    List<String> names = read.names();
    for (String name : names) {
      if (!name.matches("\\p{L}[\\p{L}\\p{M}\\p{N}_-]{0,31}")
          || name.matches("(?i)hit|miss|bad.*")
          || WORDS.stream().anyMatch(word -> word.getKey().equalsIgnoreCase(name))) {
        throw new MiboxException(
            Text.quote(name)
                + " cannot name a class; use one word that mibox does not, such as left, and say"
                + " more under \"words\"");
      }
    }
    boolean rests = RestClass.among(names) >= 0;
    if (names.stream().map(name -> name.toLowerCase(Locale.ROOT)).distinct().count()
        < names.size()) {
      throw new MiboxException("two classes differ only in letter case; rename one");
    } else if (names.size() - (rests ? 1 : 0) > MOST_DIRECTIONS) {
      throw new MiboxException(
          "the screen has four directions; name at most four classes, and rest");
    } else if (feedback() == Feedback.SELF_PACED && !rests) {
      throw new MiboxException("a self-paced task needs a class for no command; add rest");
    }
    return read;
  }

  private void readWords(Item item) {
    if (item instanceof Item.Scalar nothing && nothing.text().isEmpty()) {
      return;
    } else if (!(item instanceof Item.Mapping)) {
      throw item.fault("\"words\" has keys such as \"instructions\", each with its text");
    }
    Item.Mapping given = (Item.Mapping) item;
    // Words for the usual classes may stay when a class is taken out.
    given.allowOnly(
        Stream.of(words.keySet(), KnownCues.NAMES, List.of(RestClass.NAME))
            .flatMap(Collection::stream)
            .distinct()
            .toList(),
        "",
        "word");
    words.replaceAll(
        (key, initial) ->
            given
                .get(key)
                .map(
                    value -> {
                      if (value instanceof Item.Scalar scalar
                          && scalar.text().length() <= LONGEST_WORDS) {
                        return scalar.text().strip();
                      }
                      throw value.fault(
                          "the words for "
                              + Text.quote(key)
                              + " must be text of up to "
                              + LONGEST_WORDS
                              + " characters; put them in quotes");
                    })
                .orElse(initial));
  }

  /** The names of those that come with mibox. */
  public static List<String> bundled() {
    return Bundled.names(BUNDLED, ".yaml");
  }

  public static Protocol bundled(String name) {
    return new Protocol(
        Yaml.document(
            Bundled.text(BUNDLED + name.replaceAll("[^\\w-]", "") + ".yaml")
                .orElseThrow(() -> new MiboxException("there is no such bundled protocol")),
            name));
  }

  /** What the form is drawn from. */
  public static Object form() {
    return Arrays.stream(ProtocolKey.values()).map(ProtocolKey::form).toList();
  }

  String text(ProtocolKey key) {
    return Objects.requireNonNull(values.get(key));
  }

  double number(ProtocolKey key) {
    return Double.parseDouble(text(key));
  }

  boolean isOn(ProtocolKey key) {
    return Boolean.parseBoolean(text(key));
  }

  /** A bundled one's name, or a file's. */
  public String scenario() {
    return text(ProtocolKey.SCENARIO);
  }

  Feedback feedback() {
    return Feedback.values()[Feedback.keys().indexOf(text(ProtocolKey.FEEDBACK))];
  }

  /** With the labels that cue them in a replay. */
  Classes classes() {
    return classes;
  }

  /** As a run's own recording has them, where a class's name is its label. */
  Classes recorded() {
    return Classes.parse(String.join(",", classes.names()));
  }

  /** In a self-paced task rest has no cue. */
  List<String> cued() {
    return classes.names().stream()
        .filter(name -> feedback() != Feedback.SELF_PACED || !RestClass.is(name))
        .toList();
  }

  /** As BIDS allows it. */
  String task() {
    String plain = text(ProtocolKey.NAME).replaceAll("[^A-Za-z0-9]", "").toLowerCase(Locale.ROOT);
    return plain.isEmpty() ? "imagery" : plain.substring(0, Math.min(32, plain.length()));
  }

  Map<String, String> words() {
    return Collections.unmodifiableMap(words);
  }

  /** Of all its runs and breaks, with no pause. */
  public double minutes() {
    double trial =
        number(ProtocolKey.CROSS)
            + number(ProtocolKey.IMAGERY)
            + number(ProtocolKey.REST)
            + number(ProtocolKey.JITTER) / 2;
    double run = number(ProtocolKey.READY) + cued().size() * number(ProtocolKey.TRIALS) * trial;
    return (number(ProtocolKey.RUNS) * (run + number(ProtocolKey.BREAK))
            - number(ProtocolKey.BREAK))
        / 60;
  }

  /** Every key with its text. It reads back as the same protocol. */
  public Map<String, @Nullable Object> json() {
    Map<String, @Nullable Object> json = Json.object("version", 1);
    values.forEach((key, value) -> json.put(key.key(), value));
    json.put("words", words);
    return json;
  }

  public String yaml() {
    StringBuilder yaml = new StringBuilder("version: 1\n");
    values.forEach(
        (key, value) ->
            yaml.append(
                key.key()
                    + ": "
                    + (key == ProtocolKey.CLASSES
                        ? Arrays.stream(value.split(","))
                            .map(part -> YamlText.scalar(part.strip()))
                            .collect(Collectors.joining(", ", "[", "]"))
                        : YamlText.scalar(value))
                    + "\n"));
    yaml.append("words:\n");
    words.forEach(
        (key, text) ->
            yaml.append("  " + YamlText.scalar(key) + ": " + YamlText.scalar(text) + "\n"));
    return yaml.toString();
  }
}
