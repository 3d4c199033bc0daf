package org.mibox.io.internal.protocol.fieldtrip;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.mibox.core.live.StreamInfo;
import org.mibox.io.internal.net.Address;
import org.mibox.io.internal.net.Connection;
import org.mibox.io.internal.net.TcpServer;
import org.mibox.io.internal.stream.Outlet;
import org.mibox.io.internal.stream.Pause;

/**
 * A FieldTrip buffer that holds what is played into it, as doubles. Clients may read, and put
 * events.
 */
public final class FieldTripServer implements Outlet {
  private static final int RING_VALUES = 1 << 22;
  private static final int RING_EVENTS = 1 << 14;
  private static final int LONGEST_REQUEST = 1 << 16;
  private static final double BUSY_SECONDS = 10;

  private final StreamInfo info;
  private final int channels;
  private final int capacity;
  private final double[] ring;
  private final byte[][] events = new byte[RING_EVENTS][];
  private final TcpServer server;
  private long samples;
  private long eventCount;
  private long skipped;
  private volatile long samplesRead;
  private volatile boolean headerRead;

  /** Starts listening. */
  public FieldTripServer(Address address, StreamInfo info) {
    this.info = info;
    channels = info.channels().size();
    capacity = RING_VALUES / channels;
    ring = new double[capacity * channels];
    server = new TcpServer(address, this::serve);
  }

  @Override
  public String url() {
    return "fieldtrip://" + server.address();
  }

  @Override
  public boolean hasClient() {
    return Pause.until(() -> headerRead, 0.1);
  }

  @Override
  public void samples(double[] values, int count) {
    // Played fast, the ring would overrun a reader that is keeping up as well as it can.
    long before = samplesRead;
    if (written() - before > capacity / 2 && written() - before <= capacity && !server.isIdle()) {
      Pause.until(() -> samplesRead > before, 1);
    }
    synchronized (this) {
      for (int t = 0; t < count; t++, samples++) {
        System.arraycopy(
            values, t * channels, ring, (int) (samples % capacity) * channels, channels);
      }
      notifyAll();
    }
  }

  private synchronized long written() {
    return samples;
  }

  @Override
  public synchronized void event(long sample, String label) {
    add(
        FieldTrip.event(
            "stimulus",
            label.matches("0|[1-9]\\d{0,8}") ? Integer.valueOf(label) : label,
            Math.max(0, sample - skipped)));
  }

  /** The protocol has no gaps. */
  @Override
  public synchronized void gap(long lost) {
    skipped += lost;
  }

  private synchronized void add(byte[] event) {
    events[(int) (eventCount++ % RING_EVENTS)] = event;
    notifyAll();
  }

  private void serve(Connection connection) throws IOException, InterruptedException {
    while (true) {
      connection.await(FieldTrip.PREFIX, Double.POSITIVE_INFINITY);
      int command = connection.frame().getShort(2);
      int size = connection.frame().getInt(4);
      if (connection.frame().getShort(0) != 1 || size < 0 || size > LONGEST_REQUEST) {
        return;
      }
      connection.await(FieldTrip.PREFIX + size, 10);
      connection.send(answer(command, connection.take().position(FieldTrip.PREFIX)));
    }
  }

  private synchronized ByteBuffer answer(int command, ByteBuffer body) throws InterruptedException {
    if (command == FieldTrip.GET_HDR) {
      return header();
    } else if (command == FieldTrip.GET_DAT || command == FieldTrip.GET_EVT) {
      return range(command == FieldTrip.GET_DAT, body);
    } else if (command == FieldTrip.WAIT_DAT && body.remaining() == 12) {
      return await(
          body.getInt() & 0xffffffffL, body.getInt() & 0xffffffffL, body.getInt() & 0xffffffffL);
    } else if (command == FieldTrip.PUT_EVT && put(body)) {
      return FieldTrip.message(FieldTrip.PUT_OK, 0);
    }
    return refusal(command);
  }

  private static ByteBuffer refusal(int command) {
    return FieldTrip.message((command & 0xff00) + 5, 0);
  }

  private synchronized ByteBuffer range(boolean ofSamples, ByteBuffer body) {
    long held = ofSamples ? samples : eventCount;
    long oldest = Math.max(0, held - (ofSamples ? capacity : RING_EVENTS));
    long first = body.remaining() < 8 ? oldest : body.getInt() & 0xffffffffL;
    int last = body.remaining() < 4 ? -1 : body.getInt();
    long end = last == -1 ? held : (last & 0xffffffffL) + 1;
    if (first < oldest || first >= end || end > held) {
      return refusal(FieldTrip.GET_DAT);
    }
    return ofSamples ? data(first, (int) (end - first)) : events(first, end);
  }

  private synchronized ByteBuffer header() {
    headerRead = true;
    byte[] names = (String.join("\0", info.channels()) + "\0").getBytes(UTF_8);
    return FieldTrip.message(FieldTrip.GET_OK, 32 + names.length)
        .putInt(channels)
        .putInt((int) samples)
        .putInt((int) eventCount)
        .putFloat((float) info.rate())
        .putInt(FieldTrip.FLOAT64)
        .putInt(8 + names.length)
        .putInt(FieldTrip.NAMES_CHUNK)
        .putInt(names.length)
        .put(names);
  }

  private ByteBuffer data(long first, int count) {
    int bytes = 8 * count * channels;
    ByteBuffer reply =
        FieldTrip.message(FieldTrip.GET_OK, 16 + bytes)
            .putInt(channels)
            .putInt(count)
            .putInt(FieldTrip.FLOAT64)
            .putInt(bytes);
    for (long i = first * channels; i < (first + count) * channels; i++) {
      reply.putDouble(ring[(int) (i % ring.length)]);
    }
    samplesRead = first + count;
    return reply;
  }

  private ByteBuffer events(long first, long end) {
    List<byte[]> asked =
        LongStream.range(first, end).mapToObj(i -> events[(int) (i % RING_EVENTS)]).toList();
    ByteBuffer reply =
        FieldTrip.message(FieldTrip.GET_OK, asked.stream().mapToInt(event -> event.length).sum());
    asked.forEach(reply::put);
    return reply;
  }

  private synchronized ByteBuffer await(long sampleThreshold, long eventThreshold, long millis)
      throws InterruptedException {
    long deadline = System.nanoTime() + millis * 1_000_000;
    while (samples <= sampleThreshold
        && eventCount <= eventThreshold
        && deadline - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
    return FieldTrip.message(FieldTrip.WAIT_OK, 8).putInt((int) samples).putInt((int) eventCount);
  }

  private synchronized boolean put(ByteBuffer body) {
    while (body.remaining() >= 32) {
      int bytes = body.getInt(body.position() + 28);
      if (bytes < 0 || bytes > body.remaining() - 32) {
        return false;
      }
      byte[] event = new byte[32 + bytes];
      body.get(event);
      ByteBuffer fields = ByteBuffer.wrap(event).order(body.order());
      if (fields.getInt(16) == -1) {
        fields.putInt(16, (int) samples);
      }
      add(event);
    }
    return !body.hasRemaining();
  }

  /** A reader that is behind may take the rest, even if it is busy for some seconds. */
  @Override
  public void close() {
    for (long before = -1; samplesRead > before && !server.isIdle(); ) {
      long read = samplesRead;
      Pause.until(() -> server.isIdle() || samplesRead > read, read < written() ? BUSY_SECONDS : 1);
      before = read;
    }
    server.close();
  }
}
