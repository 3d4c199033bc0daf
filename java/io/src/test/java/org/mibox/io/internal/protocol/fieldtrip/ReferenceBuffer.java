package org.mibox.io.internal.protocol.fieldtrip;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.mibox.io.internal.net.Address;
import org.mibox.io.internal.net.Connection;
import org.mibox.io.internal.net.TcpServer;
import org.mibox.io.internal.stream.Pause;

/**
 * Acts as FieldTrip's C server does, at 100 Hz: it keeps 100 events, and the body of a reply over
 * 4096 bytes waits until the client has acknowledged its prefix. Here only data acknowledges.
 */
final class ReferenceBuffer implements AutoCloseable {
  private final int channels;
  private final List<byte[]> events = new ArrayList<>();
  private final TcpServer server;
  private int samples;

  ReferenceBuffer(int channels) {
    this.channels = channels;
    server = new TcpServer(new Address("localhost", 0), this::serve);
  }

  Address address() {
    return server.address();
  }

  /** Each value is its place in the stream. */
  synchronized int add(int count) {
    samples += count;
    return samples;
  }

  synchronized void event(String type, Object value, long sample) {
    events.add(FieldTrip.event(type, value, sample));
  }

  synchronized void flushEvents() {
    events.clear();
  }

  private void serve(Connection client) throws IOException {
    while (true) {
      client.await(8, 60);
      client.await(8 + client.frame().getInt(4), 60);
      ByteBuffer reply = answer(client.take());
      int first = reply.position() > 4096 ? 8 : reply.position();
      client.send(reply.array(), 0, first);
      while (first < reply.position() && client.waiting() == 0) {
        Pause.millis(1);
      }
      client.send(reply.array(), first, reply.position() - first);
    }
  }

  private synchronized ByteBuffer answer(ByteBuffer request) {
    int command = request.getShort(2);
    if (command == 0x201) {
      ByteBuffer header = FieldTrip.message(0x204, 24).putInt(channels).putInt(samples);
      return header.putInt(events.size()).putFloat(100).putInt(9).putInt(0);
    } else if (command == 0x402) {
      return FieldTrip.message(0x404, 8).putInt(samples).putInt(events.size());
    }
    int first = request.getInt(8);
    int count = request.getInt(12) + 1 - first;
    if (command == 0x202) {
      ByteBuffer data = FieldTrip.message(0x204, 16 + 4 * count * channels);
      data.putInt(channels).putInt(count).putInt(9).putInt(4 * count * channels);
      for (int i = 0; i < count * channels; i++) {
        data.putFloat(first * channels + i);
      }
      return data;
    } else if (first < events.size() - 100 || first + count > events.size()) {
      return FieldTrip.message(0x205, 0);
    }
    List<byte[]> asked = events.subList(first, first + count);
    ByteBuffer reply = FieldTrip.message(0x204, asked.stream().mapToInt(e -> e.length).sum());
    asked.forEach(reply::put);
    return reply;
  }

  @Override
  public void close() {
    server.close();
  }
}
