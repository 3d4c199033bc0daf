package org.mibox.io.internal.protocol.signalsharing;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.mibox.core.MiboxException;
import org.mibox.internal.Text;

/** The doubles that BCI2000 keeps in a named piece of shared memory. */
interface SharedMemory extends AutoCloseable {
  /** Copies as many as it was opened for. */
  void read(double[] values) throws IOException;

  @Override
  void close();

  /** Loads now what would otherwise take longer than the first block lasts. */
  static void prepare() {
    if (Platform.isWindows()) {
      Windows.KERNEL.getFunction("MapViewOfFile");
    }
  }

  /** Takes the name as BCI2000 sends it, with a slash in front. */
  static SharedMemory open(String name, int count) {
    if (!name.matches("/\\w[\\w.-]{0,254}")) {
      throw Messages.malformed("shared memory is named " + Text.quote(name));
    }
    try {
      return Platform.isWindows()
          ? new Windows(name.substring(1), count)
          : new Posix(name.substring(1), count);
    } catch (IOException e) {
      throw new MiboxException(
          "cannot read BCI2000's shared memory "
              + name
              + " ("
              + e.getMessage()
              + "); run mibox as the same user, on the same system, and through no tunnel",
          e);
    }
  }

  /** Linux keeps the objects of {@code shm_open} as files. */
  final class Posix implements SharedMemory {
    private final FileChannel file;
    private final ByteBuffer bytes;

    private Posix(String name, int count) throws IOException {
      Path path = Path.of("/dev/shm", name);
      if (!Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS) || Files.size(path) < 8L * count) {
        throw new IOException("it is missing, or smaller than a block");
      }
      file = FileChannel.open(path);
      bytes = ByteBuffer.allocateDirect(8 * count).order(ByteOrder.nativeOrder());
    }

    @Override
    public void read(double[] values) throws IOException {
      if (file.read(bytes.clear(), 0) < bytes.capacity()) {
        throw new IOException("the shared memory has shrunk");
      }
      bytes.flip().asDoubleBuffer().get(values);
    }

    @Override
    public void close() {
      try {
        file.close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** A view of a named file mapping. */
  final class Windows implements SharedMemory {
    private static final int FILE_MAP_READ = 4;

    private static final NativeLibrary KERNEL = NativeLibrary.getInstance("kernel32");
    private final Pointer view;

    private Windows(String name, int count) throws IOException {
      Pointer mapping = call("OpenFileMappingA", FILE_MAP_READ, 0, name);
      try {
        view = call("MapViewOfFile", mapping, FILE_MAP_READ, 0, 0, 8L * count);
      } finally {
        KERNEL.getFunction("CloseHandle").invokeInt(new Object[] {mapping});
      }
    }

    private Pointer call(String function, Object... arguments) throws IOException {
      Pointer result = KERNEL.getFunction(function).invokePointer(arguments);
      if (result == null) {
        throw new IOException(function + " gave Windows error " + Native.getLastError());
      }
      return result;
    }

    @Override
    public void read(double[] values) {
      view.read(0, values, 0, values.length);
    }

    @Override
    public void close() {
      KERNEL.getFunction("UnmapViewOfFile").invokeInt(new Object[] {view});
    }
  }
}
