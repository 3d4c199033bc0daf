package org.mibox.io.internal.protocol.fieldtrip;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import org.mibox.core.MiboxException;
import org.mibox.io.internal.net.Connection;

/** The FieldTrip buffer protocol, version 1, in little-endian. */
final class FieldTrip {
  static final int PUT_EVT = 0x103;
  static final int PUT_OK = 0x104;
  static final int GET_HDR = 0x201;
  static final int GET_DAT = 0x202;
  static final int GET_EVT = 0x203;
  static final int GET_OK = 0x204;
  static final int WAIT_DAT = 0x402;
  static final int WAIT_OK = 0x404;

  static final int CHAR = 0;
  static final int INT32 = 7;
  static final int FLOAT64 = 10;
  static final int NAMES_CHUNK = 1;
  static final int SCALES_CHUNK = 3;
  static final int PREFIX = 8;

  private static final int[] SIZES = {1, 1, 2, 4, 8, 1, 2, 4, 8, 4, 8};

  private FieldTrip() {}

  static ByteBuffer message(int command, int bodyBytes) {
    return Connection.message(PREFIX + bodyBytes)
        .putShort((short) 1)
        .putShort((short) command)
        .putInt(bodyBytes);
  }

  static MiboxException malformed(String what) {
    return Connection.malformed(what, "the FieldTrip buffer protocol");
  }

  static int size(int type) {
    if (type < 0 || type >= SIZES.length) {
      throw malformed("the data type is " + type);
    }
    return SIZES[type];
  }

  static double number(ByteBuffer in, int type) {
    return switch (type) {
      case 0, 1 -> in.get() & 0xff;
      case 2 -> in.getChar();
      case 3 -> in.getInt() & 0xffffffffL;
      case 5 -> in.get();
      case 6 -> in.getShort();
      case INT32 -> in.getInt();
      case 9 -> in.getFloat();
      case FLOAT64 -> in.getDouble();
      default -> (double) in.getLong();
    };
  }

  /**
   * One event with a type of text, and a value that is a {@code String}, an {@code Integer} or a
   * {@code double[]}.
   */
  static byte[] event(String type, Object value, long sample) {
    ByteBuffer content;
    int valueType;
    if (value instanceof double[] numbers) {
      content = Connection.message(8 * numbers.length);
      content.asDoubleBuffer().put(numbers);
      valueType = FLOAT64;
    } else if (value instanceof Integer number) {
      content = Connection.message(4).putInt(number);
      valueType = INT32;
    } else {
      content = ByteBuffer.wrap(value.toString().getBytes(UTF_8));
      valueType = CHAR;
    }
    byte[] name = type.getBytes(UTF_8);
    int bytes = name.length + content.capacity();
    return Connection.message(32 + bytes)
        .putInt(CHAR)
        .putInt(name.length)
        .putInt(valueType)
        .putInt(content.capacity() / size(valueType))
        .putInt((int) sample)
        .putLong(0)
        .putInt(bytes)
        .put(name)
        .put(content.array())
        .array();
  }
}
