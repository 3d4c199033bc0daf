package org.mibox.app.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mibox.core.live.Findings;
import org.mibox.core.live.Sink;
import org.mibox.graph.Monitor;
import org.mibox.internal.Platform;
import org.mibox.internal.Text;
import org.mibox.internal.text.Json;
import org.mibox.io.internal.access.ResultFormats;

/** Results go to standard output; progress, warnings and errors go to standard error. */
public final class Terminal implements Monitor {
  private static final long QUIET_NANOS = 1_000_000_000L;
  private static final long REDRAW_NANOS = 100_000_000L;
  private static final long LOG_NANOS = 3_000_000_000L;

  /** Control characters, line separators and the marks that reorder text. */
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\x{202a}-\\x{202e}\\x{2066}-\\x{2069}]");

  /** A live run may warn for hours. */
  private static final int MOST_REMEMBERED = 1000;

  private final Writer results;
  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean interactive;
  private final Set<String> warnings = new LinkedHashSet<>();
  private long nextProgress = System.nanoTime() + QUIET_NANOS;
  private boolean progressShown;
  private boolean printed;

  public Terminal(Writer out, Writer err, boolean interactive) {
    results = out;
    this.out = new PrintWriter(out);
    this.err = new PrintWriter(err, true);
    this.interactive = interactive;
  }

  /** The launcher says whether standard error is a terminal, which Java cannot find out. */
  public static Terminal standard() {
    return new Terminal(
        writer(FileDescriptor.out),
        writer(FileDescriptor.err),
        Boolean.getBoolean("mibox.terminal"));
  }

  public static boolean writesToPipe() {
    if (Platform.WINDOWS) {
      return Boolean.getBoolean("mibox.pipe");
    }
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

  public PrintWriter out() {
    clearProgress();
    printed = true;
    return out;
  }

  public PrintWriter err() {
    clearProgress();
    return err;
  }

  /** The warnings so far. */
  public Set<String> warnings() {
    return warnings;
  }

  public void line(String text) {
    out().println(printable(text));
  }

  public void print(Table table) {
    table.lines().forEach(this::line);
  }

  /** Prints a command's result, with the warnings that it gave. */
  public void json(Map<String, @Nullable Object> result) {
    result.put("warnings", List.copyOf(warnings));
    out().println(Json.line(result));
  }

  /** A remark that is no result. */
  public void note(String text) {
    err().println(printable(text));
  }

  /** Counts as {@code samples 12, lost samples 0}. */
  public static String inWords(Map<?, ?> counts) {
    return counts.entrySet().stream()
        .map(
            e ->
                e.getKey().toString().replace('_', ' ')
                    + " "
                    + (e.getValue() instanceof Double value ? Text.rounded(value) : e.getValue()))
        .collect(joining(", "));
  }

  /** Prints each live decision at once, past the writer that {@link #error} would wait for. */
  public Sink decisions(List<String> classes, boolean json) throws IOException {
    Sink lines = ResultFormats.jsonLines(results, classes);
    return new Sink() {
      @Override
      public void send(double onset, int predicted, double[] probabilities) throws IOException {
        if (json) {
          lines.send(onset, predicted, probabilities);
          return;
        }
        String shares =
            IntStream.range(0, classes.size())
                .mapToObj(c -> classes.get(c) + " " + Table.fixed(probabilities[c], 3))
                .collect(joining(", "));
        results.write(
            printable(
                    Table.fixed(onset, 3)
                        + " s  "
                        + (predicted == UNDECIDED ? "-" : classes.get(predicted))
                        + "  ("
                        + shares
                        + ")")
                + "\n");
        results.flush();
      }

      @Override
      public void send(double onset, int predicted, double[] probabilities, Findings findings)
          throws IOException {
        if (json) {
          lines.send(onset, predicted, probabilities, findings);
        } else {
          send(onset, predicted, probabilities);
        }
      }

      @Override
      public boolean wantsOld() {
        return true;
      }
    };
  }

  /**
   * Whether the results could not all be written. It does not wait for a reader that has stopped
   * reading live decisions.
   */
  public boolean outputFailed() {
    return printed && out.checkError();
  }

  public void error(String message) {
    if (printed) {
      out.flush();
    }
    err().println("mibox: " + printable(message));
  }

  @Override
  public synchronized void warn(String message) {
    if (warnings.size() < MOST_REMEMBERED ? warnings.add(message) : !warnings.contains(message)) {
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
