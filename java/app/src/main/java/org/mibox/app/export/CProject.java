package org.mibox.app.export;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.mibox.core.MiboxException;
import org.mibox.core.NativeLibrary;
import org.mibox.graph.Model;
import org.mibox.graph.internal.access.export.CompiledModel;
import org.mibox.internal.Bundled;
import org.mibox.internal.UserFiles;

/** A CMake project that decodes with one model and no JVM. */
public final class CProject {
  private static final String WITH_LAPACK = "[lapack]";

  private final Map<String, String> files = new TreeMap<>();
  private final CompiledModel program;

  /** Refuses, by name, a box that describes no stage. Sources and sinks are left out. */
  public CProject(Model model) {
    program = new CompiledModel(model);
    files.put("model.c", ModelSource.model(model, program));
    files.put("expected.c", ModelSource.expected(model, program.selfTest()));
    files.put(
        "model.cmake",
        "set(MIBOX_VERSION "
            + NativeLibrary.version()
            + ")\nset(DECODER_LAPACK "
            + (needsLapack() ? "ON" : "OFF")
            + ")\nset(DECODER_BOXES"
            + program.plugins().keySet().stream().map(name -> " " + name).collect(joining())
            + ")\n");
    files.put("CMakeLists.txt", bundled("embed/project.cmake"));
    files.put("LICENSE", bundled("LICENSE"));
    for (String path : bundled("embed/files.txt").replaceAll("#.*", "").strip().split("\\s+", -1)) {
      if (!path.equals(WITH_LAPACK)) {
        files.put(path.replaceFirst("^(embed|cmake)/", ""), bundled(path));
      } else if (!needsLapack()) {
        break;
      }
    }
  }

  static String bundled(String path) {
    return Bundled.text("mibox/native/" + path).orElseThrow();
  }

  /** Whether it links OpenBLAS, besides libc and libm. */
  public boolean needsLapack() {
    return program.needsLapack();
  }

  /** The libraries of boxes in C that it links, for want of their source. */
  public List<String> libraries() {
    return pluginFiles().keySet().stream().filter(path -> !path.endsWith(".c")).toList();
  }

  private Map<String, Path> pluginFiles() {
    Map<String, Path> copies = new TreeMap<>();
    program.plugins().values().stream()
        .flatMap(List::stream)
        .forEach(file -> copies.put("boxes/" + file.getFileName(), file));
    return copies;
  }

  /** Whether it takes a signal of any rate. */
  public boolean resamples() {
    return program.resamples();
  }

  /** Into a folder that is new or empty, as an earlier export may have been edited. */
  public void write(Path folder) {
    writeNew(folder, files);
    try {
      for (Map.Entry<String, Path> file : pluginFiles().entrySet()) {
        Files.createDirectories(folder.resolve("boxes"));
        Files.copy(file.getValue(), folder.resolve(file.getKey()));
      }
    } catch (IOException e) {
      throw UserFiles.failure(folder, "write", e);
    }
  }

  static void writeNew(Path folder, Map<String, String> files) {
    try {
      try (Stream<Path> present = Files.list(Files.createDirectories(folder))) {
        if (present.findAny().isPresent()) {
          throw new MiboxException(folder + ": it is not empty, so it is kept; name a new folder");
        }
      }
      for (Map.Entry<String, String> file : files.entrySet()) {
        Path path = folder.resolve(file.getKey());
        Files.createDirectories(requireNonNull(path.getParent()));
        Files.writeString(path, file.getValue());
      }
    } catch (IOException e) {
      throw UserFiles.failure(folder, "write", e);
    }
  }
}
