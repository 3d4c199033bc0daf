package org.mibox.io.internal.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mibox.core.MiboxException;
import org.mibox.internal.Text;
import org.mibox.internal.TextFiles;
import org.mibox.io.internal.encoding.Cells;

/** The rows of a table in text, whatever its encoding, separator and decimal mark. */
public final class Rows {
  /** A row that is not blank. */
  public record Row(long line, List<String> cells) {
    public int size() {
      return cells.size();
    }

    public String get(int index) {
      return index >= 0 && index < cells.size() ? cells.get(index) : "";
    }

    public boolean isComment() {
      return (get(0).startsWith("#") && !get(0).matches("#(N/A|[A-Z/0]+[!?])"))
          || get(0).startsWith("%");
    }

    public MiboxException fault(String message) {
      return new MiboxException("line " + line + ": " + message);
    }
  }

  private static final int MOST_CELLS = 2_000_000;
  private static final int HEAD_BYTES = 1 << 18;
  private static final Pattern COMMA_BOTH_WAYS = Pattern.compile("\\d+(,\\d+)?, -?\\d+,\\d+, .*");

  private final Iterator<CsvRecord> records;
  private final String separator;
  private final boolean decoded;
  private char decimalMark;
  private boolean doubtful;

  public Rows(Bytes file) throws IOException {
    this(file, separator(TextFiles.decode(file.head(HEAD_BYTES).getBytes(ISO_8859_1))));
  }

  public Rows(Bytes file, String separator) throws IOException {
    this.separator = separator;
    Charset charset = TextFiles.charset(file.head(2).getBytes(ISO_8859_1));
    boolean wide = !charset.equals(UTF_8);
    String mark =
        wide
            ? (file.head(2).matches("\377\376|\376\377") ? "  " : "")
            : (file.head(3).equals("\357\273\277") ? "   " : "");
    if (!wide && mark.isEmpty() && file.codePage != null) {
      charset = file.codePage.of(file).orElse(UTF_8);
    }
    decoded = !charset.equals(UTF_8);
    InputStream in = file.stream();
    in.skipNBytes(mark.length());
    records =
        CsvReader.builder()
            .fieldSeparator(separator)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .allowExtraCharsAfterClosingQuote(separator.length() == 1)
            .build(
                CsvRecordHandler.of(limits -> limits.maxFields(MOST_CELLS)),
                new InputStreamReader(in, decoded ? charset : ISO_8859_1))
            .iterator();
  }

  /** The first separator that most rows have. A comma comes late, as it may be the decimal mark. */
  private static String separator(String head) {
    List<String> lines =
        head.lines()
            .filter(line -> !line.isBlank() && !line.matches("\"?[#%].*"))
            .limit(200)
            .map(line -> line.replaceAll("\"[^\"]*+\"", "x").strip())
            .map(line -> line.replaceFirst("\\d \\d\\d?:\\d\\d", "x"))
            .toList();
    Predicate<Predicate<String>> most =
        test -> 2 * lines.stream().filter(test).count() > lines.size();
    for (String candidate : List.of("\t", ";", "|")) {
      if (most.test(line -> line.contains(candidate))) {
        return candidate;
      }
    }
    if (most.test(line -> COMMA_BOTH_WAYS.matcher(line).matches())) {
      return ", ";
    }
    boolean spaced = most.test(line -> line.matches("[-+\\d.,eE]*\\d +[-+\\d].*"));
    return !spaced && most.test(line -> line.contains(",")) ? "," : " ";
  }

  public @Nullable Row next() throws IOException {
    try {
      while (records.hasNext()) {
        CsvRecord record = records.next();
        List<String> cells = new ArrayList<>(record.getFieldCount());
        for (String field : record.getFields()) {
          String cell = Cells.trim(isAscii(field) ? field : decode(field));
          if (!cell.isEmpty() || !separator.equals(" ")) {
            cells.add(cell);
          }
        }
        if (!cells.stream().allMatch(String::isEmpty)) {
          return new Row(record.getStartingLineNumber(), cells);
        }
      }
      return null;
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    } catch (CsvParseException e) {
      throw new MiboxException(
          "a row has over "
              + MOST_CELLS
              + " cells, or a cell is too long for a table; look for a quote that is never closed",
          e);
    }
  }

  private String decode(String field) {
    doubtful |= decoded && field.indexOf(0xfffd) >= 0;
    return decoded ? field : TextFiles.utf8OrWindows(field.getBytes(ISO_8859_1));
  }

  public void warnIfMisread(RecordingBuilder builder) {
    if (doubtful) {
      builder.warn("some text does not fit the encoding that it was read in; check --encoding");
    }
  }

  /** Lets the numbers from here on have another decimal mark. */
  public void forgetDecimalMark() {
    decimalMark = 0;
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 127) {
        return false;
      }
    }
    return true;
  }

  /** Up to this many rows. */
  public List<Row> take(int limit) throws IOException {
    List<Row> rows = new ArrayList<>();
    for (Row row; rows.size() < limit && (row = next()) != null; ) {
      rows.add(row);
    }
    return rows;
  }

  /** A cell's value, or NaN where it says that there is none. */
  public double number(Row row, int index) {
    String cell = row.get(index);
    double value = Cells.number(cell);
    if (Double.isNaN(value) && !Cells.isMissing(cell)) {
      throw row.fault(
          Text.quote(cell)
              + " in column "
              + (index + 1)
              + " is not a number; correct it, or leave the cell empty");
    }
    int mark = Double.isNaN(value) ? -1 : Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
    if (mark >= 0) {
      if (decimalMark != 0 && decimalMark != cell.charAt(mark)) {
        throw row.fault(
            Text.quote(cell)
                + " has another decimal mark than the numbers before it; save the file with one"
                + " mark and no thousands separators");
      }
      decimalMark = cell.charAt(mark);
    }
    return value;
  }
}
