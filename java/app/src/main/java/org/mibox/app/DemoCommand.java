package org.mibox.app;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mibox.core.NativeLibrary;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Classes;
import org.mibox.graph.Experiment;
import org.mibox.graph.Folds;
import org.mibox.graph.Scenario;
import org.mibox.graph.Scores;
import org.mibox.graph.internal.text.Json;
import org.mibox.io.sim.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "Evaluate, train and predict on simulated EEG.", sortOptions = false)
final class DemoCommand implements Runnable {
  private static final String SCENARIO = "mmi-linear";

  private final Terminal terminal;

  @Mixin CommonOptions common;

  DemoCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    Simulation goodUser = Simulation.DEFAULT.withDesynchronisation(0.22);
    List<Recording> first = List.of(goodUser.record(1));
    List<Recording> second = List.of(goodUser.record(2));
    Scenario scenario = Scenario.bundled(SCENARIO);
    Experiment experiment =
        new Experiment(scenario, Classes.conventional(first)).withMonitor(terminal);
    Scores within = experiment.crossValidate(first, Folds.stratified(5, 5)).scores();
    Scores across = Scores.of(experiment.train(first).predict(second, terminal)).orElseThrow();
    if (common.json) {
      Map<String, @Nullable Object> json = ScoreReport.json(within);
      json.putAll(
          Json.object(
              "scenario",
              scenario.name(),
              "simulated",
              true,
              "second_session",
              ScoreReport.json(across)));
      terminal.json(json);
      return;
    }
    terminal.line(
        "This demo uses SIMULATED EEG of left- and right-hand imagery. It says nothing of real"
            + " people.");
    terminal.line(
        "The decoder is " + scenario.name() + ", on " + NativeLibrary.kernelPath() + " kernels.");
    section("Cross-validated 5x5 on one session:");
    ScoreReport.print(within, terminal);
    section("Trained on that session, and tested on a second:");
    ScoreReport.print(across, terminal);
    section("On your own recordings:");
    terminal.line("  mibox inspect  run1.edf");
    terminal.line(
        "  mibox evaluate "
            + SCENARIO
            + " run1.edf run2.edf --classes left=T1,right=T2 --cv files");
    terminal.line(
        "  mibox train    "
            + SCENARIO
            + " run1.edf run2.edf --classes left=T1,right=T2 -o model.json");
    terminal.line("  mibox predict  model.json run3.edf");
  }

  private void section(String title) {
    terminal.line("");
    terminal.line(title);
    terminal.line("");
  }
}
