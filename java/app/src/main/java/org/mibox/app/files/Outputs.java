package org.mibox.app.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.mibox.core.MiboxException;
import org.mibox.internal.UserFiles;
import org.mibox.internal.pool.Pool;

/** Guards what {@code -o} names: a slip of the shell's wildcards must not cost a recording. */
public final class Outputs {
  private static final int HEAD_BYTES = 256;

  private static final String MODEL_MARK = "\"mibox-model\"";

  private Outputs() {}

  /** As {@link #checkReplaceable}, for a model. */
  public static void checkModel(Path file) {
    checkReplaceable(file, MODEL_MARK, "model");
  }

  /** Whether it is a file that starts as a model does. */
  public static boolean isModel(Path file) {
    return startsWith(file, MODEL_MARK);
  }

  /** Whether it is a file with this mark near its start. */
  public static boolean startsWith(Path file, String mark) {
    return Files.isRegularFile(file) && head(file).contains(mark);
  }

  /** Whether it is a file that starts as a pool does. */
  public static boolean isPool(Path file) {
    return Files.isRegularFile(file) && head(file).startsWith(Pool.MARK);
  }

  /**
   * Checks that the file can be written, and is new, empty or has the mark of its kind near its
   * start.
   */
  public static void checkReplaceable(Path file, String mark, String kind) {
    UserFiles.checkWritable(file);
    String head = Files.exists(file) ? head(file) : "";
    if (!head.isEmpty() && !head.contains(mark)) {
      throw new MiboxException(
          file
              + ": it exists and is not a "
              + kind
              + ", so it is kept; name another file, or remove it first");
    }
  }

  private static String head(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(HEAD_BYTES), ISO_8859_1);
    } catch (IOException e) {
      throw UserFiles.failure(file, "read", e);
    }
  }
}
