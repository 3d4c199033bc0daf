package org.mibox.app.command;

import java.util.LinkedHashMap;
import java.util.Map;
import org.mibox.app.terminal.Terminal;

/** The list of commands. */
public final class Commands {
  private Commands() {}

  /** Each by its name, in the order of the help. */
  public static Map<String, Runnable> all(Terminal terminal) {
    Map<String, Runnable> commands = new LinkedHashMap<>();
    commands.put("demo", new DemoCommand(terminal));
    commands.put("designer", new DesignerCommand(terminal));
    commands.put("inspect", new InspectCommand(terminal));
    commands.put("evaluate", new EvaluateCommand(terminal));
    commands.put("train", new TrainCommand(terminal));
    commands.put("predict", new PredictCommand(terminal));
    commands.put("run", new RunCommand(terminal));
    commands.put("record", new RecordCommand(terminal));
    commands.put("replay", new ReplayCommand(terminal));
    commands.put("openvibe", new OpenVibeCommand(terminal));
    commands.put("import", new ImportCommand(terminal));
    commands.put("export", new ExportCommand(terminal));
    commands.put("compare", new CompareCommand(terminal));
    commands.put("pool", new PoolCommand(terminal));
    commands.put("boxes", new BoxesCommand(terminal));
    commands.put("check", new CheckCommand(terminal));
    commands.put("convert", new ConvertCommand(terminal));
    commands.put("simulate", new SimulateCommand(terminal));
    return commands;
  }
}
