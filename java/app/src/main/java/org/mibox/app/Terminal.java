package org.mibox.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mibox.graph.Monitor;
import org.mibox.graph.internal.text.Json;

/** Results go to standard output; progress, warnings and errors go to standard error. */
final class Terminal implements Monitor {
  private static final long QUIET_NANOS = 1_000_000_000L;
  private static final long REDRAW_NANOS = 100_000_000L;
  private static final long LOG_NANOS = 3_000_000_000L;

  /** Control characters, line separators and the marks that reorder text. */
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\x{202a}-\\x{202e}\\x{2066}-\\x{2069}]");

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean interactive;
  private final Set<String> warnings = new LinkedHashSet<>();
  private long nextProgress = System.nanoTime() + QUIET_NANOS;
  private boolean progressShown;

  Terminal(Writer out, Writer err, boolean interactive) {
    this.out = new PrintWriter(out);
    this.err = new PrintWriter(err, true);
    this.interactive = interactive;
  }

  /** The launcher says whether standard error is a terminal, which Java cannot find out. */
  static Terminal standard() {
    return new Terminal(
        writer(FileDescriptor.out),
        writer(FileDescriptor.err),
        Boolean.getBoolean("mibox.terminal"));
  }

  static boolean writesToPipe() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/1")).toString().startsWith("pipe:");
    } catch (IOException e) {
      return false;
    }
  }

  private static Writer writer(FileDescriptor descriptor) {
    return new OutputStreamWriter(new FileOutputStream(descriptor), UTF_8);
  }

  /** Names from a recording may hold anything, and must not steer the terminal. */
  static String printable(String text) {
    return UNPRINTABLE
        .matcher(text)
        .replaceAll(
            found -> String.format(Locale.ROOT, "\\\\u%04x", (int) found.group().charAt(0)));
  }

  PrintWriter out() {
    clearProgress();
    return out;
  }

  PrintWriter err() {
    clearProgress();
    return err;
  }

  void line(String text) {
    out().println(printable(text));
  }

  void print(Table table) {
    table.lines().forEach(this::line);
  }

  /** Prints a command's result, with the warnings that it gave. */
  void json(Map<String, @Nullable Object> result) {
    result.put("warnings", List.copyOf(warnings));
    out().println(Json.line(result));
  }

  void error(String message) {
    out().flush();
    err.println("mibox: " + printable(message));
  }

  @Override
  public synchronized void warn(String message) {
    if (warnings.add(message)) {
      err().println("warning: " + printable(message));
    }
  }

  /** Short work shows none. */
  @Override
  public synchronized void progress(String stage, int done, int total) {
    long now = System.nanoTime();
    if (now - nextProgress >= 0) {
      nextProgress = now + (interactive ? REDRAW_NANOS : LOG_NANOS);
      err().print(printable(stage) + " " + done + "/" + total + (interactive ? "" : "\n"));
      err.flush();
      progressShown = interactive;
    }
  }

  private synchronized void clearProgress() {
    if (progressShown) {
      progressShown = false;
      err.print("\r\033[K");
      err.flush();
    }
  }
}
