package org.mibox.io.internal.write;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;

/**
 * A file that is whole after every write, so that a crash costs only what had not been handed over.
 */
public interface Journal {
  void samples(double[] values, int count) throws IOException;

  /** Samples with a stamp for each, which most formats have no place for. */
  default void samples(double[] values, double[] stamps) throws IOException {
    samples(values, stamps.length);
  }

  /** Takes a sample on the file's own clock. */
  void event(long sample, String label) throws IOException;

  /**
   * Returns how far the file's clock moved, which is further where the format cannot show so short
   * a gap.
   */
  long gap(long lost) throws IOException;

  void finish() throws IOException;

  static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  static void append(FileChannel file, ByteBuffer bytes) throws IOException {
    for (bytes.flip(); bytes.hasRemaining(); ) {
      file.write(bytes);
    }
  }
}
