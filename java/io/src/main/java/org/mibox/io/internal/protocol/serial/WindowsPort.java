package org.mibox.io.internal.protocol.serial;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.WString;
import com.sun.jna.ptr.IntByReference;
import java.io.IOException;
import java.util.Map;
import org.mibox.core.MiboxException;
import org.mibox.internal.Text;

/** A COM port. */
final class WindowsPort implements SerialPort.Driver {
  private static final int READ_AND_WRITE = 0xC0000000;
  private static final int OPEN_EXISTING = 3;
  private static final int PURGE_TXCLEAR = 4;
  private static final int PURGE_RXCLEAR = 8;
  private static final int ERROR_FILE_NOT_FOUND = 2;
  private static final int ERROR_ACCESS_DENIED = 5;

  /** Binary, with DTR and RTS raised as on Linux. */
  private static final int DCB_FLAGS = 1 | 1 << 4 | 1 << 12;

  private static final int WRITE_MILLIS = 1000;

  private static final FunctionMapper CAPITALISED =
      (library, method) ->
          Character.toUpperCase(method.getName().charAt(0)) + method.getName().substring(1);

  /** Structs are passed as ints, and handles as longs. */
  private interface Kernel extends Library {
    long createFileW(
        WString name, int access, int share, long security, int how, int flags, long template);

    boolean getCommState(long port, int[] dcb);

    boolean setCommState(long port, int[] dcb);

    boolean setCommTimeouts(long port, int[] timeouts);

    boolean clearCommError(long port, IntByReference errors, int[] status);

    boolean purgeComm(long port, int what);

    boolean writeFile(long port, byte[] bytes, int count, IntByReference written, long overlapped);

    boolean closeHandle(long port);
  }

  private final Kernel kernel =
      Native.load("kernel32", Kernel.class, Map.of(Library.OPTION_FUNCTION_MAPPER, CAPITALISED));
  private final long port;

  WindowsPort(String name, int baud) throws IOException {
    if (!name.matches("(?i)COM\\d+")) {
      throw new MiboxException(
          Text.quote(name) + " is no serial port; name one, as in serial://COM3");
    }
    port =
        kernel.createFileW(
            new WString("\\\\.\\" + name), READ_AND_WRITE, 0, 0, OPEN_EXISTING, 0, 0);
    check(port != -1);
    try {
      int[] dcb = new int[7];
      dcb[0] = dcb.length * Integer.BYTES;
      check(kernel.getCommState(port, dcb));
      dcb[1] = baud;
      dcb[2] = DCB_FLAGS;
      // The bytes from 18 on are the data bits, the parity and the stop bits.
      dcb[4] = (dcb[4] & 0xFFFF) | 8 << 16;
      dcb[5] &= ~0xFF;
      check(kernel.setCommState(port, dcb));
      check(kernel.setCommTimeouts(port, new int[] {0, 0, 0, 0, WRITE_MILLIS}));
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  private static void check(boolean succeeded) throws IOException {
    if (!succeeded) {
      int code = Native.getLastError();
      throw new IOException(
          switch (code) {
            case ERROR_FILE_NOT_FOUND -> "there is no such port";
            case ERROR_ACCESS_DENIED -> "another program holds the port, or it was unplugged";
            default -> "Windows gave the error " + code;
          });
    }
  }

  @Override
  public int waiting() {
    int[] status = new int[3];
    kernel.clearCommError(port, new IntByReference(), status);
    return status[2];
  }

  @Override
  public boolean write(byte[] message) throws IOException {
    IntByReference written = new IntByReference();
    check(kernel.writeFile(port, message, message.length, written, 0));
    return written.getValue() == message.length;
  }

  @Override
  public void dropInput() {
    kernel.purgeComm(port, PURGE_RXCLEAR);
  }

  @Override
  public void dropOutput() {
    kernel.purgeComm(port, PURGE_TXCLEAR);
  }

  @Override
  public void close() {
    kernel.closeHandle(port);
  }
}
