package org.mibox.io.internal.protocol.markers;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import java.util.regex.Pattern;
import org.mibox.core.live.Source;
import org.mibox.core.signal.Event;
import org.mibox.internal.Text;
import org.mibox.io.internal.format.openvibe.Ebml;
import org.mibox.io.internal.net.Address;
import org.mibox.io.internal.net.Connection;
import org.mibox.io.internal.net.TcpServer;

/**
 * Listens for markers, as lines of text or as OpenViBE's TCP tags. A tag begins with its flags,
 * which no text does, so a client's first byte tells which it sends.
 */
public final class TcpMarkers implements Inbox, AutoCloseable {
  private static final int TAG_BYTES = 24;
  private static final int HAS_TIME = 1;
  private static final int SERVER_STAMPS = 4;
  private static final int ALL_FLAGS = 7;

  /** A tag's time that is further from now, in seconds, is on another computer's clock. */
  private static final double SAME_CLOCK = 5;

  private static final int LONGEST_LINE = 1024;

  /** Any web page can make a browser send one to this machine. */
  private static final Pattern REQUEST = Pattern.compile("[A-Z]+ \\S+ HTTP/[\\d.]+");

  private static final Pattern CONTROL = Pattern.compile("[\\p{Cntrl}&&[^\\t]]");

  private final Queue<Event> heard = new ArrayBlockingQueue<>(10_000);
  private final Queue<String> notices = new ArrayBlockingQueue<>(16);
  private final TcpServer server;

  public TcpMarkers(Address address) {
    server = new TcpServer(address, this::serve);
  }

  /** Where it listens. */
  public Address address() {
    return server.address();
  }

  private void serve(Connection client) throws IOException {
    client.await(1, Double.POSITIVE_INFINITY);
    String fault = (client.frame().get(0) & ~ALL_FLAGS) == 0 ? readTags(client) : readLines(client);
    notices.offer(
        "closed a connection that sent "
            + fault
            + "; send markers as lines of UTF-8, or as OpenViBE's tags of 24 bytes");
  }

  /** Returns only what was wrong. */
  private String readTags(Connection client) throws IOException {
    for (boolean warned = false; ; ) {
      client.await(TAG_BYTES, Double.POSITIVE_INFINITY);
      double now = Source.now();
      ByteBuffer tag = client.take();
      long flags = tag.getLong();
      String code = Long.toUnsignedString(tag.getLong());
      double time = (double) tag.getLong() / Ebml.TICKS;
      if ((flags & ~ALL_FLAGS) != 0) {
        return "a tag with unknown flags";
      }
      boolean stamped = time != 0 && (flags & (HAS_TIME | SERVER_STAMPS)) == HAS_TIME;
      boolean usable = stamped && Math.abs(time - now) < SAME_CLOCK;
      if (stamped && !usable && !warned) {
        warned = true;
        notices.offer("the tags' times are not on this computer's clock, so their arrival counts");
      }
      add(code, usable ? time : now);
    }
  }

  /** Returns only what was wrong. A line's time is that of its first byte. */
  private String readLines(Connection client) throws IOException {
    byte[] line = new byte[LONGEST_LINE];
    int length = 0;
    double began = 0;
    for (boolean warned = false; length < line.length; ) {
      byte next;
      try {
        if (!client.fill(1)) {
          if (length > 0 && !warned && Source.now() - began > 1) {
            warned = true;
            notices.offer(Text.quote(label(line, length)) + " waits for the end of its line");
          }
          continue;
        }
        next = client.take().get(0);
      } catch (EOFException closed) {
        if (length == 0) {
          throw closed;
        }
        next = '\n';
      }
      if (next != '\n' && next != '\r') {
        began = length == 0 ? Source.now() : began;
        line[length++] = next;
        continue;
      }
      String label = label(line, length);
      length = 0;
      if (REQUEST.matcher(label).matches()) {
        return "an HTTP request";
      } else if (CONTROL.matcher(label).find()) {
        return "control characters";
      } else if (!label.isEmpty()) {
        add(label, began);
      }
    }
    return "a line of " + LONGEST_LINE + " bytes or more";
  }

  private static String label(byte[] line, int length) {
    return Text.decode(line, 0, length).replace("\uFEFF", "").replace('\u00A0', ' ').strip();
  }

  private void add(String label, double time) {
    if (!heard.offer(new Event(time, 0, label))) {
      notices.offer("markers come faster than the signal takes them, and some were dropped");
    }
  }

  @Override
  public void drain(ObjDoubleConsumer<String> markers, Consumer<String> warnings) {
    while (!notices.isEmpty()) {
      warnings.accept("markers at " + address() + ": " + notices.remove());
    }
    while (!heard.isEmpty()) {
      Event marker = heard.remove();
      markers.accept(marker.label(), marker.onset());
    }
  }

  @Override
  public void close() {
    server.close();
  }
}
