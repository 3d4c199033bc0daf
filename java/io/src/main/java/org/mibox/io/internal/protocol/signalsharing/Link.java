package org.mibox.io.internal.protocol.signalsharing;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mibox.io.internal.net.Connection;
import org.mibox.io.internal.stream.Pause;

/**
 * One connection from BCI2000, which lasts from one Set Config to the next. Its thread does nothing
 * else, as the next block overwrites shared memory whether or not it has been read.
 */
final class Link implements AutoCloseable {
  /** A silence of so much more than two blocks lies between runs. */
  private static final double PAUSE_SECONDS = 0.7;

  private static final double FAREWELL_SECONDS = 1;

  private final Connection connection;
  private final Port port;
  private final SharedSignal signal = new SharedSignal();
  private final SharedSignal states = new SharedSignal();
  private final List<Block> unpublished = new ArrayList<>();
  private volatile Block.Layout layout =
      new Block.Layout(SignalProperties.NONE, SignalProperties.NONE);
  private volatile boolean listens;
  private volatile boolean ended;
  private @Nullable Block latest;

  Link(Connection connection, Port port) {
    this.connection = connection;
    this.port = port;
  }

  Block.Layout layout() {
    return layout;
  }

  /** Whether BCI2000 reads answers; versions that do not name their signals read none. */
  boolean listens() {
    return listens;
  }

  /** Ends only with the connection. */
  void follow() throws IOException {
    while (true) {
      // While messages wait, one of them may yet show that the latest block overwrote another.
      if (connection.waiting() == 0) {
        publish();
      }
      Messages.Message message = Messages.read(connection);
      try {
        take(message.kind(), message.body());
      } catch (BufferUnderflowException e) {
        throw Messages.malformed("it is cut short");
      }
    }
  }

  private void take(int kind, ByteBuffer body) throws IOException {
    String command = kind == Messages.COMMAND ? Messages.text(body) : "";
    if (command.equals(Messages.END_OF_DATA)) {
      port.answer(this);
    } else if (command.equals(Messages.END_OF_TRANSMISSION)) {
      ended = true;
    } else if (kind == Messages.PROPERTIES || kind == Messages.SIGNAL) {
      String source = Messages.source(body);
      SharedSignal about = source.equals("States") ? states : signal;
      if (kind == Messages.PROPERTIES) {
        about.declare(SignalProperties.parse(Messages.text(body)));
        layout = new Block.Layout(signal.properties(), states.properties());
        listens = !source.isEmpty();
        latest = null;
        port.configured(this);
      } else if (about.take(body) && (about == states || states.properties().size() == 0)) {
        complete();
      }
    }
  }

  private void complete() throws IOException {
    long now = System.nanoTime();
    double[] stateValues = states.values();
    double[] values = signal.values();
    // BCI2000 writes the signal first, so states that held still are those of this signal.
    double[] statesAfter = states.values();
    if (!Arrays.equals(stateValues, statesAfter)) {
      stateValues = statesAfter;
      values = signal.values();
    }
    if (values.length != signal.properties().size() || values.length == 0) {
      throw Messages.malformed("states came with no signal");
    }
    Block.Order order = order(now, values, stateValues);
    if (order != Block.Order.REPEAT) {
      publish();
    }
    latest = new Block(layout, order, now, values, stateValues);
    unpublished.add(latest);
  }

  private Block.Order order(long now, double[] values, double[] stateValues) {
    if (latest == null
        || (now - latest.arrival) / 1e9 > PAUSE_SECONDS + 2 * layout.signal().seconds()) {
      return Block.Order.FIRST;
    }
    return signal.isInMemory() && latest.isRepeatedBy(values, stateValues)
        ? Block.Order.REPEAT
        : Block.Order.NEXT;
  }

  private void publish() {
    if (!unpublished.isEmpty()) {
      port.publish(this, unpublished);
      unpublished.clear();
    }
  }

  /** From any thread. A connection that has broken is left for the link's own to find. */
  synchronized void send(ByteBuffer message) {
    try {
      if (!ended) {
        connection.send(message);
      }
    } catch (IOException broken) {
      ended = true;
    }
  }

  /**
   * Asks BCI2000 to stop sending, and lets it finish. On Linux, a module that writes to a closed
   * connection dies of SIGPIPE.
   */
  void dismiss() {
    if (listens) {
      send(Messages.farewell());
      Pause.until(() -> ended, FAREWELL_SECONDS);
    }
  }

  @Override
  public void close() {
    ended = true;
    try (signal;
        states) {
      publish();
    }
  }
}
