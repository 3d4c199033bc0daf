package org.mibox.io.internal.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.mibox.core.MiboxException;
import org.mibox.internal.Platform;

/**
 * Loads a C library that mibox can do without: the one that a variable names, the system's, or one
 * in a Python package.
 */
public final class OptionalLibrary {
  /**
   * RTLD_LAZY with local scope, as BrainFlow's names have no prefix; on Windows,
   * LOAD_WITH_ALTERED_SEARCH_PATH, which finds the libraries beside it.
   */
  private static final int OPEN_FLAGS = Platform.WINDOWS ? 8 : 1;

  private OptionalLibrary() {}

  /**
   * A method {@code pullChunk} of the interface is the function {@code prefix + pull_chunk}.
   *
   * @param folders where Python packages keep the library
   */
  public static <T extends Library> T load(
      Class<T> api,
      String prefix,
      String name,
      String variable,
      List<String> folders,
      String howToGet) {
    FunctionMapper snakeCase =
        (library, method) ->
            prefix + method.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
    Map<String, Object> options =
        Map.of(
            Library.OPTION_FUNCTION_MAPPER,
            snakeCase,
            Library.OPTION_OPEN_FLAGS,
            OPEN_FLAGS,
            Library.OPTION_STRING_ENCODING,
            "UTF-8");
    String named = System.getenv(variable);
    List<Supplier<List<String>>> places =
        named != null && !named.isEmpty()
            ? List.of(() -> List.of(named))
            : List.of(() -> List.of(name), () -> inPackages(name, folders));
    String problem = named == null ? "" : " (" + variable + " is " + named + ")";
    for (Supplier<List<String>> place : places) {
      for (String candidate : place.get()) {
        try {
          return Native.load(candidate, api, options);
        } catch (UnsatisfiedLinkError e) {
          problem =
              Files.exists(Path.of(candidate))
                  ? " (" + String.valueOf(e.getMessage()).replace('\n', ' ') + ")"
                  : problem;
        }
      }
    }
    throw new MiboxException(
        "cannot load lib"
            + name
            + problem
            + "; "
            + howToGet
            + ", or set "
            + variable
            + " to the library's path");
  }

  private static List<String> inPackages(String name, List<String> folders) {
    List<Path> sites = new ArrayList<>();
    Stream.of("VIRTUAL_ENV", "CONDA_PREFIX")
        .map(System::getenv)
        .filter(Objects::nonNull)
        .forEach(
            root -> {
              sites.add(Path.of(root, "Lib", "site-packages"));
              list(Path.of(root, "lib"), "python3")
                  .forEach(python -> sites.add(python.resolve("site-packages")));
            });
    sites.addAll(pythonPath());
    return sites.stream()
        .flatMap(site -> folders.stream().map(site::resolve))
        .flatMap(folder -> list(folder, System.mapLibraryName(name)).stream())
        .map(Path::toString)
        .toList();
  }

  /** Only Python knows where its packages are. Without it there are none. */
  private static List<Path> pythonPath() {
    try {
      Process python =
          new ProcessBuilder(
                  Platform.WINDOWS ? "python" : "python3",
                  "-X",
                  "utf8",
                  "-c",
                  "import sys; print(*sys.path, sep=chr(10))")
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      return new String(python.getInputStream().readAllBytes(), UTF_8)
          .lines()
          .filter(line -> new File(line).isAbsolute())
          .map(Path::of)
          .toList();
    } catch (IOException e) {
      return List.of();
    }
  }

  private static List<Path> list(Path folder, String prefix) {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> String.valueOf(file.getFileName()).startsWith(prefix))
          .sorted()
          .toList();
    } catch (IOException absent) {
      return List.of();
    }
  }
}
