package org.mibox.io.internal.access;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mibox.core.MiboxException;
import org.mibox.core.live.Source;
import org.mibox.internal.Text;
import org.mibox.io.internal.net.Address;
import org.mibox.io.internal.protocol.lsl.LslMarkers;
import org.mibox.io.internal.protocol.markers.Inbox;
import org.mibox.io.internal.protocol.markers.MarkedSource;
import org.mibox.io.internal.protocol.markers.TcpMarkers;

/** Markers from other programs. Those stay connected while a source comes and goes. */
public final class Markers implements AutoCloseable {
  private static final Pattern URL =
      Pattern.compile("(?i)(lsl|tcp)://([^?]*?)/?(?:\\?delay=(-?(?:[01]|[01]?\\.\\d+)))?");

  /** That of OpenViBE's TCP tagging, so that programs written for it need no change. */
  private static final int PORT = 15361;

  private final List<Inbox> inboxes = new ArrayList<>();
  private final List<Runnable> closers = new ArrayList<>();

  /** Begins to listen at {@code tcp://HOST:PORT}, or to follow {@code lsl://NAME}. */
  public void open(String url) {
    Matcher parts = URL.matcher(url.strip());
    if (!parts.matches()) {
      throw new MiboxException(
          Text.quote(url)
              + " names no markers; write lsl://NAME or tcp://HOST:PORT, and perhaps"
              + " ?delay=SECONDS, under 2");
    }
    Inbox inbox;
    if (parts.group(1).toLowerCase(Locale.ROOT).equals("tcp")) {
      String place = parts.group(2);
      TcpMarkers tcp =
          new TcpMarkers(Address.parse(place.matches("\\d+") ? ":" + place : place, PORT));
      closers.add(tcp::close);
      inbox = tcp;
    } else {
      LslMarkers lsl = new LslMarkers(parts.group(2).equals("*") ? "" : parts.group(2));
      closers.add(lsl::close);
      inbox = lsl::drain;
    }
    double delay = Double.parseDouble(requireNonNullElse(parts.group(3), "0"));
    inboxes.add(
        (markers, warnings) ->
            inbox.drain((label, time) -> markers.accept(label, time + delay), warnings));
  }

  /** The source, which plays at {@code speed} times real time, with the markers as events. */
  public Source join(Source source, double speed) {
    return inboxes.isEmpty() ? source : new MarkedSource(source, speed, inboxes, Source::now);
  }

  @Override
  public void close() {
    closers.forEach(Runnable::run);
  }
}
