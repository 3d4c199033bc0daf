package org.mibox.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** One of the layouts in {@code field-cases}, with its right values. */
record FieldCase(String name, Tree expected) {
  static FieldCase named(String name) {
    try {
      Path all = RealData.path("field-cases/expected.json");
      return new FieldCase(name, Tree.parse(Files.readString(all)).get(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A command line, with the paths of its files. */
  static List<String> words(String line) {
    return Arrays.stream(line.split(" "))
        .map(word -> Files.exists(file(word)) && !word.equals("default") ? file(word) : word)
        .map(Object::toString)
        .toList();
  }

  static Path file(String name) {
    return RealData.path("field-cases/" + name);
  }

  /** What its user would type. */
  List<String> command() {
    return words(expected.text("command"));
  }

  /** Holds what {@code inspect --json} prints with these arguments against the right values. */
  Tree assertRead(String arguments) {
    Tree ours = Cli.json("inspect", words(arguments));
    List<Tree> eeg =
        ours.get("channels").list().stream().filter(one -> one.text("type").equals("eeg")).toList();
    assertThat(eeg.stream().map(one -> one.text("name")))
        .as(name)
        .containsExactlyElementsOf(
            expected.get("names").list().stream().map(one -> (String) one.value()).toList());
    assertThat(ours.number("rate")).as(name).isCloseTo(expected.number("rate"), within(1e-6));
    assertThat(ours.number("samples")).as(name).isEqualTo(expected.number("samples"));
    List<Tree> events = ours.get("events").list();
    Map<String, Integer> counts =
        events.stream().collect(Collectors.toMap(one -> one.text("label"), one -> 1, Integer::sum));
    assertThat((Object) counts).as(name).isEqualTo(expected.get("events").value());
    if (!events.isEmpty()) {
      assertThat(events.get(0).number("onset"))
          .as(name)
          .isCloseTo(expected.number("first_event_s"), within(0.5 / expected.number("rate")));
    }
    for (Object channel : ((Map<?, ?>) expected.get("first_values_uV").value()).keySet()) {
      Tree read = eeg.stream().filter(one -> one.text("name").equals(channel)).findAny().get();
      // The right values are rounded to a tenth.
      assertThat(numbers(read.get("head")))
          .as(name + ": " + channel)
          .containsExactly(
              numbers(expected.get("first_values_uV").get((String) channel)), within(0.06));
    }
    return ours;
  }

  private static double[] numbers(Tree list) {
    return list.list().stream().mapToDouble(one -> ((Number) one.value()).doubleValue()).toArray();
  }
}
