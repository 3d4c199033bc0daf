package org.mibox.app.command;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mibox.app.live.RecordingTee;
import org.mibox.app.terminal.Terminal;
import org.mibox.core.MiboxException;
import org.mibox.graph.internal.access.Feed;
import org.mibox.internal.Text;
import org.mibox.internal.text.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Record a live stream.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "",
      "Ctrl-C ends it. After a crash the file still opens, and lacks at most the last second."
    })
final class RecordCommand implements Runnable {
  private final Terminal terminal;

  @Spec CommandSpec spec;
  @Mixin SourceOptions source;
  @Mixin CommonOptions common;

  @Option(
      names = {"-o", "--output"},
      order = 1,
      required = true,
      paramLabel = "FILE",
      description = "A new .xdf (exact), .bdf or .edf file; required.")
  Path output;

  RecordCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    try {
      record();
    } finally {
      source.close();
    }
  }

  @SuppressWarnings("try")
  private void record() {
    Feed feed =
        source.feed(source.source(Optional.empty(), spec), Optional.empty(), terminal::warn);
    RecordingTee tee = new RecordingTee(feed, output, "", terminal::warn);
    try (Interrupts unused = new Interrupts(feed::stop);
        tee) {
      terminal.note("Recording to " + output + "; Ctrl-C ends it.");
      tee.stopAfter(source.duration);
      feed.run(tee);
    }
    if (tee.seconds() == 0) {
      throw new MiboxException(output + ": no sample came, so nothing was written");
    } else if (common.json) {
      Map<String, @Nullable Object> json =
          Json.object(
              "file", output.toString(), "seconds", tee.seconds(), "simulated", feed.isSimulated());
      json.putAll(feed.counts());
      terminal.json(json);
    } else {
      terminal.line(
          "Wrote "
              + output
              + ": "
              + Text.rounded(tee.seconds())
              + " s; "
              + Terminal.inWords(feed.counts()));
    }
  }
}
