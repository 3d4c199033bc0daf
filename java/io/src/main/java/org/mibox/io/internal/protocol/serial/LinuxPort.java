package org.mibox.io.internal.protocol.serial;

import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import com.sun.jna.ptr.IntByReference;
import java.io.IOException;
import org.mibox.core.MiboxException;
import org.mibox.internal.Text;

/** A terminal device. */
final class LinuxPort implements SerialPort.Driver {
  // Linux's numbers, the same on x86 and Arm.
  private static final int O_RDWR = 2;
  private static final int O_NOCTTY = 0x100;
  private static final int O_NONBLOCK = 0x800;
  private static final int O_CLOEXEC = 0x80000;
  private static final int CS8 = 0x30;
  private static final int CREAD = 0x80;
  private static final int HUPCL = 0x400;
  private static final int CLOCAL = 0x800;
  private static final int TCIFLUSH = 0;
  private static final int TCOFLUSH = 1;
  private static final NativeLong TIOCOUTQ = new NativeLong(0x5411);
  private static final int EAGAIN = 11;

  /** A {@code termios} is passed as ints, of which the first four are its flags. */
  private interface Libc extends Library {
    int open(String path, int flags, Object... none) throws LastErrorException;

    int tcgetattr(int port, int[] termios);

    int cfsetspeed(int[] termios, int baud) throws LastErrorException;

    int tcsetattr(int port, int when, int[] termios) throws LastErrorException;

    int tcflush(int port, int queue);

    int ioctl(int port, NativeLong request, Object... arguments);

    NativeLong write(int port, byte[] bytes, NativeLong count) throws LastErrorException;

    int close(int port);

    String strerror(int code);
  }

  private final Libc libc = Native.load(Platform.C_LIBRARY_NAME, Libc.class);
  private final int port;

  LinuxPort(String path, int baud) throws IOException {
    try {
      port = libc.open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    } catch (LastErrorException e) {
      throw failure(e);
    }
    try {
      configure(path, baud);
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  private void configure(String path, int baud) throws IOException {
    int[] termios = new int[64];
    if (libc.tcgetattr(port, termios) != 0) {
      throw new MiboxException(
          Text.quote(path) + " is no serial port; name one, as in serial:///dev/ttyACM0");
    }
    System.arraycopy(new int[] {0, 0, CS8 | CREAD | HUPCL | CLOCAL, 0}, 0, termios, 0, 4);
    try {
      libc.cfsetspeed(termios, baud);
      libc.tcsetattr(port, 0, termios);
    } catch (LastErrorException e) {
      throw failure(e);
    }
  }

  @Override
  public int waiting() {
    IntByReference waiting = new IntByReference();
    libc.ioctl(port, TIOCOUTQ, waiting);
    return waiting.getValue();
  }

  @Override
  public void dropInput() {
    libc.tcflush(port, TCIFLUSH);
  }

  @Override
  public void dropOutput() {
    libc.tcflush(port, TCOFLUSH);
  }

  @Override
  public boolean write(byte[] message) throws IOException {
    try {
      return libc.write(port, message, new NativeLong(message.length)).intValue() == message.length;
    } catch (LastErrorException e) {
      if (e.getErrorCode() == EAGAIN) {
        return false;
      }
      throw failure(e);
    }
  }

  private IOException failure(LastErrorException e) {
    return new IOException(libc.strerror(e.getErrorCode()), e);
  }

  @Override
  public void close() {
    libc.close(port);
  }
}
