package org.mibox.io.internal.protocol.serial;

import java.io.IOException;
import java.util.List;
import org.mibox.core.MiboxException;
import org.mibox.internal.Platform;
import org.mibox.io.internal.net.Wire;

/**
 * A serial port for lines of text: raw, 8N1, with no flow control. Java's own files would wait for
 * a carrier or a full buffer, and would make the port a service's controlling terminal.
 */
public final class SerialPort implements Wire {
  private static final List<Integer> BAUDS =
      List.of(
          1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200, 230400, 460800, 500000, 921600,
          1000000, 2000000);

  /** An open port, as a system drives it. */
  interface Driver {
    /** How many bytes are still to be sent. */
    int waiting() throws IOException;

    /** Whether the port took all of it. */
    boolean write(byte[] message) throws IOException;

    void dropInput();

    void dropOutput();

    void close();
  }

  private final Driver port;
  private final int baud;

  /** A port that is missing is an {@link IOException}, as it may yet be plugged in. */
  public SerialPort(String name, int baud) throws IOException {
    if (!BAUDS.contains(baud)) {
      throw new MiboxException(baud + " is no usual baud rate; choose from " + BAUDS);
    }
    this.baud = baud;
    try {
      port = Platform.WINDOWS ? new WindowsPort(name, baud) : new LinuxPort(name, baud);
    } catch (LinkageError e) {
      throw new MiboxException("a serial port needs JNA, which cannot load: " + e.getMessage(), e);
    }
    try {
      // Ends a line that a lost link left unfinished.
      send(new byte[] {'\n'});
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  /** Fails, and drops what waits, rather than let a device act on old lines. */
  @Override
  public void send(byte[] message) throws IOException {
    // A board on USB blocks when no one takes what it prints.
    port.dropInput();
    // A byte is ten bits on the wire, so this is a second of them.
    if (port.waiting() > baud / 10 || !port.write(message)) {
      port.dropOutput();
      throw new IOException("the port does not keep up; raise its baud, or --step");
    }
  }

  @Override
  public void close() {
    port.close();
  }
}
