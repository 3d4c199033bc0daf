package org.mibox.graph.internal.access;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.NavigableMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mibox.core.MiboxException;
import org.mibox.graph.Scenario;
import org.mibox.internal.Text;

/**
 * A draft as YAML, and what keeps it from running. Nobody sees this text's line numbers, so it
 * traces each message that names one to its box.
 */
public final class WrittenDraft {
  /** What messages call the text, and the name of a scenario that gives itself none. */
  static final String PLACE = "unnamed scenario";

  private static final Pattern PLACED =
      Pattern.compile(
          "(?s)" + PLACE + "(?::(\\d{1,9}))?: (?:box \".*?\"(?:: | (?=of the plugin )))?");

  private final String yaml;
  private final NavigableMap<Integer, List<String>> paths;
  private final List<ScenarioDraft.Problem> problems;

  /** Takes the path of the box that begins at each line. */
  WrittenDraft(
      String yaml,
      NavigableMap<Integer, List<String>> paths,
      List<ScenarioDraft.Problem> problems) {
    this.yaml = yaml;
    this.paths = paths;
    this.problems = List.copyOf(problems);
  }

  /** The text of the file. */
  public String yaml() {
    return yaml;
  }

  /** Those of its settings and links. */
  public List<ScenarioDraft.Problem> problems() {
    return problems;
  }

  /** Fails on the first problem. Pass the scenario's later messages through {@link #named}. */
  public Scenario scenario() {
    if (!problems.isEmpty()) {
      throw new MiboxException(title(problems.get(0).path(), ": ") + problems.get(0).message());
    }
    return Scenario.parse(yaml, PLACE);
  }

  /** The message with a box's name in place of each line number. */
  public String named(String message) {
    return PLACED
        .matcher(message)
        .replaceAll(
            place ->
                Matcher.quoteReplacement(
                    title(path(place), place.group().endsWith(": ") ? ": " : " ")));
  }

  /** The message as a problem of the box that it begins with, or else of the whole scenario. */
  public ScenarioDraft.Problem traced(String message) {
    Matcher place = PLACED.matcher(message);
    if (!place.lookingAt()) {
      return new ScenarioDraft.Problem(List.of(), named(message));
    }
    String subject = place.group().endsWith(": ") ? "" : "this box ";
    return new ScenarioDraft.Problem(path(place), subject + named(message.substring(place.end())));
  }

  private List<String> path(MatchResult place) {
    int line = place.group(1) == null ? 0 : Integer.parseInt(place.group(1));
    return requireNonNull(paths.floorEntry(line)).getValue();
  }

  private static String title(List<String> path, String end) {
    return path.isEmpty() ? "" : "box " + Text.quote(String.join(".", path)) + end;
  }
}
