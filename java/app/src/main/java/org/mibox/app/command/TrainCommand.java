package org.mibox.app.command;

import java.nio.file.Path;
import java.util.List;
import org.mibox.app.files.OpenFiles;
import org.mibox.app.files.Outputs;
import org.mibox.app.files.ReadingOptions;
import org.mibox.app.terminal.Terminal;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Model;
import org.mibox.graph.Scenario;
import org.mibox.internal.Text;
import org.mibox.internal.text.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Fit a scenario on all trials, and write the model.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "",
      "For example:",
      "  mibox train mmi-linear S007R04.edf S007R08.edf --classes left=T1,right=T2 -o s007.json"
    })
final class TrainCommand implements Runnable {
  private final Terminal terminal;

  @Mixin ExperimentOptions options;
  @Mixin ReadingOptions reading;
  @Mixin CommonOptions common;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Recordings of one person.")
  List<Path> files;

  @Option(
      names = {"-o", "--output"},
      order = 0,
      required = true,
      paramLabel = "MODEL",
      description = "The JSON file to write; required. It replaces only an older model.")
  Path output;

  TrainCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    Scenario scenario = options.scenario(terminal);
    Outputs.checkModel(output);
    try (OpenFiles open = new OpenFiles(reading, options.classes, terminal::warn)) {
      List<Recording> recordings = options.withRest(open.open(files), open);
      Model model = options.experiment(scenario, recordings, terminal).train(recordings);
      model.write(output);
      if (common.json) {
        terminal.json(
            Json.object(
                "model",
                output.toString(),
                "scenario",
                scenario.name(),
                "trials",
                model.trials(),
                "classes",
                model.classes().names(),
                "channels",
                model.channels(),
                "rate",
                model.rate(),
                "chosen",
                model.chosen(),
                "simulated",
                open.anySimulated()));
      } else {
        terminal.line(
            "Wrote "
                + output
                + ": "
                + scenario.name()
                + ", fitted on "
                + Text.count(model.trials(), open.anySimulated() ? "simulated trial" : "trial")
                + " ("
                + Text.list(model.classes().names())
                + ") of "
                + Text.count(model.channels().size(), "channel")
                + " at "
                + Text.rounded(model.rate())
                + " Hz.");
        model
            .chosen()
            .forEach((box, names) -> terminal.line("Chosen by " + box + ": " + Text.list(names)));
      }
    }
  }
}
