package org.mibox.io.internal.format.trials;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mibox.core.MiboxException;
import org.mibox.internal.NumberOrder;
import org.mibox.internal.UserFiles;

/** Finds the recordings in a folder and below it, by their names. */
public final class Folders {
  private static final int MOST_ENTRIES = 50_000;
  private static final int DEEPEST = 8;
  private static final Pattern RECORDING =
      Pattern.compile(
          "(?is).*\\.(edf|bdf|gdf|dat|vhdr|set|mat|ov|xdf|fif|cnt|np[yz]|csv|tsv|txt)(\\.gz)?");
  private static final Pattern ASIDE =
      Pattern.compile(
          "(?is)\\..*|__MACOSX|derivatives|sourcedata|(readme|licen[cs]e|notes|participants)\\b.*"
              + "|(.*[-_])?(events|eve|channels|labels|intervalMarker)\\.\\w+");

  private final Path root;
  private final List<Path> found = new ArrayList<>();
  private int entries;

  private Folders(Path root) {
    this.root = root;
  }

  /** In order of name. */
  public static List<Path> recordings(Path folder) {
    Folders search = new Folders(folder);
    search.visit(folder, 0);
    if (search.found.isEmpty()) {
      throw new MiboxException(
          folder + ": it is a folder with no file that is named as a recording; name the files");
    }
    return search.found;
  }

  private void visit(Path folder, int depth) {
    List<Path> inside;
    try (Stream<Path> all = Files.list(folder)) {
      inside = all.limit(MOST_ENTRIES + 1L).sorted(NumberOrder.OF_NAMES).toList();
    } catch (IOException e) {
      throw UserFiles.failure(folder, "list", e);
    }
    entries += inside.size();
    if (entries > MOST_ENTRIES || depth > DEEPEST) {
      throw new MiboxException(
          root + ": it has over 50,000 files or 8 levels of folders; name a folder within it");
    }
    for (Path path : inside) {
      String name = String.valueOf(path.getFileName());
      if (ASIDE.matcher(name).matches()) {
        continue;
      }
      if (Files.isDirectory(path)) {
        visit(path, depth + 1);
      } else if (RECORDING.matcher(name).matches()
          && !(name.endsWith(".dat")
              && Files.exists(path.resolveSibling(name.replaceFirst("dat$", "vhdr"))))) {
        found.add(path);
      }
    }
  }
}
