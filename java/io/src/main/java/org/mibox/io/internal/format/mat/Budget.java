package org.mibox.io.internal.format.mat;

import java.nio.ByteBuffer;
import org.mibox.core.MiboxException;
import org.mibox.io.internal.read.RecordingBuilder;
import us.hebi.matlab.mat.format.BufferAllocator;

/** The memory that a file's variables may take. Each buffer is counted before it is made. */
final class Budget implements BufferAllocator {
  /** What an element of a cell or a struct takes, beside its values. */
  static final int BYTES_PER_ELEMENT = 64;

  /** Deflate packs at most 1032 to 1, and an element of a cell takes at least 8 bytes. */
  private static final int MOST_GROWTH = 1032 * BYTES_PER_ELEMENT / 8;

  private final long limit = Runtime.getRuntime().maxMemory() / 2;
  private final long fileBytes;
  private long used;

  Budget(long fileBytes) {
    this.fileBytes = fileBytes;
  }

  void spend(double bytes) {
    if (bytes < 0 || bytes > (double) fileBytes * MOST_GROWTH) {
      throw RecordingBuilder.damaged("a variable declares more than the file can hold");
    }
    if ((double) used + bytes > (double) limit) {
      throw new MiboxException(
          "its variables declare more than the "
              + (limit >> 20)
              + " MB that they may take, which is half of the heap; allow more with"
              + " MIBOX_JAVA_OPTS=-Xmx8g");
    }
    used += (long) bytes;
  }

  /** Counts values that must fit into one Java array. */
  void spendOnArray(double bytes) {
    spend(bytes);
    if (bytes > Integer.MAX_VALUE - 8) {
      throw new MiboxException("one of its arrays is over 2 GB; save it in several files");
    }
  }

  @Override
  public ByteBuffer allocate(int bytes) {
    spend(bytes);
    return ByteBuffer.allocate(bytes);
  }

  @Override
  public void release(ByteBuffer buffer) {}
}
