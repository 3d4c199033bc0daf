package org.mibox.io.internal.protocol.fieldtrip;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.mibox.io.internal.net.Address;
import org.mibox.io.internal.net.Connection;

/** Puts events into a FieldTrip buffer. */
public final class FieldTripEvents implements AutoCloseable {
  private final FieldTripClient client;

  private FieldTripEvents(Connection connection) {
    client = new FieldTripClient(connection);
  }

  /** Connects. */
  public static FieldTripEvents connect(Address address) throws IOException {
    return Connection.connect(address, FieldTripEvents::new);
  }

  /**
   * Puts a {@code String}, an {@code Integer} or a {@code double[]} for each type, at the buffer's
   * newest sample.
   */
  public void put(Map<String, Object> values) throws IOException {
    // Not every server fills in the sample -1.
    long newest = Math.max(0, client.header().getInt(FieldTrip.PREFIX + 4) - 1);
    List<byte[]> events =
        values.entrySet().stream()
            .map(each -> FieldTrip.event(each.getKey(), each.getValue(), newest))
            .toList();
    ByteBuffer request =
        FieldTrip.message(FieldTrip.PUT_EVT, events.stream().mapToInt(event -> event.length).sum());
    events.forEach(request::put);
    if (client.ask(request) == null) {
      throw new IOException("the buffer refused the event");
    }
  }

  @Override
  public void close() {
    client.close();
  }
}
