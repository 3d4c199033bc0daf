package org.mibox.io.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Recording;
import org.mibox.internal.Text;
import org.mibox.internal.TextFiles;
import org.mibox.internal.UserFiles;
import org.mibox.io.internal.encoding.Cells;
import org.mibox.io.internal.encoding.ChannelKinds;
import org.mibox.io.internal.encoding.Coding;
import org.mibox.io.internal.format.bci2000.Bci2000Reader;
import org.mibox.io.internal.format.brainvision.BrainVisionReader;
import org.mibox.io.internal.format.cnt.CntReader;
import org.mibox.io.internal.format.edf.EdfHeader;
import org.mibox.io.internal.format.edf.EdfReader;
import org.mibox.io.internal.format.edf.EdfWriter;
import org.mibox.io.internal.format.fif.FifReader;
import org.mibox.io.internal.format.gdf.GdfReader;
import org.mibox.io.internal.format.mat.MatReader;
import org.mibox.io.internal.format.openvibe.OvReader;
import org.mibox.io.internal.format.openvibe.OvWriter;
import org.mibox.io.internal.format.table.TableReader;
import org.mibox.io.internal.format.table.TableWriter;
import org.mibox.io.internal.format.xdf.XdfReader;
import org.mibox.io.internal.read.Bytes;
import org.mibox.io.internal.read.CodePage;
import org.mibox.io.internal.read.RecordingBuilder;
import org.mibox.io.internal.read.Sourced;
import org.mibox.io.internal.write.WriteContext;

/** Picks the reader by a file's content, and the writer by its name. */
public final class Formats {
  private static final int HEAD_BYTES = 512;
  private static final Pattern BCI2000 = Pattern.compile("(BCI2000V|HeaderLen)=");

  private Formats() {}

  /** Opens a recording with options that {@link #checkOption} has passed. */
  public static Recording open(Path path, Map<String, String> options) {
    RecordingBuilder builder = new RecordingBuilder(path, options);
    boolean opened = false;
    try {
      read(builder);
      Recording recording = new FileRecording(builder);
      opened = true;
      return recording;
    } catch (EOFException e) {
      throw new MiboxException(path + ": the file is cut off before its signal; copy it again", e);
    } catch (IOException e) {
      throw UserFiles.failure(path, "read", e);
    } catch (MiboxException e) {
      throw e.at(path);
    } finally {
      if (!opened) {
        builder.close();
      }
    }
  }

  private static void read(RecordingBuilder builder) throws IOException {
    if (Files.exists(builder.path)
        && !Files.isRegularFile(builder.path)
        && !Files.isDirectory(builder.path)) {
      throw new MiboxException("a pipe or a device cannot be read in blocks; save it to a file");
    }
    Bytes file = builder.open(builder.path);
    if (file.size() == 0) {
      throw new MiboxException("the file is empty; copy or export the recording again");
    }
    if (file.head(2).equals("\37\213")) {
      file = builder.own(Bytes.gunzip(file, builder));
    }
    String head = file.head(HEAD_BYTES);
    if (head.startsWith("GDF ")) {
      new GdfReader(builder, file).read();
    } else if (head.startsWith("XDF:")) {
      new XdfReader(builder, file).read();
    } else if (MatReader.recognises(file)) {
      MatReader.read(builder, file);
    } else if (head.startsWith(FifReader.MAGIC)) {
      new FifReader(builder).read(file);
    } else if (CntReader.recognises(head)) {
      new CntReader(builder, file).read();
    } else if (BCI2000.matcher(head).lookingAt()) {
      new Bci2000Reader(builder, file).read();
    } else if (head.startsWith("\32\105\337\243") || head.startsWith("\0\100\365\225\5\253")) {
      new OvReader(builder, file).read();
    } else if (EdfHeader.recognises(head)) {
      EdfReader.read(builder, file);
    } else {
      readUnmarked(builder, file, TextFiles.decode(head.getBytes(ISO_8859_1)));
      return;
    }
    new CodePage(builder).mendNames();
  }

  /** Text, or a bare data file whose header lies beside it. */
  private static void readUnmarked(RecordingBuilder builder, Bytes file, String head)
      throws IOException {
    boolean brainVision = head.strip().matches("(?is)Brain ?Vision.*|.*\\[Common Infos].*");
    Optional<Path> header = builder.companion("vhdr");
    Optional<Path> set = builder.companion("set");
    if (brainVision && !head.matches("(?is).{0,60}Marker File.*")) {
      new BrainVisionReader(builder, builder.path).read();
    } else if (header.isPresent() && extension(builder.path).matches("eeg|dat|seg|vmrk")) {
      new BrainVisionReader(builder, header.get()).read();
    } else if (set.isPresent() && extension(builder.path).equals("fdt")) {
      MatReader.read(builder, builder.open(set.get()));
    } else if (extension(builder.path).matches("pkl|pickle|joblib|pt|pth")) {
      throw new MiboxException(
          "pickles are never read, as they can run code; save its arrays with"
              + " np.savez(file, X=signal, y=classes, fs=rate)");
    } else if (brainVision || head.indexOf('\0') >= 0) {
      throw RecordingBuilder.unknownFormat();
    } else {
      new TableReader(builder, file).read();
    }
  }

  /** Refuses a value that no file could make sense of. */
  public static void checkOption(String key, String value) {
    if (value.isEmpty()) {
      throw new MiboxException("the reading option " + key + " is empty; give it a value");
    }
    if (key.equals("rate") && !RecordingBuilder.isRate(Cells.hertz(value))) {
      throw new MiboxException(
          "the rate "
              + Text.quote(value)
              + " is not from 0.0001 Hz to 10 MHz; give one such as 250");
    }
    if (key.equals("rejected") && !value.matches("(?i)keep|drop")) {
      throw new MiboxException(
          "the reading option rejected is " + Text.quote(value) + "; choose keep or drop");
    }
    if (key.equals("encoding")) {
      CodePage.named(value);
    }
    if (key.equals("cnt-bits") && !value.matches("16|32")) {
      throw new MiboxException(
          "the reading option cnt-bits is " + Text.quote(value) + "; choose 16 or 32");
    }
    if (key.equals("unit") && ChannelKinds.microvolts(value).isEmpty()) {
      throw new MiboxException(
          "the unit " + Text.quote(value) + " is no voltage; choose V, mV, uV or nV");
    }
  }

  /** What follows the last dot of a file's name, in lower case. */
  public static String extension(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.contains(".")
        ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)
        : "";
  }

  /** The files that a recording is read from: its header, data, markers and labels. */
  public static List<Path> sources(Recording recording) {
    return recording instanceof Sourced open ? open.sources() : List.of();
  }

  /** Whether the recording was read from this file, as its header, data, markers or labels. */
  public static boolean isReadFrom(Recording recording, Path file) {
    return FileRecording.isAmong(sources(recording), file);
  }

  /** Writes the format with this extension, and returns what it could not hold. */
  public static List<String> write(Recording recording, Path file, String extension) {
    if (!extension.matches("edf|bdf|ov|csv")) {
      throw new MiboxException(
          file + ": the name gives no format to write; end it in .edf, .bdf, .ov or .csv");
    }
    if (isReadFrom(recording, file)) {
      throw new MiboxException(
          file + ": the recording is read from it, so it is kept; name another file");
    }
    if (recording.channels().isEmpty() || recording.samples(recording.rate()) == 0) {
      throw new MiboxException(
          recording.name() + ": it holds no signal to write; name a recording with samples");
    }
    WriteContext context = new WriteContext(recording, file);
    UserFiles.replace(
        file,
        out -> {
          switch (extension) {
            case "ov" -> new OvWriter(context).write(out);
            case "csv" -> TableWriter.write(context, out);
            default ->
                new EdfWriter(context, extension.equals("bdf") ? Coding.INT24 : Coding.INT16)
                    .write(out);
          }
        });
    return context.warnings();
  }
}
