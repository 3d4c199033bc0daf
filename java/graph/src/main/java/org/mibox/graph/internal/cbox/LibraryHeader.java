package org.mibox.graph.internal.cbox;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.mibox.core.MiboxException;
import org.mibox.internal.Platform;

/** The system's loader crashes on a cut library, and calls a foreign one lost. */
final class LibraryHeader {
  private static final int LENGTH = 4096;
  private static final int ELF_MAGIC = 0x464c457f;
  private static final Map<String, Integer> ELF_MACHINES = Map.of("amd64", 62, "aarch64", 183);
  private static final int DOS_MAGIC = 0x5a4d;
  private static final int PE_MAGIC = 0x4550;
  private static final int PE_AMD64 = 0x8664;

  private LibraryHeader() {}

  static void check(Path file) throws IOException {
    ByteBuffer header;
    try (InputStream in = Files.newInputStream(file)) {
      header = ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(LENGTH), LENGTH));
    }
    header.order(ByteOrder.LITTLE_ENDIAN);
    if (Platform.WINDOWS) {
      checkPortableExecutable(header);
    } else {
      checkElf(header, Files.size(file));
    }
  }

  private static void checkPortableExecutable(ByteBuffer header) {
    int start = header.getInt(60);
    requireLibrary(
        header.getChar(0) == DOS_MAGIC
            && start > 0
            && start < LENGTH - 8
            && header.getInt(start) == PE_MAGIC);
    requireOwnProcessor(header.getChar(start + 4) == PE_AMD64);
  }

  private static void checkElf(ByteBuffer header, long size) {
    requireLibrary(header.getInt(0) == ELF_MAGIC);
    int machine = header.getChar(18);
    requireOwnProcessor(
        machine == ELF_MACHINES.getOrDefault(System.getProperty("os.arch"), machine));
    boolean wide = header.get(4) == 2;
    // The table of sections comes last.
    long sections = wide ? header.getLong(40) : header.getInt(32);
    long length = (long) header.getChar(wide ? 58 : 46) * header.getChar(wide ? 60 : 48);
    if (sections + length > size) {
      throw new MiboxException("it is cut short; copy or build it again");
    }
  }

  private static void requireLibrary(boolean holds) {
    if (!holds) {
      throw new MiboxException(
          "it is not a shared library; build it with \"cc -shared -fPIC\", or remove it");
    }
  }

  private static void requireOwnProcessor(boolean holds) {
    if (!holds) {
      throw new MiboxException("it was built for another processor; build it on this machine");
    }
  }
}
