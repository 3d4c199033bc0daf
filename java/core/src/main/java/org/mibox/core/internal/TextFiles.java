package org.mibox.core.internal;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.mibox.core.MiboxException;

/** Reads text however an editor saved it. */
public final class TextFiles {
  private TextFiles() {}

  /** Reads a file that is at most {@code limit} bytes long; {@code kind} says what it should be. */
  public static String read(Path file, int limit, String kind) {
    String text = decode(UserFiles.read(file, limit, kind));
    if (text.indexOf('\0') >= 0) {
      throw new MiboxException(
          file + ": this is not text, so it is no " + kind + "; check the order of the arguments");
    }
    return text;
  }

  /**
   * Decodes UTF-8, UTF-16 or Windows-1252, with no byte-order mark left and every line ending in
   * LF.
   */
  public static String decode(byte[] bytes) {
    String text;
    try {
      text = charset(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      text = new String(bytes, Charset.forName("windows-1252"));
    }
    return text.replaceFirst("^\\x{feff}+", "")
        .replaceFirst("\\x1a$", "")
        .replaceAll("\\r*\\n|\\r", "\n");
  }

  /** UTF-16 shows by its mark, or by the zero byte of a first character that is ASCII. */
  private static Charset charset(byte[] bytes) {
    if (bytes.length < 2) {
      return UTF_8;
    }
    if ((bytes[0] == (byte) 0xff && bytes[1] == (byte) 0xfe) || (bytes[0] != 0 && bytes[1] == 0)) {
      return UTF_16LE;
    }
    return (bytes[0] == (byte) 0xfe && bytes[1] == (byte) 0xff) || (bytes[0] == 0 && bytes[1] != 0)
        ? UTF_16BE
        : UTF_8;
  }
}
