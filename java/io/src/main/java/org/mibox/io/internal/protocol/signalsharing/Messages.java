package org.mibox.io.internal.protocol.signalsharing;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import org.mibox.core.MiboxException;
import org.mibox.internal.Text;
import org.mibox.io.internal.net.Connection;

/** BCI2000's messages: two bytes for the kind, a length, and a body. */
final class Messages {
  static final int STATE = 0x0003;
  static final int SIGNAL = 0x0104;
  static final int PROPERTIES = 0x0304;
  static final int COMMAND = 0x0006;
  static final String END_OF_DATA = "EndOfData";
  static final String END_OF_TRANSMISSION = "EndOfTransmission";

  /** In a signal's type, says that a name of shared memory takes the place of its values. */
  static final int SHARED = 0x40;

  private static final int FLOAT32 = 2;
  private static final int LAST_DESCRIPTOR = 7;
  private static final int LONG = 0xffff;
  private static final int LONGEST_PREFIX = 16;
  private static final double BODY_SECONDS = 10;

  /** Its body is valid until the next is read. */
  record Message(int kind, ByteBuffer body) {}

  private Messages() {}

  /** Waits for as long as it takes, as BCI2000 is silent between runs. */
  static Message read(Connection connection) throws IOException {
    int prefix = 4;
    connection.await(prefix, Double.POSITIVE_INFINITY);
    int kind = connection.frame().getChar(0);
    if ((kind & 0xff) > LAST_DESCRIPTOR) {
      throw malformed("a message begins with the byte " + (kind & 0xff));
    }
    if (connection.frame().getChar(2) == LONG) {
      do {
        connection.await(++prefix, BODY_SECONDS);
      } while (connection.frame().get(prefix - 1) != 0 && prefix < LONGEST_PREFIX);
    }
    connection.await(prefix + length(connection.frame().position(2)), BODY_SECONDS);
    return new Message(kind, connection.take().position(prefix));
  }

  /** Two bytes, or if they are full, the digits that follow. */
  static int length(ByteBuffer in) {
    int length = in.getChar();
    if (length < LONG) {
      return length;
    }
    String digits = text(in);
    if (!digits.matches("\\d{1,9}") || Integer.parseInt(digits) > Connection.MAX_FRAME) {
      throw malformed("a length is " + Text.quote(digits));
    }
    return Integer.parseInt(digits);
  }

  /** Up to a NUL, or the end. */
  static String text(ByteBuffer in) {
    int start = in.position();
    int length = 0;
    while (in.hasRemaining() && in.get() != 0) {
      length++;
    }
    return Text.decode(in.array(), in.arrayOffset() + start, length);
  }

  /** The name of the signal that a message is about; older versions give none. */
  static String source(ByteBuffer in) {
    return in.get() == (byte) 0xff ? text(in) : "";
  }

  static double value(ByteBuffer in, int type) {
    return switch (type) {
      case 0 -> in.getShort();
      case 1 -> in.getShort() * Math.pow(10, in.get());
      case FLOAT32 -> in.getFloat();
      case 3 -> in.getInt();
      default -> throw malformed("a signal's type is " + type);
    };
  }

  /** The answer to a block: a signal of one value for each channel, if any, and states. */
  static ByteBuffer answer(double[] signal, Map<String, Integer> states) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    if (signal.length > 0) {
      ByteBuffer body = Connection.message(13 + 4 * signal.length);
      body.put((byte) 0xff).put("Signal\0".getBytes(US_ASCII)).put((byte) FLOAT32);
      body.putChar((char) signal.length).putChar((char) 1);
      for (double value : signal) {
        body.putFloat((float) value);
      }
      byte[] bytes = new byte[body.position()];
      body.get(0, bytes);
      write(out, SIGNAL, bytes);
    }
    // BCI2000 uses only the name and the value of such a line.
    states.forEach(
        (name, value) ->
            write(out, STATE, (name + " 32 " + value + " 0 0\r\n").getBytes(US_ASCII)));
    return endedBy(END_OF_DATA, out);
  }

  static ByteBuffer farewell() {
    return endedBy(END_OF_TRANSMISSION, new ByteArrayOutputStream());
  }

  private static ByteBuffer endedBy(String command, ByteArrayOutputStream out) {
    write(out, COMMAND, (command + "\0").getBytes(US_ASCII));
    return ByteBuffer.wrap(out.toByteArray()).position(out.size());
  }

  private static void write(ByteArrayOutputStream out, int kind, byte[] body) {
    out.writeBytes(Connection.message(4).putChar((char) kind).putChar((char) body.length).array());
    out.writeBytes(body);
  }

  static MiboxException malformed(String what) {
    return new MiboxException(
        "a malformed message: " + what + "; check that only BCI2000's SignalSharing connects here");
  }
}
