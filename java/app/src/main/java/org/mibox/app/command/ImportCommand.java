package org.mibox.app.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mibox.app.files.OpenFiles;
import org.mibox.app.files.Outputs;
import org.mibox.app.files.ReadingOptions;
import org.mibox.app.importer.Cap;
import org.mibox.app.importer.Import;
import org.mibox.app.importer.Remark;
import org.mibox.app.terminal.Terminal;
import org.mibox.core.MiboxException;
import org.mibox.graph.Model;
import org.mibox.graph.Scenario;
import org.mibox.internal.UserFiles;
import org.mibox.internal.text.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Turn OpenViBE's scenarios into one of mibox, and what it trained into a model.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "",
      "It lists each box that it leaves out, and all that differs. For example:",
      "  mibox import mi-csp-*.xml --like signals/day1.ov -o mine.yaml"
    })
final class ImportCommand implements Runnable {
  private final Terminal terminal;

  @Mixin ReadingOptions reading;
  @Mixin CommonOptions common;

  @Parameters(
      arity = "1..*",
      paramLabel = "SCENARIO.xml",
      description = "Those that train and run one decoder.")
  List<Path> files;

  @Option(
      names = {"-o", "--output"},
      order = 0,
      required = true,
      paramLabel = "YAML",
      description = "The scenario to write; required. The model goes beside it, as .json.")
  Path output;

  @Option(
      names = "--like",
      order = 1,
      paramLabel = "FILE",
      description =
          "A recording with the channels, in order, and the rate that OpenViBE had. A model needs"
              + " it.")
  @Nullable Path like;

  @Option(
      names = "--force",
      order = 2,
      description = "Replace the scenario and the model if they exist.")
  boolean force;

  ImportCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    if (!output.toString().matches("(?is).*\\.ya?ml")) {
      throw new MiboxException(output + ": a scenario's name ends in .yaml");
    }
    requireFree(output);
    Import imported = new Import(files, Optional.ofNullable(like).map(this::capOf), file -> true);
    Optional<Model> model = imported.model(terminal);
    Optional<Path> written = model.map(made -> placeOfModel());
    byte[] yaml = imported.scenario().write().yaml().getBytes(UTF_8);
    UserFiles.replace(output, out -> out.write(yaml));
    model.ifPresent(made -> made.write(written.orElseThrow()));
    if (model.isEmpty() && Files.exists(modelFile())) {
      terminal.warn(modelFile() + " is kept as it was, and is not of this import");
    }
    if (common.json) {
      Map<String, @Nullable Object> json =
          Json.object(
              "scenario",
              output.toString(),
              "model",
              written.map(Path::toString).orElse(null),
              "no_model",
              imported.whyNoModel());
      json.putAll(imported.json());
      terminal.json(json);
    } else {
      print(imported, written);
    }
  }

  private Cap capOf(Path file) {
    try (OpenFiles open = new OpenFiles(reading, null, terminal::warn)) {
      return Cap.of(open.openUncued(List.of(file)).get(0));
    }
  }

  private Path modelFile() {
    return Path.of(output.toString().replaceFirst("(?i)ya?ml$", "json"));
  }

  private Path placeOfModel() {
    Path beside = modelFile();
    requireFree(beside);
    Outputs.checkModel(beside);
    return beside;
  }

  /** Either file may have been edited or trained since an earlier import. */
  private void requireFree(Path file) {
    if (!force && Files.exists(file)) {
      throw new MiboxException(
          file + ": it exists, so it is kept; give -o another name, or add --force");
    }
    UserFiles.checkWritable(file);
  }

  private void print(Import imported, Optional<Path> model) {
    list("Left out:", imported.leftOut());
    list("What differs:", imported.differences());
    boolean trains = Scenario.read(output).needsTrials();
    String classes = imported.classes().isEmpty() ? "" : " --classes " + imported.classes();
    terminal.line(
        "Wrote "
            + output
            + (trains
                ? ". Train it with \"mibox train " + output + " FILE..." + classes + " -o MODEL\"."
                : ", with OpenViBE's weights. Try \"mibox predict "
                    + output
                    + " FILE..."
                    + classes
                    + "\"."));
    terminal.line(
        model
            .map(file -> "Wrote " + file + ": the model that OpenViBE trained.")
            .orElse("No model: " + imported.whyNoModel() + "."));
  }

  private void list(String title, List<Remark> remarks) {
    terminal.line(title);
    String scenario = "";
    for (Remark remark : remarks) {
      if (!remark.scenario().equals(scenario)) {
        scenario = remark.scenario();
        terminal.line("  " + scenario);
      }
      terminal.line("    " + remark.box() + ": " + remark.why());
    }
    terminal.line("");
  }
}
