package org.mibox.io.internal.protocol.jsonl;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.mibox.core.MiboxException;
import org.mibox.core.live.Findings;
import org.mibox.core.live.Sink;
import org.mibox.internal.UserFiles;

/** A line of JSON for each decision. */
public final class JsonLines implements Sink {
  private final Writer out;
  private final List<String> quoted = new ArrayList<>();
  private final StringBuilder line = new StringBuilder();
  private Findings told = Findings.NONE;
  private String ending = "}";
  private boolean beating;

  /** Closing it closes the writer. */
  public JsonLines(Writer out, List<String> classes) throws IOException {
    this.out = out;
    for (String name : classes) {
      quoted.add(JSON.std.asString(name));
    }
  }

  /**
   * Adds to a file of such lines, or to a named pipe, which is opened when there is something to
   * send.
   */
  public static Sink appendingTo(Path file, List<String> classes) throws IOException {
    // On Windows, even a look at a named pipe would use up its reader's connection.
    if (file.toString().toLowerCase(Locale.ROOT).startsWith("\\\\.\\pipe\\")
        || (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file))) {
      return new Deferred(file, classes);
    }
    UserFiles.checkWritable(file);
    if (Files.exists(file) && Files.size(file) > 0) {
      try (InputStream in = Files.newInputStream(file)) {
        if (!new String(in.readNBytes(13), US_ASCII).matches("(?s)\\{\"(onset|heartbeat)\":.*")) {
          throw new MiboxException(
              "it exists and holds no decisions, so it is kept; name another file");
        }
      }
    }
    return open(file, classes);
  }

  private static JsonLines open(Path file, List<String> classes) throws IOException {
    return new JsonLines(
        Files.newBufferedWriter(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND),
        classes);
  }

  /** {@code predicted} is null for a withheld decision. */
  @Override
  public void send(double onset, int predicted, double[] probabilities) throws IOException {
    send(onset, predicted, probabilities, Findings.NONE);
  }

  @Override
  public void send(double onset, int predicted, double[] probabilities, Findings findings)
      throws IOException {
    if (!findings.equals(told)) {
      told = findings;
      ending = findings.isEmpty() ? "}" : "," + JSON.std.asString(findings.toJson()).substring(1);
    }
    line.setLength(0);
    line.append("{\"onset\":")
        .append(onset)
        .append(",\"predicted\":")
        .append(predicted == UNDECIDED ? "null" : quoted.get(predicted))
        .append(",\"probabilities\":");
    for (int c = 0; c < probabilities.length; c++) {
      line.append(c == 0 ? '{' : ',').append(quoted.get(c)).append(':').append(probabilities[c]);
    }
    out.append(line.append('}').append(ending).append('\n')).flush();
  }

  /** Only a reader that asked for a heartbeat expects lines that are no decisions. */
  @Override
  public void neutral() throws IOException {
    if (beating) {
      out.append("{\"neutral\":true}\n").flush();
    }
  }

  @Override
  public void heartbeat(int count) throws IOException {
    beating = true;
    out.append("{\"heartbeat\":" + count + "}\n").flush();
  }

  @Override
  public boolean wantsOld() {
    return true;
  }

  @Override
  public void close() {
    try {
      out.close();
    } catch (IOException alreadyReported) {
      return;
    }
  }

  /** Opening a pipe waits for its reader, which only the sink's own thread may do. */
  private static final class Deferred implements Sink {
    private final Path file;
    private final List<String> classes;
    private @Nullable Sink opened;

    Deferred(Path file, List<String> classes) {
      this.file = file;
      this.classes = classes;
    }

    @Override
    public void send(double onset, int predicted, double[] probabilities) throws IOException {
      send(onset, predicted, probabilities, Findings.NONE);
    }

    @Override
    public void send(double onset, int predicted, double[] probabilities, Findings findings)
        throws IOException {
      opened = opened == null ? open(file, classes) : opened;
      opened.send(onset, predicted, probabilities, findings);
    }

    @Override
    public void neutral() throws IOException {
      if (opened != null) {
        opened.neutral();
      }
    }

    @Override
    public void heartbeat(int count) throws IOException {
      opened = opened == null ? open(file, classes) : opened;
      opened.heartbeat(count);
    }

    @Override
    public void close() {
      if (opened != null) {
        opened.close();
      }
    }
  }
}
