package org.mibox.io.internal.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.mibox.core.MiboxException;

/** A file that is read through one window. Nothing is allocated for bytes that it does not have. */
public final class Bytes implements Closeable {
  private static final int WINDOW = 1 << 16;
  private static final int LARGEST_PIECE = 1 << 27;
  private static final long LARGEST_UNPACKED = 1L << 35;

  /** Set by the recording that owns the file. */
  @Nullable CodePage codePage;

  private final FileChannel file;
  private ByteBuffer window = ByteBuffer.allocate(0);
  private long start;
  private long size;

  Bytes(Path path) throws IOException {
    this(FileChannel.open(path));
  }

  private Bytes(FileChannel file) throws IOException {
    this.file = file;
    size = file.size();
  }

  /** An empty file to append to, which is gone once it is closed or the program ends. */
  static Bytes scratch() throws IOException {
    return new Bytes(
        FileChannel.open(
            Files.createTempFile("mibox-", ".tmp"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE));
  }

  public static Bytes gunzip(Bytes packed, RecordingBuilder builder) throws IOException {
    Bytes plain = builder.own(scratch());
    InputStream in = builder.own(new GZIPInputStream(packed.stream(), WINDOW));
    byte[] block = new byte[WINDOW];
    try {
      for (int length = in.read(block); length >= 0; length = in.read(block)) {
        plain.append(ByteBuffer.wrap(block, 0, length));
        if (plain.size > LARGEST_UNPACKED) {
          throw new MiboxException("it unpacks to over 32 GB; unpack it with gunzip first");
        }
      }
    } catch (EOFException e) {
      builder.warn("the gzip stream is cut off; read what could be unpacked");
    }
    return plain;
  }

  void append(ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      size += file.write(bytes, size);
    }
  }

  public long size() {
    return size;
  }

  /** The file from its start. Closing the stream closes the file. */
  public InputStream stream() throws IOException {
    return Channels.newInputStream(file.position(0));
  }

  /** The file, for a library that seeks in it. */
  public FileChannel channel() {
    return file;
  }

  /** Up to this many first bytes, one character each. */
  public String head(int length) throws IOException {
    return new String(copy(0, Math.min(size, length)), ISO_8859_1);
  }

  public byte[] copy(long position, long length) throws IOException {
    ByteBuffer view = at(position, length);
    byte[] bytes = new byte[view.remaining()];
    view.get(bytes);
    return bytes;
  }

  /** A little-endian view, which holds until the next call. */
  public ByteBuffer at(long position, long length) throws IOException {
    if (position < 0 || length < 0 || length > size - position) {
      throw new EOFException("it ends too soon");
    }
    if (length > LARGEST_PIECE) {
      throw RecordingBuilder.damaged("one of its pieces is over " + (LARGEST_PIECE >> 20) + " MB");
    }
    if (position < start || position + length > start + window.limit()) {
      int wanted = (int) Math.min(Math.max(length, WINDOW), size - position);
      ByteBuffer next = window.capacity() < wanted ? ByteBuffer.allocate(wanted) : window;
      window = ByteBuffer.allocate(0);
      next.clear().limit(wanted);
      while (next.hasRemaining()) {
        if (file.read(next, position + next.position()) < 0) {
          throw new EOFException("the file became shorter while it was open");
        }
      }
      window = next;
      start = position;
    }
    return window.slice((int) (position - start), (int) length).order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
