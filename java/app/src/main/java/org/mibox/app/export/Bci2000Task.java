package org.mibox.app.export;

import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mibox.graph.Classes;

/** BCI2000's stock tasks. Each defines the state of its own cues, and lacks the other's. */
public enum Bci2000Task {
  CURSOR("TargetCode"),
  STIMULUS("StimulusCode");

  private static final Pattern CUE = Pattern.compile("(TargetCode|StimulusCode)=([1-9]\\d{0,8})");

  private final String state;

  Bci2000Task(String state) {
    this.state = state;
  }

  /** As users type it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The state that holds its cues. */
  public String state() {
    return state;
  }

  /**
   * The class of each value of that state: as the labels have it, or else 1, 2 and so on in the
   * classes' order. The other task's values say nothing of this one's.
   */
  public SortedMap<Integer, String> cues(Classes classes) {
    SortedMap<Integer, String> cues = new TreeMap<>();
    classes
        .labels()
        .forEach(
            (name, labels) ->
                labels.stream()
                    .map(CUE::matcher)
                    .filter(Matcher::matches)
                    .filter(label -> label.group(1).equals(state))
                    .forEach(label -> cues.put(Integer.valueOf(label.group(2)), name)));
    if (cues.isEmpty()) {
      classes.names().forEach(name -> cues.put(cues.size() + 1, name));
    }
    return cues;
  }
}
