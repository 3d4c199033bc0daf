package org.mibox.app.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.mibox.graph.Model;
import org.mibox.internal.Text;
import org.mibox.io.internal.access.ControlLayout;

/** Parameter files, to be loaded over a lab's own. */
public final class Bci2000Parameters {
  /** Near the start of a file for FieldTripBuffer, and not of a lab's whole configuration. */
  public static final String MARK = "// written by mibox";

  private static final String BUFFER = "Filtering:FieldTrip%20Buffer ";
  private static final String FILTER = "Filtering:Mibox ";

  private Bci2000Parameters() {}

  /** What BCI2000 must call the model's channels. The dots that pad an EDF label are left off. */
  public static List<String> channelNames(Model model) {
    return model.channels().stream().map(name -> name.replaceFirst("(?<=[^.])\\.+$", "")).toList();
  }

  /**
   * For the FieldTripBuffer module, which sends no names: it gets the model's channels in order.
   */
  public static String forBuffer(Model model, Bci2000Task task) {
    List<String> channels = channelNames(model);
    return line(BUFFER + "string FTOutputEventType", ControlLayout.EVENT, MARK.substring(3))
        + line(
            BUFFER + "matrix FTInitialOutput",
            ControlLayout.EVENT_VALUES + " 1" + " 0".repeat(ControlLayout.EVENT_VALUES),
            "the shape of that event; do not change it")
        + line(BUFFER + "stringlist FTStatesToBuffer", "1 " + task.state(), "the cues")
        + line(
            "Source:Online%20Processing list TransmitChList",
            channels.size() + " " + words(channels.stream().map(c -> pattern(c)).toList()),
            "the model's channels, in its order");
  }

  /** For the exported module. A cursor needs sliding decisions, and a stimulus one for each cue. */
  static String forModule(Model model, Bci2000Task task, ControlLayout layout) {
    List<String> classes = model.classes().names();
    SortedMap<Integer, String> cues = task.cues(model.classes());
    String pairs =
        cues.entrySet().stream()
            .map(cue -> " " + cue.getKey() + " " + (classes.indexOf(cue.getValue()) + 1))
            .collect(joining());
    String weights =
        IntStream.range(0, layout.channels())
            .mapToObj(layout::weights)
            .flatMapToDouble(Arrays::stream)
            .mapToObj(weight -> " " + Text.number(weight))
            .collect(joining());
    return line("Source:Online%20Processing list TransmitChList", "1 *", "mibox chooses by name")
        + line(
            FILTER + "float MiboxStep",
            task == Bci2000Task.CURSOR ? "0.125s" : "0",
            "between decisions; 0 for one at each cue")
        + line(FILTER + "string MiboxCueState", task.state(), "the state that holds the cues")
        + line(
            FILTER + "matrix MiboxCues",
            cues.size() + " { Value Class }" + pairs,
            "each cue's value of that state, and its class from 1")
        + line(
            FILTER + "matrix MiboxWeights",
            layout.channels() + " { " + words(classes) + " }" + weights,
            "a row for each channel of the control signal, a column for each class");
  }

  private static String line(String declaration, String value, String comment) {
    return declaration + "= " + value + " % % % // " + comment + "\r\n";
  }

  /**
   * TransmitChList reads a space, a hyphen and a colon as syntax even when they are escaped, so a
   * wildcard stands for each such byte.
   */
  private static String pattern(String channel) {
    return channel.replaceAll("[\\s:!*\\[\\]\\\\<>-]", "?");
  }

  private static String words(List<String> texts) {
    return texts.stream().map(Bci2000Parameters::word).collect(joining(" "));
  }

  /** Nothing in it can end a value, a list of labels or the line. */
  private static String word(String text) {
    StringBuilder word = new StringBuilder();
    for (byte b : text.getBytes(UTF_8)) {
      boolean plain = b > ' ' && b < 127 && "%{}[]()<>/".indexOf(b) < 0;
      word.append(plain ? String.valueOf((char) b) : String.format(Locale.ROOT, "%%%02X", b & 255));
    }
    return word.toString();
  }
}
