package org.mibox.app.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mibox.app.files.OpenFiles;
import org.mibox.app.files.ReadingOptions;
import org.mibox.app.terminal.Table;
import org.mibox.app.terminal.Terminal;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Scenario;
import org.mibox.graph.box.Shape;
import org.mibox.internal.Text;
import org.mibox.internal.text.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Check a scenario, and with recordings every shape in it, fitting nothing.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "",
      "To start a scenario of your own:",
      "  mibox check --print mmi-linear > mine.yaml"
    })
final class CheckCommand implements Runnable {
  private final Terminal terminal;

  @Spec CommandSpec spec;
  @Mixin ExperimentOptions options;
  @Mixin ReadingOptions reading;
  @Mixin CommonOptions common;

  @Parameters(
      index = "1..*",
      arity = "0..*",
      paramLabel = "FILE",
      description = "Recordings to check it against.")
  List<Path> files = new ArrayList<>();

  @Option(names = "--print", order = 6, description = "Print the scenario's YAML as it is stored.")
  boolean print;

  CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    if (print && (common.json || options.window != null || !options.settings.isEmpty())) {
      throw new ParameterException(
          spec.commandLine(),
          "--print shows the stored text, so it excludes --set, --window and --json");
    }
    Scenario scenario = options.scenario(terminal);
    Map<String, String> outputs = new LinkedHashMap<>();
    if (!files.isEmpty()) {
      try (OpenFiles open = new OpenFiles(reading, options.classes, terminal::warn)) {
        List<Recording> recordings = options.withRest(open.open(files), open);
        options
            .experiment(scenario, recordings, terminal)
            .check(recordings)
            .forEach((id, shape) -> outputs.put(id, described(shape)));
      }
    }
    if (print) {
      terminal.out().print(Scenario.source(options.scenario));
    } else if (common.json) {
      terminal.json(Json.object("scenario", scenario.name(), "outputs", outputs));
    } else {
      terminal.line(
          scenario.name()
              + (files.isEmpty()
                  ? ": settings and links are valid. Name a recording to check rates and channels"
                      + " too."
                  : ": valid for these recordings."));
      Table table = new Table("l");
      outputs.forEach(table::row);
      terminal.print(table);
    }
  }

  private static String described(Shape shape) {
    if (shape instanceof Shape.Signal signal) {
      return "signal: "
          + layout(signal.bands(), signal.channels())
          + " at "
          + Text.rounded(signal.rate())
          + " Hz";
    } else if (shape instanceof Shape.Epoch epoch) {
      return "epoch: "
          + Text.count(epoch.samples(), "sample")
          + " of "
          + layout(epoch.signal().bands(), epoch.signal().channels());
    } else if (shape instanceof Shape.Covariance covariance) {
      return "covariance: " + layout(covariance.bands(), covariance.channels());
    } else if (shape instanceof Shape.Decision decision) {
      return "decision: " + Text.list(decision.classes());
    }
    return "features: at most " + shape.size();
  }

  private static String layout(List<String> bands, List<String> channels) {
    return Text.count(channels.size(), "channel")
        + (bands.size() > 1 ? " in " + bands.size() + " bands" : "");
  }
}
