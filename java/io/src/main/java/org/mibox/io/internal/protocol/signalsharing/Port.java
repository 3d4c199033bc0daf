package org.mibox.io.internal.protocol.signalsharing;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mibox.core.MiboxException;
import org.mibox.internal.AtExit;
import org.mibox.io.internal.net.Address;
import org.mibox.io.internal.net.Connection;
import org.mibox.io.internal.net.TcpServer;
import org.mibox.io.internal.stream.Pause;

/**
 * Where one of BCI2000's filters connects. BCI2000 does so only at Set Config, and never tries
 * again, whereas sources and sinks are closed and opened whenever a link seems lost. So there is
 * one port for an address in the process, and it outlasts its users by some seconds.
 */
final class Port {
  private static final int LINGER_SECONDS = 6;
  private static final double EXIT_SECONDS = 2;
  private static final Map<Address, Port> OPEN = new HashMap<>();

  static {
    AtExit.add(Port::closeAll);
  }

  final BlockQueue blocks = new BlockQueue();
  private final Address address;
  private final TcpServer server;
  private int users;
  private long uses;
  private @Nullable Link current;
  private @Nullable Link sending;
  private @Nullable MiboxException fault;
  private volatile @Nullable Consumer<Link> answerer;
  private volatile boolean read;

  private Port(Address address) {
    this.address = address;
    SharedMemory.prepare();
    server = new TcpServer(address, this::serve);
  }

  /** Each call needs its {@link #release}. */
  static Port acquire(Address address) {
    if (address.port() == 0) {
      throw new MiboxException("BCI2000 must know the port; name one other than 0");
    }
    synchronized (OPEN) {
      Port port = OPEN.computeIfAbsent(address, Port::new);
      port.users++;
      port.uses++;
      return port;
    }
  }

  void release() {
    synchronized (OPEN) {
      if (--users == 0) {
        long last = uses;
        CompletableFuture.delayedExecutor(LINGER_SECONDS, TimeUnit.SECONDS, Runnable::run)
            .execute(() -> closeIfUnusedSince(last));
      }
    }
  }

  private void closeIfUnusedSince(long use) {
    synchronized (OPEN) {
      if (uses == use) {
        close();
      }
    }
  }

  /** After Ctrl-C, a sink may still have its neutral to send. */
  private static void closeAll() {
    Pause.until(Port::allUnused, EXIT_SECONDS);
    synchronized (OPEN) {
      List.copyOf(OPEN.values()).forEach(Port::close);
    }
  }

  private static boolean allUnused() {
    synchronized (OPEN) {
      return OPEN.values().stream().allMatch(port -> port.users == 0);
    }
  }

  private void close() {
    OPEN.remove(address, this);
    Link last;
    synchronized (this) {
      last = current;
    }
    if (last != null) {
      last.dismiss();
    }
    server.close();
  }

  private void serve(Connection connection) throws IOException {
    Link link = new Link(connection, this);
    try (link) {
      link.follow();
    } catch (MiboxException e) {
      fail(link, e);
    } finally {
      end(link);
    }
  }

  /** A stranger's nonsense does not end a run with BCI2000. */
  private synchronized void fail(Link link, MiboxException cause) {
    if (current == null || current == link) {
      fault = cause;
    }
  }

  private synchronized void end(Link link) {
    current = current == link ? null : current;
  }

  synchronized void configured(Link link) {
    current = link;
    fault = null;
  }

  /** The last blocks from before a Set Config may still come; but no two links may take turns. */
  synchronized void publish(Link link, List<Block> batch) {
    if (link == sending || batch.get(0).order == Block.Order.FIRST) {
      sending = link;
      blocks.add(batch);
    } else {
      fault =
          new MiboxException(
              "two filters send to this port at once; give each Share parameter a port of its own");
    }
  }

  void answer(Link link) {
    Consumer<Link> now = answerer;
    if (now != null) {
      now.accept(link);
    }
  }

  void answerWith(@Nullable Consumer<Link> next) {
    answerer = next;
  }

  /** From now on its signal is a decoder's input, which no answer may replace. */
  void markRead() {
    read = true;
  }

  boolean isRead() {
    return read;
  }

  /** Throws what was wrong with BCI2000's messages, once. */
  synchronized void check() {
    MiboxException found = fault;
    fault = null;
    if (found != null) {
      throw found;
    }
  }

  synchronized Link link() throws IOException {
    if (current == null && fault != null) {
      throw new IOException(fault.getMessage(), fault);
    } else if (current == null) {
      throw new IOException(
          "BCI2000 has not connected; set a Share parameter to "
              + address
              + ", and press Set Config");
    }
    return current;
  }
}
