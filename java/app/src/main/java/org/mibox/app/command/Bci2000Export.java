package org.mibox.app.command;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mibox.app.export.Bci2000Module;
import org.mibox.app.export.Bci2000Parameters;
import org.mibox.app.export.Bci2000Task;
import org.mibox.app.files.Outputs;
import org.mibox.app.terminal.Terminal;
import org.mibox.core.MiboxException;
import org.mibox.graph.Model;
import org.mibox.internal.Text;
import org.mibox.internal.UserFiles;
import org.mibox.internal.text.Json;
import org.mibox.io.internal.access.ControlLayout;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The part of {@code export} that writes for BCI2000. */
final class Bci2000Export {
  @Option(
      names = "--bci2000",
      order = 4,
      paramLabel = "FOLDER",
      description =
          "A signal-processing module for BCI2000, with parameter files for its stock tasks, into"
              + " a new folder.")
  @Nullable Path module;

  @Option(
      names = "--x",
      order = 5,
      split = ",",
      paramLabel = "CLASS",
      description = "For that module: the classes that drive a cursor left and right.")
  List<String> horizontal = new ArrayList<>();

  @Option(
      names = "--y",
      order = 6,
      split = ",",
      paramLabel = "CLASS",
      description = "Those that drive it down and up; one class alone drives it up.")
  List<String> vertical = new ArrayList<>();

  @Option(
      names = "--prm",
      order = 7,
      paramLabel = "FILE",
      description = "The parameters with which BCI2000's FieldTripBuffer serves \"mibox run\".")
  @Nullable Path parameterFile;

  @Option(
      names = "--task",
      order = 8,
      paramLabel = "cursor|stimulus",
      description = "For those parameters: CursorTask or StimulusPresentation.")
  @Nullable Bci2000Task task;

  void check(CommandLine line) {
    if ((parameterFile == null) != (task == null)) {
      throw new ParameterException(line, "--prm and --task cursor|stimulus go together");
    } else if (module == null && steers()) {
      throw new ParameterException(
          line, "--x and --y are for --bci2000; a sink takes them as in bci2000://?y=left,right");
    }
  }

  private boolean steers() {
    return !horizontal.isEmpty() || !vertical.isEmpty();
  }

  void write(Model model, Terminal terminal, boolean json) {
    if (module != null) {
      writeModule(module, model, terminal, json);
    } else if (parameterFile != null && task != null) {
      writeParameters(parameterFile, task, model, terminal, json);
    }
  }

  private ControlLayout layout(List<String> classes) {
    if (steers()) {
      return ControlLayout.axes(classes, List.of(horizontal, vertical));
    }
    return classes.size() == 2
        ? ControlLayout.axes(classes, List.of(classes))
        : ControlLayout.probabilities(classes);
  }

  private void writeModule(Path folder, Model model, Terminal terminal, boolean json) {
    Path name = folder.toAbsolutePath().normalize().getFileName();
    if (name == null || !name.toString().matches("[A-Za-z][\\w-]*")) {
      throw new MiboxException(
          folder
              + ": the module takes its folder's name; use English letters and digits, as in"
              + " MiboxSignalProcessing");
    }
    Bci2000Module project = new Bci2000Module(model, layout(model.classes().names()));
    project.write(folder);
    if (json) {
      terminal.json(
          Json.object(
              "folder",
              folder.toString(),
              "channels",
              model.channels(),
              "rate",
              model.rate(),
              "lapack",
              project.needsLapack()));
      return;
    }
    terminal.line(
        "Wrote the module "
            + folder
            + (project.needsLapack() ? ", which needs OpenBLAS" : "")
            + ". Its README.md says how to build it in BCI2000.");
    for (Bci2000Task each : Bci2000Task.values()) {
      terminal.line("Its cues are " + cues(model, each) + "; give --classes for others.");
    }
  }

  private static void writeParameters(
      Path file, Bci2000Task task, Model model, Terminal terminal, boolean json) {
    Outputs.checkReplaceable(file, Bci2000Parameters.MARK, "parameter file that mibox wrote");
    byte[] text = Bci2000Parameters.forBuffer(model, task).getBytes(US_ASCII);
    UserFiles.replace(file, out -> out.write(text));
    if (json) {
      terminal.json(
          Json.object(
              "file",
              file.toString(),
              "channels",
              Bci2000Parameters.channelNames(model),
              "classes",
              cues(model, task)));
      return;
    }
    terminal.line(
        "Wrote "
            + file
            + "; load it over your parameters. BCI2000 must have the channels "
            + Text.list(Bci2000Parameters.channelNames(model))
            + ".");
    terminal.line(
        "Then use \"mibox run\" with --source bci2000:// --sink bci2000://, and if your cues are"
            + " these, --classes "
            + cues(model, task));
  }

  /** As {@code --classes} takes them. */
  private static String cues(Model model, Bci2000Task task) {
    return task.cues(model.classes()).entrySet().stream()
        .map(cue -> cue.getValue() + "=" + task.state() + "=" + cue.getKey())
        .collect(joining(","));
  }
}
