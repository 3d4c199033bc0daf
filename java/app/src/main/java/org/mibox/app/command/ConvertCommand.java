package org.mibox.app.command;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mibox.app.files.OpenFiles;
import org.mibox.app.files.ReadingOptions;
import org.mibox.app.terminal.Terminal;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Recording;
import org.mibox.internal.KnownCues;
import org.mibox.internal.Text;
import org.mibox.internal.UserFiles;
import org.mibox.internal.text.Json;
import org.mibox.io.Recordings;
import org.mibox.io.internal.access.RecordingFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(description = "Write a recording as EDF+, BDF+, OpenViBE .ov or CSV.", sortOptions = false)
final class ConvertCommand implements Runnable {
  private final Terminal terminal;

  @Spec CommandSpec spec;
  @Mixin ReadingOptions reading;
  @Mixin CommonOptions common;

  @Parameters(index = "0", paramLabel = "IN", description = "A recording.")
  Path input;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "OUT",
      description = "A name that ends in .edf, .bdf, .ov or .csv.")
  @Nullable Path second;

  @Option(
      names = {"-o", "--output"},
      order = 1,
      paramLabel = "OUT",
      description = "The same as the second argument.")
  @Nullable Path named;

  @Option(names = "--force", order = 2, description = "Replace OUT if it exists.")
  boolean force;

  ConvertCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    Path output = second != null ? second : named;
    if (output == null || (second != null && named != null)) {
      throw new ParameterException(spec.commandLine(), "name one recording and one file to write");
    }
    UserFiles.checkWritable(output);
    try (OpenFiles open = new OpenFiles(reading, null, terminal::warn)) {
      Recording recording = open.openOne(input);
      if (!force && output.toFile().length() > 0 && !RecordingFiles.isReadFrom(recording, output)) {
        throw new MiboxException(
            output + ": it exists, so it is kept; name another file, or give --force");
      }
      recording.warnings().forEach(terminal::warn);
      new KnownCues(recording)
          .guess()
          .ifPresent(guess -> terminal.warn(input + ": " + guess + "; the new file has the codes"));
      Recordings.write(recording, output).forEach(terminal::warn);
      long samples = recording.samples(recording.rate());
      if (common.json) {
        terminal.json(
            Json.object(
                "file",
                output.toString(),
                "samples",
                samples,
                "events",
                recording.events().size()));
      } else {
        terminal.line(
            "Wrote "
                + output
                + ": "
                + Text.count(samples, "sample")
                + ", "
                + Text.count(recording.events().size(), "event"));
      }
    }
  }
}
