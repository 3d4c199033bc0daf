package org.mibox.app.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mibox.app.study.BidsStudy;
import org.mibox.graph.Classes;
import org.mibox.graph.box.Interval;
import picocli.CommandLine.Option;

/** What a study file would say, for a BIDS folder that stands in its place. */
final class BidsOptions {
  @Option(
      names = "--scenarios",
      order = 6,
      split = ",",
      paramLabel = "SCENARIO",
      description =
          "For a folder: the others are tested against the first; default,tangent-lr,csp-lda by"
              + " default.")
  List<String> scenarios = new ArrayList<>();

  @Option(
      names = "--classes",
      order = 7,
      paramLabel = "NAME=LABEL,...",
      converter = Converters.ToClasses.class,
      description = "For a folder: the classes, in place of the movements that each run cues.")
  @Nullable Classes classes;

  @Option(
      names = "--tasks",
      order = 8,
      split = ",",
      paramLabel = "TASK",
      description = "For a folder: only these tasks, taken together, in place of each on its own.")
  List<String> tasks = new ArrayList<>();

  @Option(
      names = "--window",
      order = 9,
      paramLabel = "START:END",
      converter = Converters.ToWindow.class,
      description = "For a folder: seconds from the cue, in place of the scenarios'.")
  @Nullable Interval window;

  boolean given() {
    return !scenarios.isEmpty() || classes != null || !tasks.isEmpty() || window != null;
  }

  BidsStudy.Choices choices() {
    return new BidsStudy.Choices(
        tidy(scenarios), Optional.ofNullable(classes), tidy(tasks), Optional.ofNullable(window));
  }

  private static List<String> tidy(List<String> words) {
    return words.stream().map(String::strip).distinct().toList();
  }
}
