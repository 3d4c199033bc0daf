package org.mibox.io.internal.net;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.mibox.core.MiboxException;

/**
 * A TCP connection that gathers little-endian frames, however they are split, and never waits long.
 */
public final class Connection implements AutoCloseable {
  /** The longest frame: seconds of thousands of channels. */
  public static final int MAX_FRAME = 1 << 26;

  private static final int WAIT_MILLIS = 100;
  private static final int CONNECT_MILLIS = 2000;

  /** Makes something of a fresh connection. */
  public interface Handshake<T> {
    T on(Connection connection) throws IOException;
  }

  private final Socket socket;
  private final InputStream in;
  private ByteBuffer frame = ByteBuffer.allocate(1 << 12).order(ByteOrder.LITTLE_ENDIAN);
  private int filled;

  Connection(Socket socket) throws IOException {
    this.socket = socket;
    socket.setTcpNoDelay(true);
    socket.setSoTimeout(WAIT_MILLIS);
    in = new BufferedInputStream(socket.getInputStream(), 1 << 16);
  }

  /** Connects and shakes hands, and closes the connection if either fails. */
  public static <T> T connect(Address address, Handshake<T> handshake) throws IOException {
    Socket socket = new Socket();
    try {
      socket.connect(address.resolved(), CONNECT_MILLIS);
      return handshake.on(new Connection(socket));
    } catch (IOException | RuntimeException e) {
      socket.close();
      throw e;
    }
  }

  public static ByteBuffer message(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /**
   * Reads on until the frame has so many bytes. Returns false if they have not come in a short
   * wait; none is lost.
   */
  public boolean fill(int bytes) throws IOException {
    long start = System.nanoTime();
    while (filled < bytes) {
      // It grows only as bytes come, so a length that lies costs no memory.
      if (filled == frame.capacity()) {
        frame = message(2 * filled).put(frame.array());
      }
      try {
        int read = in.read(frame.array(), filled, Math.min(bytes, frame.capacity()) - filled);
        if (read < 0) {
          throw new EOFException("the connection was closed");
        }
        filled += read;
      } catch (SocketTimeoutException e) {
        return false;
      }
      if (filled < bytes && System.nanoTime() - start > WAIT_MILLIS * 1_000_000L) {
        return false;
      }
    }
    frame.limit(bytes).position(0);
    return true;
  }

  /** As {@link #fill(int)}, but it gives up after a silence of so many milliseconds. */
  public boolean fill(int bytes, int millis) throws IOException {
    socket.setSoTimeout(millis);
    boolean whole = fill(bytes);
    socket.setSoTimeout(WAIT_MILLIS);
    return whole;
  }

  /** How many bytes have come beyond the frame. */
  public int waiting() throws IOException {
    return in.available();
  }

  /** As {@link #fill(int)}, but an error if no byte comes for so many seconds. */
  public void await(int bytes, double seconds) throws IOException {
    long since = System.nanoTime();
    for (int before = filled; !fill(bytes); before = filled) {
      since = filled > before ? System.nanoTime() : since;
      if (System.nanoTime() - since > seconds * 1e9) {
        throw new SocketTimeoutException("stalled: it does not answer");
      }
    }
  }

  /** The bytes last asked for. */
  public ByteBuffer frame() {
    return frame;
  }

  /** The frame, which stays valid until the next is begun. */
  public ByteBuffer take() {
    filled = 0;
    return frame;
  }

  /** Sends all that has been put, in one write. */
  public void send(ByteBuffer message) throws IOException {
    send(message.array(), message.arrayOffset(), message.position());
  }

  /** Sends them in one write. */
  public void send(byte[] bytes, int offset, int length) throws IOException {
    socket.getOutputStream().write(bytes, offset, length);
  }

  /** Finds out, for a peer that never speaks, whether it has gone. */
  public void requireOpen() throws IOException {
    socket.setSoTimeout(1);
    if (fill(1)) {
      take();
    }
  }

  public static MiboxException malformed(String what, String protocol) {
    return new MiboxException(
        "a malformed frame: " + what + "; check that the server there speaks " + protocol);
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
