package org.mibox.app.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mibox.core.MiboxException;
import org.mibox.graph.Model;
import org.mibox.graph.Scenario;
import org.mibox.graph.internal.access.Feed;
import org.mibox.graph.internal.access.LiveDecoder;
import org.mibox.graph.internal.access.LiveSource;
import org.mibox.internal.Text;
import org.mibox.io.internal.access.Markers;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** Where a live command's signal comes from. */
final class SourceOptions implements AutoCloseable {
  static final String URLS =
      "openvibe://HOST:1024, fieldtrip://HOST:1972, bci2000://HOST:1972, lsl://NAME,"
          + " signalsharing://, brainflow://BOARD?..., sim://, or a recording. \"mibox boxes"
          + " lsl-source\" shows what may follow a ?.";

  @Option(names = "--source", order = 0, paramLabel = "URL", description = URLS)
  @Nullable String url;

  @Option(
      names = "--markers",
      order = 19,
      paramLabel = "URL",
      description =
          "Take cues from another program too: lsl://NAME, or tcp://HOST:PORT to listen for lines"
              + " of text and OpenViBE's tags, by default at localhost:15361. May be repeated.")
  List<String> markerUrls = new ArrayList<>();

  @Option(
      names = "--speed",
      order = 20,
      paramLabel = "X",
      converter = Converters.ToNumber.class,
      description =
          "Play a recording or the simulator at X times real time; 0 is as fast as it goes.")
  @Nullable Double speed;

  @Option(
      names = "--wait",
      order = 21,
      paramLabel = "SECONDS",
      converter = Converters.ToNumber.class,
      description =
          "Give up after so long with no connection. By default 10 at the start, and never later.")
  @Nullable Double patience;

  @Option(
      names = "--duration",
      order = 22,
      paramLabel = "SECONDS",
      converter = Converters.ToNumber.class,
      description = "Stop after so much signal.")
  double duration = Double.POSITIVE_INFINITY;

  private final Markers markers = new Markers();

  /** From the URL, or else the scenario's own. */
  LiveSource source(Optional<Scenario> scenario, CommandSpec command) {
    return url != null
        ? LiveSource.of(url, speed == null ? Map.of() : Map.of("speed", Text.number(speed)))
        : scenario
            .flatMap(LiveSource::of)
            .orElseThrow(
                () ->
                    new ParameterException(
                        command.commandLine(), "name a --source, such as sim://"));
  }

  /** A source that can choose offers what the model takes. */
  Feed feed(LiveSource source, Optional<Model> model, Consumer<String> warnings) {
    Feed.Patience limits =
        patience == null
            ? new Feed.Patience(10, Double.POSITIVE_INFINITY)
            : new Feed.Patience(patience, patience);
    if (!markerUrls.isEmpty() && source.speed() == 0) {
      throw new MiboxException(
          source.place() + ": markers are placed by their time; give a speed above 0");
    }
    markerUrls.forEach(markers::open);
    Feed.Connector signal = source.connector(model.map(LiveDecoder::wanted));
    return new Feed(
        source.place(), () -> markers.join(signal.connect(), source.speed()), limits, warnings);
  }

  /** Stops listening for markers. */
  @Override
  public void close() {
    markers.close();
  }
}
