package org.mibox.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.mibox.core.MiboxException;
import org.mibox.core.internal.UserFiles;

/** Guards what {@code -o} names: a slip of the shell's wildcards must not cost a recording. */
final class Outputs {
  private static final int HEAD_BYTES = 256;

  private Outputs() {}

  /**
   * Checks that the file can be written, and is new, empty or has the mark of its kind near its
   * start.
   */
  static void checkReplaceable(Path file, String mark, String kind) {
    UserFiles.checkWritable(file);
    if (!Files.exists(file)) {
      return;
    }
    try (InputStream in = Files.newInputStream(file)) {
      String head = new String(in.readNBytes(HEAD_BYTES), ISO_8859_1);
      if (!head.isEmpty() && !head.contains(mark)) {
        throw new MiboxException(
            file
                + ": it exists and is not a "
                + kind
                + ", so it is kept; name another file after -o, or remove it first");
      }
    } catch (IOException e) {
      throw UserFiles.failure(file, "read", e);
    }
  }
}
