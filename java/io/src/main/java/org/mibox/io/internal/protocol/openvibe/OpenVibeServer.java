package org.mibox.io.internal.protocol.openvibe;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.mibox.core.MiboxException;
import org.mibox.core.live.StreamInfo;
import org.mibox.internal.Text;
import org.mibox.io.internal.format.openvibe.Ebml;
import org.mibox.io.internal.format.openvibe.OvChunks;
import org.mibox.io.internal.net.Address;
import org.mibox.io.internal.net.Connection;
import org.mibox.io.internal.net.TcpServer;
import org.mibox.io.internal.stream.Outlet;
import org.mibox.io.internal.stream.Pause;

/**
 * Serves what is played into it as an Acquisition Server does: each client's clock begins with its
 * first chunk.
 */
public final class OpenVibeServer implements Outlet {
  private static final long EXPERIMENT_INFO = 0x00746BA0115AE04DL;
  private static final long LOCALISATION_HEADER = 0xF2CFE60BEFD63E3BL;
  private static final long LOCALISATION_DYNAMIC = 0x5338AF5C07C469C3L;
  private static final long UNITS_HEADER = 0x17400C7616CF14C8L;
  private static final long UNITS_DYNAMIC = 0x7307023C7F754D2EL;
  private static final double[] MICROVOLT = {4256, 65542};
  private static final int BACKLOG = 256;

  /** A chunk of signal from sample {@code first}, with a code and a sample for each stimulation. */
  private record Chunk(long first, byte[] signal, List<long[]> stimulations) {}

  private final StreamInfo info;
  private final long rate;
  private final int perChunk;
  private final ToLongFunction<String> codes;
  private final double[] block;
  private final List<long[]> waiting = new ArrayList<>();
  private final Map<Connection, BlockingQueue<Chunk>> clients = new ConcurrentHashMap<>();
  private final TcpServer server;
  private int filled;
  private long sent;
  private long skipped;

  /** Starts listening. Takes the samples in a chunk, and the code of each event's label. */
  public OpenVibeServer(
      Address address, StreamInfo info, int perChunk, ToLongFunction<String> codes) {
    this.info = info;
    this.perChunk = perChunk;
    this.codes = codes;
    rate = Math.round(info.rate());
    if (Math.abs((double) rate / info.rate() - 1) > 1e-4) {
      throw new MiboxException(
          "OpenViBE has only whole rates, and this is "
              + Text.rounded(info.rate())
              + " Hz; serve it by fieldtrip:// or lsl://");
    }
    block = new double[perChunk * info.channels().size()];
    server = new TcpServer(address, this::serve);
  }

  @Override
  public String url() {
    return "openvibe://" + server.address();
  }

  @Override
  public boolean hasClient() {
    return Pause.until(() -> !clients.isEmpty(), 0.1);
  }

  private byte[] header() {
    List<String> channels = info.channels();
    byte[] units =
        OvChunks.matrixHeader(
            OvChunks.dimension(channels.size(), channels),
            OvChunks.dimension(2, List.of("Unit", "Factor")));
    return OvChunks.header(
        Ebml.number(0x80, OvChunks.ticks(perChunk, rate)),
        Ebml.node(0x81, OvChunks.header(Ebml.node(EXPERIMENT_INFO))),
        Ebml.node(OpenVibeSource.SIGNAL_HEADER, OvChunks.signalHeader(channels, rate, perChunk)),
        Ebml.node(0x83, OvChunks.header()),
        Ebml.node(
            0x84,
            OvChunks.header(
                OvChunks.matrixHeader(),
                Ebml.node(LOCALISATION_HEADER, Ebml.number(LOCALISATION_DYNAMIC, 0)))),
        Ebml.node(
            0x85, OvChunks.header(units, Ebml.node(UNITS_HEADER, Ebml.number(UNITS_DYNAMIC, 0)))));
  }

  private void serve(Connection connection) throws IOException, InterruptedException {
    BlockingQueue<Chunk> queue = new ArrayBlockingQueue<>(BACKLOG);
    send(connection, header());
    clients.put(connection, queue);
    try {
      for (long origin = -1; ; ) {
        Chunk chunk = queue.poll(100, TimeUnit.MILLISECONDS);
        if (chunk == null) {
          connection.requireOpen();
          continue;
        }
        byte[] units =
            origin < 0
                ? OvChunks.matrix(
                    IntStream.range(0, 2 * info.channels().size())
                        .mapToDouble(i -> MICROVOLT[i % 2])
                        .toArray(),
                    1)
                : new byte[0];
        long zero = origin < 0 ? chunk.first : origin;
        origin = zero;
        List<byte[]> stimulations =
            chunk.stimulations.stream()
                .map(
                    each ->
                        OvChunks.stimulation(
                            each[0], OvChunks.ticks(Math.max(0, each[1] - zero), rate), 0))
                .toList();
        send(
            connection,
            Ebml.node(
                Ebml.BUFFER,
                Ebml.node(0x41, Ebml.node(Ebml.BUFFER)),
                Ebml.node(OpenVibeSource.SIGNAL, chunk.signal),
                Ebml.node(OpenVibeSource.STIMULATIONS, OvChunks.stimulations(stimulations)),
                Ebml.node(0x44),
                Ebml.node(OpenVibeSource.UNITS, units)));
      }
    } finally {
      clients.remove(connection);
    }
  }

  private static void send(Connection connection, byte[] node) throws IOException {
    connection.send(Connection.message(8 + node.length).putLong(node.length).put(node));
  }

  @Override
  public void samples(double[] values, int count) {
    int width = info.channels().size();
    for (int t = 0; t < count; t++) {
      System.arraycopy(values, t * width, block, filled++ * width, width);
      if (filled == perChunk) {
        publish();
      }
    }
  }

  /** A client that takes nothing for two seconds is dropped, so that it holds up no other. */
  private void publish() {
    long end = sent + perChunk;
    Chunk chunk =
        new Chunk(
            sent,
            OvChunks.matrix(block, info.channels().size()),
            waiting.stream().filter(each -> each[1] < end).toList());
    waiting.removeIf(each -> each[1] < end);
    clients.forEach(
        (connection, queue) -> {
          if (!Pause.until(() -> queue.offer(chunk) || !clients.containsKey(connection), 2)) {
            connection.close();
          }
        });
    sent = end;
    filled = 0;
  }

  @Override
  public void event(long sample, String label) {
    waiting.add(new long[] {codes.applyAsLong(label), sample - skipped});
  }

  @Override
  public void gap(long lost) {
    waiting.add(new long[] {Repairs.NEW_SEGMENT, sent + filled});
    skipped += lost;
  }

  /** The last chunk is filled up, after a break that keeps the filling out of any window. */
  @Override
  public void close() {
    if (filled > 0) {
      gap(0);
      publish();
    }
    Pause.until(() -> clients.values().stream().allMatch(Queue::isEmpty), 5);
    Pause.millis(200);
    server.close();
  }
}
