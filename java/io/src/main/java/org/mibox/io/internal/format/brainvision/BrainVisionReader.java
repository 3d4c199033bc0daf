package org.mibox.io.internal.format.brainvision;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Channel;
import org.mibox.core.signal.Segment;
import org.mibox.internal.Text;
import org.mibox.internal.TextFiles;
import org.mibox.internal.UserFiles;
import org.mibox.io.internal.encoding.Cells;
import org.mibox.io.internal.encoding.Coding;
import org.mibox.io.internal.encoding.Marks;
import org.mibox.io.internal.read.Bytes;
import org.mibox.io.internal.read.CodePage;
import org.mibox.io.internal.read.Gaps;
import org.mibox.io.internal.read.RecordingBuilder;
import org.mibox.io.internal.read.Records;
import org.mibox.io.internal.read.Rows;
import org.mibox.io.internal.read.Spool;

/** Reads a BrainVision header with its data and marker files. */
public final class BrainVisionReader {
  private static final int LARGEST_TEXT = 64 << 20;
  private static final Map<String, Coding> CODINGS =
      Map.of(
          "INT_16",
          Coding.INT16,
          "UINT_16",
          Coding.UINT16,
          "INT_32",
          Coding.INT32,
          "IEEE_FLOAT_32",
          Coding.FLOAT32);

  private final RecordingBuilder builder;
  private final Map<String, String> header;

  public BrainVisionReader(RecordingBuilder builder, Path path) {
    this.builder = builder;
    header = entries(path);
  }

  /** Values by {@code section/key}, in lower case and without spaces. */
  private Map<String, String> entries(Path path) {
    builder.sources.add(path);
    Map<String, String> entries = new LinkedHashMap<>();
    String section = "";
    byte[] bytes = UserFiles.read(path, LARGEST_TEXT, "BrainVision header");
    String text =
        Optional.of(bytes)
            .filter(all -> TextFiles.charset(all).equals(UTF_8))
            .flatMap(all -> new CodePage(builder).of(new String(all, ISO_8859_1)))
            .map(charset -> new String(bytes, charset))
            .orElseGet(() -> TextFiles.read(path, LARGEST_TEXT, "BrainVision header"));
    for (String raw : text.lines().toList()) {
      String line = Cells.trim(raw).replace('\u00a0', ' ');
      int equals = line.indexOf('=');
      if (line.startsWith("[")) {
        section = Cells.key(line);
      } else if (equals > 0 && !line.startsWith(";")) {
        entries.put(
            section + "/" + Cells.key(line.substring(0, equals)),
            Cells.trim(line.substring(equals + 1)).replaceFirst("^\"(.*)\"$", "$1"));
      }
    }
    return entries;
  }

  private String common(String key) {
    return header.getOrDefault("commoninfos/" + key, "");
  }

  public void read() throws IOException {
    if (common("datatype").toUpperCase(Locale.ROOT).matches("FREQ.*|.*COMPLEX")) {
      throw new MiboxException(
          "it holds " + common("datatype") + " data; export the signal over time");
    }
    int count = RecordingBuilder.channelCount(Cells.number(common("numberofchannels")));
    double rate = builder.rate(1e6 / Cells.number(common("samplinginterval")));
    for (int c = 1; c <= count; c++) {
      String entry = header.get("channelinfos/ch" + c);
      List<String> fields = fields(entry == null ? "" : entry);
      // A resolution with a decimal comma would shift the unit into the wrong field.
      if (entry == null
          || (!fields.get(2).isEmpty() && Double.isNaN(Cells.number(fields.get(2))))
          || !Double.isNaN(Cells.number(fields.get(3)))) {
        throw new MiboxException(
            "the entry Ch"
                + c
                + " is missing or malformed; write it as name,reference,resolution,unit with a"
                + " decimal point");
      }
      builder.add(fields.get(0), fields.get(3).isEmpty() ? Channel.MICROVOLTS : fields.get(3), rate)
              .gain =
          fields.get(2).isEmpty() ? 1 : Cells.number(fields.get(2));
    }
    builder.simulated = Marks.SIMULATED.equals(header.get("comment/equipment"));
    Bytes data = builder.openData(common("datafile"));
    boolean vectorized = common("dataorientation").equalsIgnoreCase("VECTORIZED");
    long samples =
        common("dataformat").equalsIgnoreCase("ASCII")
            ? readText(data, count, vectorized)
            : readBinary(data, count, vectorized);
    builder.segment(0, samples, rate);
    Optional<Path> markers =
        common("markerfile").isEmpty() ? Optional.empty() : builder.named(common("markerfile"));
    if (markers.isPresent()) {
      readMarkers(markers.get(), rate);
    } else if (!common("markerfile").isEmpty()) {
      builder.warn(
          "its marker file "
              + Text.quote(common("markerfile"))
              + " is missing; put it in the same folder");
    }
  }

  private long readBinary(Bytes data, int count, boolean vectorized) {
    String format = header.getOrDefault("binaryinfos/binaryformat", "INT_16");
    Coding coding = CODINGS.get(format.toUpperCase(Locale.ROOT));
    if (coding == null) {
      throw new MiboxException(
          "the BinaryFormat " + Text.quote(format) + " is not read; export it as IEEE_FLOAT_32");
    }
    long start =
        Math.max(0, (long) Cells.number(header.getOrDefault("binaryinfos/dataoffset", "0")));
    long frame = (long) count * coding.bytes;
    long declared = (long) Cells.number(common("datapoints"));
    long samples = builder.wholeRecords(data.size() - start, frame, declared, "sample");
    if (vectorized
        && (samples < declared || (declared <= 0 && (data.size() - start) % frame != 0))) {
      throw new MiboxException(
          "the data file is cut off, and stores one channel after another, so no sample is whole;"
              + " copy it again");
    }
    long run = vectorized ? samples : 1;
    boolean big = "YES".equalsIgnoreCase(header.get("binaryinfos/usebigendianorder"));
    builder.samples =
        new Records(
            data,
            start,
            frame * run,
            Records.uniform(count, run, coding),
            big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    return samples;
  }

  private long readText(Bytes data, int count, boolean vectorized) throws IOException {
    long skipLines = (long) Cells.number(header.getOrDefault("asciiinfos/skiplines", "0"));
    int skipCells =
        Math.max(0, (int) Cells.number(header.getOrDefault("asciiinfos/skipcolumns", "0")));
    Spool spool = new Spool(builder);
    Rows rows = new Rows(data, " ");
    long width = vectorized ? -1 : count;
    long lines = 0;
    for (Rows.Row row = rows.next(); row != null; row = rows.next()) {
      if (row.line() > skipLines) {
        width = width < 0 ? row.size() - skipCells : width;
        if (row.size() - skipCells != width) {
          throw row.fault(
              "the data file has "
                  + (row.size() - skipCells)
                  + " values here, not "
                  + width
                  + "; export it as binary");
        }
        for (int i = skipCells; i < row.size(); i++) {
          spool.add(rows.number(row, i));
        }
        lines++;
      }
    }
    if (width <= 0 || (vectorized && lines != count)) {
      throw RecordingBuilder.damaged("its data file does not have a line for each channel");
    }
    builder.samples = spool.finish(count, vectorized ? width : 1);
    return vectorized ? width : lines;
  }

  private void readMarkers(Path path, double rate) {
    List<Segment> breaks = new ArrayList<>();
    entries(path)
        .forEach(
            (key, entry) -> {
              if (key.startsWith("markerinfos/mk")) {
                List<String> fields = fields(entry);
                double onset = (Cells.number(fields.get(2)) - 1) / rate;
                builder.event(
                    onset, Cells.number(fields.get(3)) / rate, fields.get(0) + "/" + fields.get(1));
                if (fields.get(0).equalsIgnoreCase("New Segment") && onset > 0) {
                  breaks.add(new Segment(onset, 0));
                }
              }
            });
    breaks.sort(Comparator.comparingDouble(Segment::onset));
    Gaps.cut(builder, breaks);
  }

  /** At least four fields. A comma within one is written {@code \1}. */
  private static List<String> fields(String entry) {
    return Arrays.stream((entry + ",,,").split(",", -1))
        .map(field -> Cells.trim(field.replace("\\1", ",").replace('\1', ',')))
        .toList();
  }
}
