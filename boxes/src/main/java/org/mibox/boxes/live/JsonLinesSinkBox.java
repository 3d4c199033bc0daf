package org.mibox.boxes.live;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.mibox.core.live.Sink;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.SinkBox;
import org.mibox.internal.WritesFile;
import org.mibox.io.internal.protocol.jsonl.JsonLines;

/** The lines are those of {@code mibox run --json}. */
@BoxType(
    name = "jsonl-sink",
    help = "Adds a line of JSON for each decision to a file or a named pipe")
public record JsonLinesSinkBox(
    @Setting(help = "the path") String address,
    @Setting(help = Level.HEARTBEAT, unit = "s", initial = "0", min = 0, max = 60) double heartbeat)
    implements SinkBox, WritesFile {
  @Override
  public String file() {
    return address;
  }

  @Override
  public Sink connect(List<String> classes) throws IOException {
    return JsonLines.appendingTo(Path.of(address), classes);
  }
}
