package org.mibox.app.export;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mibox.graph.Model;
import org.mibox.io.internal.access.ControlLayout;

/** A signal-processing module for BCI2000's source tree, around a {@link CProject}. */
public final class Bci2000Module {
  private static final List<String> SOURCES =
      List.of(
          "README.md",
          "CMakeLists.txt",
          "MiboxFilter.cpp",
          "bridge/CMakeLists.txt",
          "bridge/bridge.c",
          "bridge/bridge.h",
          "bridge/channels.c",
          "bridge/channels.h");

  private final Map<String, String> files = new TreeMap<>();
  private final CProject decoder;

  /** With a parameter file for each stock task. */
  public Bci2000Module(Model model, ControlLayout layout) {
    decoder = new CProject(model);
    SOURCES.forEach(path -> files.put(path, CProject.bundled("embed/bci2000/" + path)));
    for (Bci2000Task task : Bci2000Task.values()) {
      files.put(task + ".prm", Bci2000Parameters.forModule(model, task, layout));
    }
  }

  /** Whether it links OpenBLAS. */
  public boolean needsLapack() {
    return decoder.needsLapack();
  }

  /** Into a folder that is new or empty. */
  public void write(Path folder) {
    CProject.writeNew(folder, files);
    decoder.write(folder.resolve("decoder"));
  }
}
