package org.mibox.app.command;

import java.nio.file.Path;
import java.util.Optional;
import org.mibox.app.files.OpenFiles;
import org.mibox.app.files.ReadingOptions;
import org.mibox.app.terminal.Terminal;
import org.mibox.core.signal.Recording;
import org.mibox.internal.KnownCues;
import org.mibox.internal.Text;
import org.mibox.internal.text.Json;
import org.mibox.internal.text.PlacedException;
import org.mibox.io.internal.access.Replay;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Serve a recording as an amplifier would, to rehearse with none.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "",
      "It begins when a client comes, and listens only on this machine unless the URL names another"
          + " of its addresses. For example:",
      "  mibox replay S007R12.edf --to openvibe://localhost:1024"
    })
final class ReplayCommand implements Runnable {
  private final Terminal terminal;
  private volatile boolean stopped;

  @Spec CommandSpec spec;
  @Mixin ReadingOptions reading;
  @Mixin CommonOptions common;

  @Parameters(paramLabel = "FILE", description = "A recording.")
  Path file;

  @Option(
      names = "--to",
      order = 0,
      required = true,
      paramLabel = "URL",
      description =
          "openvibe://HOST:1024, fieldtrip://HOST:1972 or lsl://NAME; required. Port 0 takes a free"
              + " one.")
  String url;

  @Option(
      names = "--speed",
      order = 1,
      paramLabel = "X",
      converter = Converters.ToNumber.class,
      description = "Times real time; 1 by default, and 0 is as fast as clients take it.")
  double speed = 1;

  @Option(
      names = "--chunk",
      order = 2,
      paramLabel = "N",
      converter = Converters.ToCount.class,
      description = "Samples at a time; 1/32 s of them by default.")
  int chunk;

  ReplayCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  @SuppressWarnings("try")
  public void run() {
    Optional<Replay.Target> target = Replay.Target.parse(url);
    if (target.isEmpty() || speed < 0 || chunk > 1 << 16) {
      throw new ParameterException(
          spec.commandLine(),
          target.isPresent()
              ? "--speed must be 0 or more, and --chunk at most 65536"
              : Text.quote(url) + " is none of openvibe://, fieldtrip:// and lsl://");
    }
    try (Interrupts unused = new Interrupts(() -> stopped = true);
        OpenFiles open = new OpenFiles(reading, null, terminal::warn)) {
      serve(open.openOne(file), target.get());
    }
  }

  private void serve(Recording recording, Replay.Target target) {
    KnownCues known = new KnownCues(recording);
    try (Replay replay =
        PlacedException.at(file.toString(), () -> new Replay(recording, target, speed, chunk))) {
      String served =
          replay.listen(
              label -> known.meaning(label).flatMap(KnownCues::code).orElse(label),
              warning -> terminal.warn(file + ": " + warning));
      recording.warnings().forEach(terminal::warn);
      known.guess().ifPresent(guess -> terminal.warn(file + ": " + guess + "; the codes are sent"));
      if (common.json) {
        terminal.json(Json.object("url", served, "simulated", recording.simulated()));
      } else {
        terminal.line(
            "Serving "
                + (recording.simulated() ? "the simulated " : "")
                + file
                + " at "
                + served
                + ", once a client comes.");
      }
      terminal.out().flush();
      replay.play(() -> stopped);
    }
  }
}
