package org.mibox.app.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.mibox.core.MiboxException;
import org.mibox.internal.text.Json;
import org.mibox.io.ReadOptions;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/**
 * The flags of {@link ReadOptions}, which are also the designer's fields. Each takes one word, so
 * none can swallow a recording.
 */
public final class ReadingOptions {
  private ReadOptions options = ReadOptions.DEFAULT;
  private final List<String> given = new ArrayList<>();
  private final Map<String, String> values = new HashMap<>();

  @Spec CommandSpec spec;

  @Option(
      names = "--labels",
      order = 80,
      paramLabel = "FILE",
      description = "True classes of cue 783; once for each recording that needs them, in order.")
  List<Path> labels = new ArrayList<>();

  @Option(
      names = "--events",
      order = 80,
      paramLabel = "FILE",
      description = "A table of times and labels; once for each recording, in order.")
  List<Path> events = new ArrayList<>();

  /** From words such as {@link #flags} gives. */
  public static ReadingOptions parse(List<String> flags) {
    ReadingOptions reading = new ReadingOptions();
    try {
      new CommandLine(reading).setExpandAtFiles(false).parseArgs(flags.toArray(String[]::new));
    } catch (ParameterException e) {
      throw new MiboxException(String.valueOf(e.getMessage()), e);
    }
    return reading;
  }

  /** From the text of each field of the {@link #form}, with a line for each of several values. */
  public static ReadingOptions of(Map<String, String> fields, Function<String, Path> resolve) {
    List<String> flags = new ArrayList<>();
    fields.forEach(
        (name, text) ->
            text.lines()
                .filter(line -> !line.isBlank())
                .forEach(line -> flags.add("--" + name + "=" + line.strip())));
    ReadingOptions reading = parse(flags);
    reading.labels.replaceAll(file -> resolve.apply(file.toString()));
    reading.events.replaceAll(file -> resolve.apply(file.toString()));
    return reading;
  }

  /** A field for each flag, as JSON. */
  public static Object form() {
    return CommandSpec.forAnnotatedObject(new ReadingOptions()).options().stream()
        .sorted(Comparator.comparingInt(OptionSpec::order).thenComparing(OptionSpec::longestName))
        .map(
            option ->
                Json.object(
                    "name", option.longestName().substring("--".length()),
                    "help", String.join(" ", option.description()),
                    "kind", kind(option)))
        .toList();
  }

  private static String kind(OptionSpec option) {
    if (option.isMultiValue()) {
      return "lines";
    }
    return option.type() == boolean.class ? "tick" : "text";
  }

  /** For one file as it is; {@link OpenFiles} applies the others. */
  ReadOptions options() {
    return options;
  }

  Map<String, String> values() {
    return Map.copyOf(values);
  }

  /** The words that would set the same options again. */
  public List<String> flags() {
    List<String> words = new ArrayList<>(given);
    labels.forEach(file -> words.add("--labels=" + file));
    events.forEach(file -> words.add("--events=" + file));
    return words;
  }

  private void set(String key, String value) {
    try {
      ReadOptions more = options.with(key, value);
      options = key.equals("class-from") ? options : more;
      values.put(key, value.strip());
      given.add(
          key.equals("rejected")
              ? "--keep-rejected=" + value.equals("keep")
              : "--" + key + "=" + value);
    } catch (MiboxException e) {
      throw new ParameterException(spec.commandLine(), e.getMessage(), e);
    }
  }

  @Option(
      names = "--event-columns",
      order = 80,
      paramLabel = "TIME,LABEL",
      description =
          "Those columns of a table of events, and any of durations, by heading or number.")
  void eventColumns(String value) {
    set("event-columns", value);
  }

  @Option(
      names = "--event-unit",
      order = 80,
      paramLabel = "UNIT",
      description = "s, ms or samples from the start, or clock for the signal's time column.")
  void eventUnit(String value) {
    set("event-unit", value);
  }

  @Option(
      names = "--class-from",
      order = 80,
      paramLabel = "WHERE",
      description =
          "Each file is of one class, told by its folder, name, or a pattern such as *_{class}_*.")
  void classFrom(String value) {
    set("class-from", value);
  }

  @Option(
      names = "--keep-rejected",
      order = 80,
      description = "Ignore the marks of rejected trials (1023).")
  void keepRejected(boolean keep) {
    set("rejected", keep ? "keep" : "drop");
  }

  @Option(
      names = "--rate",
      order = 81,
      paramLabel = "HZ",
      description = "The rate of files that state none.")
  void rate(String value) {
    set("rate", value);
  }

  @Option(
      names = "--unit",
      order = 82,
      paramLabel = "UNIT",
      description = "V, mV, uV or nV, for files that state none.")
  void unit(String value) {
    set("unit", value);
  }

  @Option(
      names = "--marker",
      order = 83,
      paramLabel = "NAMES",
      description = "The columns, channels or BCI2000 states that hold the cues.")
  void marker(String value) {
    set("marker", value);
  }

  @Option(
      names = "--channel-names",
      order = 84,
      paramLabel = "NAMES",
      description = "Names for the channels, such as C3,Cz,C4.")
  void channelNames(String value) {
    set("channel-names", value);
  }

  @Option(
      names = "--eeg",
      order = 85,
      paramLabel = "NAMES",
      description = "Channels to decode although they are not typed as EEG.")
  void eeg(String value) {
    set("eeg", value);
  }

  @Option(
      names = "--stream",
      order = 86,
      paramLabel = "NAME",
      description = "The signal stream of an XDF or .ov file.")
  void stream(String value) {
    set("stream", value);
  }

  @Option(
      names = "--board",
      order = 87,
      paramLabel = "NAME",
      description = "The board of a BrainFlow file.")
  void board(String value) {
    set("board", value);
  }

  @Option(
      names = "--encoding",
      order = 87,
      paramLabel = "NAME",
      description = "The encoding of text that is not Unicode, such as GBK.")
  void encoding(String value) {
    set("encoding", value);
  }

  @Option(
      names = "--cnt-bits",
      order = 87,
      paramLabel = "16|32",
      description = "The size of the values in a Neuroscan file.")
  void cntBits(String value) {
    set("cnt-bits", value);
  }

  @Option(
      names = "--mat-signal",
      order = 88,
      paramLabel = "NAME",
      description = "The MAT or NumPy variable with the signal.")
  void matSignal(String value) {
    set("mat-signal", value);
  }

  @Option(
      names = "--mat-onsets",
      order = 89,
      paramLabel = "NAME",
      description = "The variable with each cue's sample: from 1, or in NumPy from 0.")
  void matOnsets(String value) {
    set("mat-onsets", value);
  }

  @Option(
      names = "--mat-classes",
      order = 90,
      paramLabel = "NAME",
      description = "The variable with each cue's class.")
  void matClasses(String value) {
    set("mat-classes", value);
  }

  @Option(
      names = "--mat-axes",
      order = 91,
      paramLabel = "AXES",
      description = "The signal's axes, such as trials,channels,samples.")
  void matAxes(String value) {
    set("mat-axes", value);
  }
}
