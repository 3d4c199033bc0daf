package org.mibox.graph.internal.cbox;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.mibox.internal.Platform;
import org.mibox.internal.UserFiles;

/** The files of the plugin folders. {@code NAME.so} is a box, and {@code lib*} is there for one. */
public final class PluginFolders {
  /** The system property that lists the folders, parted as a class path is. */
  private static final String PROPERTY = "mibox.plugins";

  private static final String SUFFIX = Platform.LIBRARY_SUFFIX;
  private static final String SUPPORT = "lib";

  private PluginFolders() {}

  private static List<Path> folders() {
    List<Path> folders = new ArrayList<>();
    for (String name : System.getProperty(PROPERTY, "").split(File.pathSeparator, -1)) {
      if (!name.isEmpty()) {
        folders.add(Path.of(name).toAbsolutePath());
      }
    }
    return folders;
  }

  /** The library of each box. None is opened. */
  public static List<Path> boxes() {
    List<Path> boxes = new ArrayList<>();
    List<Path> seen = new ArrayList<>();
    for (Path folder : folders()) {
      try {
        if (Files.isDirectory(folder) && !seen.contains(folder.toRealPath())) {
          seen.add(folder.toRealPath());
          for (Path file : list(folder)) {
            String name = String.valueOf(file.getFileName());
            if (name.endsWith(SUFFIX) && !name.startsWith(SUPPORT) && !name.startsWith(".")) {
              boxes.add(file);
            }
          }
        }
      } catch (IOException e) {
        throw UserFiles.failure(folder, "read", e);
      }
    }
    return boxes;
  }

  private static List<Path> list(Path folder) throws IOException {
    List<Path> files = new ArrayList<>();
    try (DirectoryStream<Path> all = Files.newDirectoryStream(folder)) {
      for (Path file : all) {
        files.add(file);
      }
    }
    Collections.sort(files);
    return files;
  }

  /** The name of the box in this library. */
  public static String name(Path library) {
    String file = String.valueOf(library.getFileName());
    return file.substring(0, file.length() - SUFFIX.length());
  }

  /** How to install the plugin of a box that is missing. */
  public static String howToInstall(String name) {
    List<Path> folders = folders();
    String file = name + SUFFIX;
    for (Path folder : folders) {
      if (new File(folder.toFile(), SUPPORT + file).exists()) {
        return "rename " + folder.resolve(SUPPORT + file) + " to " + file;
      }
    }
    return "put its jar or "
        + file
        + " in "
        + (folders.isEmpty()
            ? "a folder that MIBOX_PLUGINS names, or in Java -D" + PROPERTY
            : folders.get(0));
  }

  /** The source beside a box's library if that stands alone, and otherwise the libraries. */
  static List<Path> toExport(Path library) throws IOException {
    List<Path> beside = list(requireNonNull(library.getParent()));
    List<Path> needed = new ArrayList<>(List.of(library));
    for (int i = 0; i < needed.size(); i++) {
      // A library spells out the names of those that it links.
      String bytes = Files.readString(needed.get(i), ISO_8859_1);
      for (Path file : beside) {
        String name = String.valueOf(file.getFileName());
        if (name.startsWith(SUPPORT)
            && name.contains(SUFFIX)
            && bytes.contains(name + "\0")
            && !needed.contains(file)) {
          needed.add(file);
        }
      }
    }
    Path source = library.resolveSibling(name(library) + ".c");
    return needed.size() == 1 && Files.isRegularFile(source) ? List.of(source) : needed;
  }
}
