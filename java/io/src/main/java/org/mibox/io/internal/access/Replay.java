package org.mibox.io.internal.access;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;
import org.mibox.internal.Text;
import org.mibox.io.internal.format.openvibe.OvChunks;
import org.mibox.io.internal.net.Address;
import org.mibox.io.internal.protocol.fieldtrip.FieldTripServer;
import org.mibox.io.internal.protocol.lsl.LslOutlet;
import org.mibox.io.internal.protocol.openvibe.OpenVibeServer;
import org.mibox.io.internal.stream.Outlet;
import org.mibox.io.internal.stream.RecordingSource;

/** Serves a recording as an amplifier would. Closing it closes the recording. */
public final class Replay implements AutoCloseable {
  /** LSL cannot make a sender wait, and drops what a reader's buffer does not hold. */
  private static final double FASTEST_LSL = 100;

  /** A protocol, and the address or the name to serve at. */
  public record Target(String scheme, String address) {
    /** Empty unless the scheme is openvibe, fieldtrip or lsl. */
    public static Optional<Target> parse(String url) {
      Matcher parts = Pattern.compile("(?is)(openvibe|fieldtrip|lsl)(?:://(.*?)/?)?").matcher(url);
      return parts.matches()
          ? Optional.of(
              new Target(
                  parts.group(1).toLowerCase(Locale.ROOT),
                  Objects.requireNonNullElse(parts.group(2), "")))
          : Optional.empty();
    }
  }

  private final Recording recording;
  private final Target target;
  private final RecordingSource source;
  private final double speed;
  private @Nullable Outlet outlet;

  /**
   * Takes the multiple of real time, or 0 for no waiting, and the samples in a chunk, or 0 for 1/32
   * s of them.
   */
  public Replay(Recording recording, Target target, double speed, int chunk) {
    this.recording = recording;
    this.target = target;
    this.speed = speed;
    boolean tooFast = target.scheme().equals("lsl") && (speed == 0 || speed > FASTEST_LSL);
    source = new RecordingSource(recording, tooFast ? FASTEST_LSL : speed, chunk);
  }

  /**
   * Starts the server, and returns where clients find it.
   *
   * @param preferredCode the number for a label, where events must be numbers
   * @param warnings told what the protocol cannot carry
   */
  public String listen(UnaryOperator<String> preferredCode, Consumer<String> warnings) {
    outlet = open(preferredCode, warnings);
    return outlet.url();
  }

  /** After {@link #listen}: waits for a client, and plays to the end, unless it is stopped. */
  public void play(BooleanSupplier stopped) {
    Outlet open = requireNonNull(outlet);
    for (boolean playing = false; !stopped.getAsBoolean() && (!playing || source.poll(open)); ) {
      playing = playing || open.hasClient();
    }
  }

  private Outlet open(UnaryOperator<String> preferredCode, Consumer<String> warnings) {
    String address = target.address();
    if (target.scheme().equals("lsl")) {
      return LslOutlet.signal(address.isEmpty() ? "mibox" : address, source.info(), speed);
    } else if (target.scheme().equals("openvibe")) {
      Map<String, Long> codes = codes(preferredCode, warnings);
      return new OpenVibeServer(
          Address.parse(address, 1024),
          source.info(),
          source.chunk(),
          label -> requireNonNull(codes.get(label)));
    }
    if (recording.segments().size() > 1) {
      warnings.accept("a FieldTrip buffer has no gaps, so its segments are joined");
    }
    return new FieldTripServer(Address.parse(address, 1972), source.info());
  }

  /** Stimulations are numbers: a label takes its preferred code, or else a free one. */
  private Map<String, Long> codes(UnaryOperator<String> preferredCode, Consumer<String> warnings) {
    Set<String> labels =
        recording.events().stream()
            .map(Event::label)
            .collect(Collectors.toCollection(TreeSet::new));
    Map<String, Long> codes = OvChunks.codes(labels, preferredCode);
    List<String> changed =
        labels.stream()
            .filter(label -> !label.equals(String.valueOf(codes.get(label))))
            .map(label -> Text.quote(label) + " as " + codes.get(label))
            .toList();
    if (!changed.isEmpty()) {
      warnings.accept("OpenViBE has only numeric events, and will see " + Text.list(changed));
    }
    return codes;
  }

  @Override
  public void close() {
    try (source) {
      if (outlet != null) {
        outlet.close();
      }
    }
  }
}
