package org.mibox.internal;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import org.mibox.core.MiboxException;

/** Reading and writing with errors that a user can act on, and no half-written file. */
public final class UserFiles {
  private static final int RENAME_TRIES = 40;
  private static final long RENAME_PAUSE_NANOS = 50_000_000L;

  /** Writes a file's whole content. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private UserFiles() {}

  /** Reads a file that is at most {@code limit} bytes long; {@code kind} says what it should be. */
  public static byte[] read(Path file, int limit, String kind) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(limit + 1);
      if (bytes.length > limit) {
        throw new MiboxException(
            file
                + ": over "
                + (limit >> 20)
                + " MB is too large for a "
                + kind
                + "; check the order of the arguments");
      }
      return bytes;
    } catch (IOException e) {
      throw failure(file, "read", e);
    }
  }

  /** Writes beside the file and then renames, so that a reader sees the old file or the new one. */
  public static void replace(Path file, Content content) {
    checkWritable(file);
    try {
      Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
      Path partial = target.resolveSibling(".mibox-" + UUID.randomUUID() + ".part");
      Thread onInterrupt = new Thread(() -> partial.toFile().delete());
      unlessEnding(() -> Runtime.getRuntime().addShutdownHook(onInterrupt));
      try {
        writeDurably(partial, content);
        rename(partial, target);
      } finally {
        Files.deleteIfExists(partial);
        unlessEnding(() -> Runtime.getRuntime().removeShutdownHook(onInterrupt));
      }
    } catch (IOException e) {
      throw failure(file, "write", e);
    }
  }

  /** Windows refuses while any program has the target open, as a virus scanner has for a moment. */
  private static void rename(Path partial, Path target) throws IOException {
    for (int tries = 1; ; tries++) {
      try {
        Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
        return;
      } catch (FileSystemException e) {
        if (!Platform.WINDOWS || e instanceof NoSuchFileException) {
          throw e;
        } else if (tries == RENAME_TRIES) {
          throw new IOException("another program has it open; close it there", e);
        }
        LockSupport.parkNanos(RENAME_PAUSE_NANOS);
      }
    }
  }

  /** A command that ends by a signal may still have a file to write. */
  private static void unlessEnding(Runnable changeHooks) {
    try {
      changeHooks.run();
    } catch (IllegalStateException ending) {
      return;
    }
  }

  private static void writeDurably(Path file, Content content) throws IOException {
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
      content.writeTo(out);
      out.flush();
      channel.force(true);
    }
  }

  /** Fails now, before long work, if {@link #replace} is sure to. */
  public static void checkWritable(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || (Files.exists(file) && !Files.isRegularFile(file))) {
      throw new MiboxException(file + ": cannot write: it is a folder or a device; name a file");
    }
    if (!Files.isDirectory(folder)) {
      throw new MiboxException(
          file + ": cannot write: the folder " + folder + " does not exist; create it first");
    }
    if (!Files.isWritable(folder) || (Files.exists(file) && !Files.isWritable(file))) {
      throw new MiboxException(file + ": cannot write: permission denied; choose another place");
    }
  }

  /** Explains why the file could not be read or written. */
  public static MiboxException failure(Path file, String verb, IOException cause) {
    String reason = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
    if (cause instanceof NoSuchFileException) {
      reason = "there is no such file; check the path";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (Files.isDirectory(file)) {
      reason = "it is a folder; name a file in it";
    }
    return new MiboxException(file + ": cannot " + verb + ": " + reason, cause);
  }
}
