package org.mibox.app.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mibox.app.files.OpenFiles;
import org.mibox.app.terminal.Terminal;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Classes;
import org.mibox.graph.Experiment;
import org.mibox.graph.Scenario;
import org.mibox.graph.box.Interval;
import org.mibox.internal.RestClass;
import org.mibox.internal.RestRecording;
import org.mibox.internal.Text;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The scenario and how to run it, for the commands that fit one. */
final class ExperimentOptions {
  static final String THREADS = "One for each processor by default. Results do not depend on it.";

  @Parameters(
      index = "0",
      paramLabel = "SCENARIO",
      description = "A YAML file, or the name of a bundled scenario; \"mibox boxes\" lists them.")
  String scenario;

  @Option(
      names = "--classes",
      order = 1,
      paramLabel = "NAME=LABEL,...",
      converter = Converters.ToClasses.class,
      description =
          "The event label that cues each class, such as left=T1,right=T2. Known without it for the"
              + " codes 769-772 and for eegmmidb's files.")
  @Nullable Classes classes;

  @Option(
      names = "--rest",
      order = 1,
      paramLabel = "FILE",
      description =
          "A recording of nothing but rest, to train the class rest on, which it adds. May be"
              + " repeated.")
  List<Path> rest = new ArrayList<>();

  @Option(
      names = "--window",
      order = 2,
      paramLabel = "START:END",
      converter = Converters.ToWindow.class,
      description = "Seconds from the cue, in place of the scenario's.")
  @Nullable Interval window;

  @Option(
      names = "--set",
      order = 3,
      paramLabel = "BOX.SETTING=VALUE",
      converter = Converters.ToAssignment.class,
      description = "Changes a setting, such as csp.pairs=2. May be repeated.")
  List<String> settings = new ArrayList<>();

  @Option(
      names = "--seed",
      order = 4,
      paramLabel = "N",
      description = "Of the folds and of training; 0 by default.")
  long seed;

  @Option(
      names = "--threads",
      order = 5,
      paramLabel = "N",
      converter = Converters.ToCount.class,
      description = THREADS)
  int threads = Runtime.getRuntime().availableProcessors();

  Scenario scenario(Terminal terminal) {
    Scenario found = Scenario.find(scenario);
    String name = found.name();
    if (window != null) {
      found = found.withWindow(window.start(), window.end());
    }
    for (String setting : settings) {
      String[] targetAndValue = setting.split("=", 2);
      found = found.with(targetAndValue[0].strip(), targetAndValue[1]);
    }
    if (!found.name().equals(name)) {
      terminal.note(
          "Those boxes belong to the earlier "
              + scenario
              + ", so this runs "
              + Text.quote(found.name())
              + ".");
    }
    return found;
  }

  Classes classes(List<Recording> training) {
    Classes given = classes != null ? classes : Classes.conventional(training);
    if (rest.isEmpty() || RestClass.among(given.names()) >= 0) {
      return given;
    }
    Map<String, List<String>> labels = new LinkedHashMap<>(given.labels());
    labels.put(RestClass.NAME, List.of(RestClass.NAME));
    return Classes.of(labels);
  }

  /** The recordings to train on: these, and then those of rest. */
  List<Recording> withRest(List<Recording> cued, OpenFiles open) {
    List<Recording> all = new ArrayList<>(cued);
    for (Recording recording : open.openRest(rest)) {
      Classes known = classes(cued);
      List<List<String>> labels = List.copyOf(known.labels().values());
      all.add(new RestRecording(recording, labels.get(RestClass.among(known.names())).get(0)));
    }
    return all;
  }

  Experiment experiment(Scenario checked, List<Recording> training, Terminal terminal) {
    // A file that is cut off may be why its classes cannot be told.
    training.forEach(recording -> recording.warnings().forEach(terminal::warn));
    return new Experiment(checked, classes(training))
        .withSeed(seed)
        .withThreads(threads)
        .withMonitor(terminal);
  }
}
