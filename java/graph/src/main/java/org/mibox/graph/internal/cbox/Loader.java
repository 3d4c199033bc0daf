package org.mibox.graph.internal.cbox;

import com.sun.jna.Library;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.mibox.core.MiboxException;
import org.mibox.core.internal.stage.Plugin;
import org.mibox.internal.Platform;

/** Opens a box's library, and finds its declaration. */
final class Loader {
  /** With local scope. Lazily, a missing function would end the process at its first call. */
  private static final int RTLD_NOW = 2;

  /** JNA unloads a library that nothing refers to, and stages hold only addresses. */
  private static final Set<NativeLibrary> LOADED = ConcurrentHashMap.newKeySet();

  private Loader() {}

  /** The address of a {@code mibox_box} of a version that {@link Structs} knows. */
  static Pointer declaration(Path file, String name) throws IOException {
    LibraryHeader.check(file);
    NativeLibrary library = open(file);
    LOADED.add(library);
    Pointer box;
    try {
      box = library.getGlobalVariableAddress(Plugin.symbol(name));
    } catch (UnsatisfiedLinkError e) {
      throw new MiboxException(
          "it lacks the symbol "
              + Plugin.symbol(name)
              + "; define MIBOX_BOX("
              + name.replace('-', '_')
              + ") in it, name the file after its box, or if it is no box, begin its name with"
              + " \"lib\"",
          e);
    }
    int version = box.getInt(0);
    if (version != Structs.VERSION) {
      throw new MiboxException(
          "its box is of version "
              + version
              + ", and this mibox takes version "
              + Structs.VERSION
              + "; set .version to MIBOX_BOX_VERSION and build it with this mibox's box.h"
              + (version > Structs.VERSION ? ", or update mibox" : ""));
    }
    return box;
  }

  private static NativeLibrary open(Path file) {
    try {
      return NativeLibrary.getInstance(
          file.toString(),
          Platform.WINDOWS ? Map.of() : Map.of(Library.OPTION_OPEN_FLAGS, RTLD_NOW));
    } catch (LinkageError e) {
      // JNA tries other places too; the first failure is that of this file.
      Throwable first = e.getSuppressed().length > 0 ? e.getSuppressed()[0] : e;
      throw new MiboxException(
          "cannot load it ("
              + String.valueOf(first.getMessage()).replace(file + ": ", "").replace('\n', ' ')
              + "); build it for this machine and link all that it calls"
              + (Platform.WINDOWS ? "" : ", with -Wl,-rpath,'$ORIGIN' for a library beside it"),
          e);
    }
  }
}
