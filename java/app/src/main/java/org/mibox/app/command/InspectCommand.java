package org.mibox.app.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mibox.app.files.OpenFiles;
import org.mibox.app.files.Outputs;
import org.mibox.app.files.ReadingOptions;
import org.mibox.app.terminal.Table;
import org.mibox.app.terminal.Terminal;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Channel;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;
import org.mibox.internal.KnownCues;
import org.mibox.internal.Text;
import org.mibox.internal.text.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Show a recording's channels and events.", sortOptions = false)
final class InspectCommand implements Runnable {
  private final Terminal terminal;

  @Mixin ReadingOptions reading;
  @Mixin CommonOptions common;

  @Parameters(arity = "1..*", paramLabel = "FILE", description = "Recordings, or folders of them.")
  List<Path> files;

  InspectCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    for (Path file : files) {
      if (Outputs.isPool(file)) {
        throw new MiboxException(
            file + ": this is a pool, not a recording; see it with \"mibox pool\"");
      }
    }
    try (OpenFiles open = new OpenFiles(reading, null, terminal::warn)) {
      List<Recording> recordings = open.open(files);
      List<Map<String, @Nullable Object>> all = new ArrayList<>();
      for (int i = 0; i < recordings.size(); i++) {
        Recording recording = recordings.get(i);
        recording.warnings().forEach(terminal::warn);
        List<ChannelSummary> channels = ChannelSummary.of(recording, terminal);
        if (common.json) {
          all.add(json(recording, channels));
        } else {
          if (i > 0) {
            terminal.line("");
          }
          print(recording, channels);
        }
      }
      if (common.json) {
        terminal.json(
            all.size() == 1
                ? all.get(0)
                : Json.object("recordings", all, "simulated", open.anySimulated()));
      }
    }
  }

  private static Map<String, @Nullable Object> json(
      Recording recording, List<ChannelSummary> channels) {
    KnownCues known = new KnownCues(recording);
    return Json.object(
        "file",
        recording.name(),
        "rate",
        recording.rate(),
        "samples",
        recording.samples(recording.rate()),
        "simulated",
        recording.simulated(),
        "segments",
        recording.segments().stream()
            .map(s -> Json.object("onset", s.onset(), "duration", s.duration()))
            .toList(),
        "channels",
        channels.stream().map(InspectCommand::json).toList(),
        "events",
        recording.events().stream()
            .map(
                e ->
                    Json.object(
                        "onset",
                        e.onset(),
                        "label",
                        known.shown(e.label()),
                        "duration",
                        e.duration(),
                        "rejected",
                        known.isRejected(e.onset())))
            .toList());
  }

  private static Object json(ChannelSummary summary) {
    Channel channel = summary.channel();
    return Json.object(
        "name",
        channel.name(),
        "type",
        type(channel),
        "unit",
        channel.unit(),
        "rate",
        channel.rate(),
        "mean",
        finite(summary.mean()),
        "head",
        summary.head().stream().map(InspectCommand::finite).toList());
  }

  /** JSON has no NaN. */
  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }

  private static String type(Channel channel) {
    return channel.type().name().toLowerCase(Locale.ROOT);
  }

  private void print(Recording recording, List<ChannelSummary> channels) {
    long samples = recording.samples(recording.rate());
    String parts =
        recording.segments().size() > 1 ? " in " + recording.segments().size() + " segments" : "";
    terminal.line(
        recording.name()
            + (recording.simulated() ? " (simulated): " : ": ")
            + Text.count(channels.size(), "channel")
            + ", "
            + Text.rounded(recording.rate())
            + " Hz, "
            + Text.count(samples, "sample")
            + " ("
            + Text.rounded(samples == 0 ? 0 : samples / recording.rate())
            + " s"
            + parts
            + ")");
    terminal.line("");
    Table table = new Table("lllrrrl").row("channel", "type", "unit", "Hz", "mean", "s.d.");
    for (ChannelSummary summary : channels) {
      Channel channel = summary.channel();
      table.row(
          channel.name(),
          type(channel),
          channel.unit(),
          Text.rounded(channel.rate()),
          Table.fixed(summary.mean(), 2),
          Table.fixed(summary.deviation(), 2),
          summary.deviation() > 0 ? "" : "flat");
    }
    terminal.print(table);
    terminal.line("");
    printEvents(recording);
  }

  private void printEvents(Recording recording) {
    if (recording.events().isEmpty()) {
      terminal.line("no events");
      return;
    }
    KnownCues known = new KnownCues(recording);
    Table table = new Table("lrrl").row("event", "count", "first (s)", "known as");
    recording.events().stream()
        .collect(Collectors.groupingBy(Event::label, TreeMap::new, Collectors.toList()))
        .forEach(
            (label, events) ->
                table.row(
                    known.shown(label),
                    events.size(),
                    Table.fixed(events.get(0).onset(), 3),
                    known
                        .meaning(label)
                        .map(meant -> known.isGuess(label) ? meant + " (a guess)" : meant)
                        .orElse("")));
    terminal.print(table);
  }
}
