package org.mibox.io.internal.protocol.fieldtrip;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.mibox.io.internal.net.Connection;

/**
 * Asks a FieldTrip buffer, one request at a time.
 *
 * <p>The C server writes a long reply's prefix and body apart. Nagle's algorithm holds the body
 * until the prefix is acknowledged, and our system holds the acknowledgement for 40 ms or more,
 * hoping for data to carry it. So we give it some: every request begins with the same two bytes,
 * which can be sent ahead. Unlike {@code TCP_QUICKACK}, that needs nothing but TCP.
 */
final class FieldTripClient implements AutoCloseable {
  private static final byte[] VERSION = {1, 0};
  private static final int LONGEST_WHOLE_REPLY = 4096;
  private static final int TAIL_MILLIS = 2;
  private static final double ANSWER_SECONDS = 0.7;

  private final Connection connection;
  private final ByteBuffer headerRequest = FieldTrip.message(FieldTrip.GET_HDR, 0);
  private int sentAhead;

  FieldTripClient(Connection connection) {
    this.connection = connection;
  }

  /**
   * Returns the reply's body, which is valid until the next request; null if the server refuses.
   */
  @Nullable ByteBuffer ask(ByteBuffer request) throws IOException {
    int family = request.getShort(2) & 0xff00;
    connection.send(
        request.array(), request.arrayOffset() + sentAhead, request.position() - sentAhead);
    sentAhead = 0;
    connection.await(FieldTrip.PREFIX, ANSWER_SECONDS);
    int command = connection.frame().getShort(2);
    int size = connection.frame().getInt(4);
    if (connection.frame().getShort(0) != 1
        || (command != family + 4 && command != family + 5)
        || size < 0
        || size > Connection.MAX_FRAME) {
      throw FieldTrip.malformed(
          "a reply begins "
              + HexFormat.of().formatHex(connection.frame().array(), 0, FieldTrip.PREFIX)
              + (family == 0x400 ? " (BCI2000's buffer needs bci2000://)" : ""));
    }
    int length = FieldTrip.PREFIX + size;
    if (length > LONGEST_WHOLE_REPLY && connection.waiting() < size) {
      acknowledge();
      // A body of several segments may have its last held back in the same way.
      if (!connection.fill(length, TAIL_MILLIS)) {
        acknowledge();
      }
    }
    connection.await(length, ANSWER_SECONDS);
    ByteBuffer reply = connection.take().position(FieldTrip.PREFIX);
    return command == family + 4 ? reply : null;
  }

  /** The header, whose fields lie at their offsets after the prefix. */
  ByteBuffer header() throws IOException {
    ByteBuffer header = ask(headerRequest);
    if (header == null) {
      throw new IOException("the buffer has no header, as nothing is acquiring");
    } else if (header.remaining() < 24) {
      throw FieldTrip.malformed("the header is cut short");
    }
    return header;
  }

  private void acknowledge() throws IOException {
    connection.send(VERSION, sentAhead++, 1);
  }

  @Override
  public void close() {
    connection.close();
  }
}
