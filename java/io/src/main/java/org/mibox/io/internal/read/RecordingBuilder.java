package org.mibox.io.internal.read;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Segment;
import org.mibox.internal.Renumbered;
import org.mibox.internal.Text;
import org.mibox.internal.UserFiles;
import org.mibox.io.internal.encoding.Cells;
import org.mibox.io.internal.encoding.Column;
import org.mibox.io.internal.encoding.Samples;

/** What a reader has found in a file so far, with the options and the files that it has open. */
public final class RecordingBuilder {
  static final int MAX_CHANNELS = 10_000;
  private static final int MAX_EVENTS = 2_000_000;

  public final Path path;
  public final List<Column> columns = new ArrayList<>();
  public final List<Event> events = new ArrayList<>();
  public final List<Segment> segments = new ArrayList<>();
  public final List<String> warnings = new ArrayList<>();
  public final List<Path> sources = new ArrayList<>();
  public final Map<String, Renumbered.Own> ownNumbers = new HashMap<>();
  public Samples samples =
      (chosen, first, count, out) -> {
        throw new EOFException("it holds no signal");
      };
  public boolean simulated;
  public @Nullable StampColumn stamps;

  private final Map<String, String> options;
  private final List<Closeable> open = new ArrayList<>();

  public RecordingBuilder(Path path, Map<String, String> options) {
    this.path = path;
    this.options = options;
  }

  public static MiboxException damaged(String cause) {
    return new MiboxException("the file is damaged: " + cause + "; export the recording again");
  }

  public static MiboxException unknownFormat() {
    return new MiboxException(
        "this is not a recording in a known format; name an EDF, BDF, GDF, BCI2000, BrainVision"
            + " (.vhdr), EEGLAB (.set), FIF, MAT, NumPy, Neuroscan (.cnt), OpenViBE, XDF or CSV"
            + " file. Export it as EDF from the program that recorded it, or open it with MNE and"
            + " save it as FIF: mne.io.read_raw(file).save('copy_raw.fif')");
  }

  public static boolean isRate(double rate) {
    return rate >= 1e-4 && rate <= 1e7;
  }

  /** Checks a declared number of channels before anything is made for them. */
  public static int channelCount(double count) {
    if (!(count >= 1 && count <= MAX_CHANNELS && count == Math.rint(count))) {
      throw new MiboxException(
          "it declares "
              + Text.number(count)
              + " channels, and 1 to "
              + MAX_CHANNELS
              + " can be read; export the recording again");
    }
    return (int) count;
  }

  public static double checkedRate(double rate) {
    if (!isRate(rate)) {
      throw damaged("its rate of " + rate + " Hz is not from 0.0001 Hz to 10 MHz");
    }
    return rate;
  }

  public Optional<String> option(String key) {
    return Optional.ofNullable(options.get(key));
  }

  public List<String> listOption(String key) {
    return option(key).stream()
        .flatMap(list -> Arrays.stream(list.split(",")))
        .map(String::strip)
        .toList();
  }

  /** The rate that the file states, or else the one that was given. */
  public double rate(double stated) {
    double given = option("rate").map(Cells::hertz).orElse(Double.NaN);
    if (Double.isNaN(stated) && Double.isNaN(given)) {
      throw new MiboxException("the file does not state its sampling rate; give it with --rate");
    }
    return checkedRate(Double.isNaN(stated) ? given : stated);
  }

  /** Adds a channel. One with no name is called by its number. */
  public Column add(String name, @Nullable String unit, double rate) {
    int number = channelCount(columns.size() + 1);
    Column column =
        new Column(name.isBlank() ? String.valueOf(number) : name.strip(), unit, checkedRate(rate));
    columns.add(column);
    return column;
  }

  public static void checkEventCount(int count) {
    if (count >= MAX_EVENTS) {
      throw new MiboxException(
          "it has over " + MAX_EVENTS + " events; check that its markers are no signal");
    }
  }

  public void event(double onset, double duration, String label) {
    checkEventCount(events.size());
    if (Math.abs(onset) < 1e12) {
      events.add(new Event(onset, duration > 0 && duration < 1e12 ? duration : 0, label));
    } else {
      warn("ignored events with no valid time");
    }
  }

  /** Adds a stretch of signal, no earlier than the end of the last, and returns its onset. */
  public double segment(double onset, long count, double rate) {
    if (!(Math.abs(onset) < 1e12) || segments.size() >= MAX_EVENTS) {
      throw damaged("its times make no sense");
    }
    double start = Math.max(onset, end());
    if (count > 0) {
      segments.add(new Segment(start, count / rate));
    }
    return start;
  }

  /** Adds a trial or a run whose true time is unknown, a second or two after the last. */
  public double separateSegment(long count, double rate) {
    return segment(
        segments.isEmpty() ? 0 : Math.round((Math.ceil(end()) + 1) * rate) / rate, count, rate);
  }

  double end() {
    return segments.isEmpty()
        ? 0
        : segments.get(segments.size() - 1).onset() + segments.get(segments.size() - 1).duration();
  }

  public long stored(double rate) {
    return segments.stream().mapToLong(segment -> segment.samples(rate)).sum();
  }

  /** How many records to read, given the bytes that hold them and the header's count, if any. */
  public long wholeRecords(long bytes, long recordBytes, long declared, String noun) {
    long stored = bytes / recordBytes;
    if (stored <= 0) {
      throw new MiboxException(
          "the file is cut off before the end of its first " + noun + "; copy it again");
    }
    if (stored < declared) {
      warn(
          "the file is cut off after "
              + stored
              + " of "
              + Text.count(declared, noun)
              + "; copy it again for the rest");
    } else if (declared <= 0 && bytes % recordBytes != 0) {
      cutOff(noun);
    }
    return declared <= 0 ? stored : Math.min(stored, declared);
  }

  public void cutOff(String noun) {
    warn("the file is cut off inside its last " + noun + ", which is left out");
  }

  public void warn(String message) {
    if (!warnings.contains(path + ": " + message)) {
      warnings.add(path + ": " + message);
    }
  }

  /** The file beside this one that differs in its extension alone. */
  public Optional<Path> companion(String extension) {
    String stem = String.valueOf(path.getFileName()).replaceFirst("\\.[^.]*$", "");
    return Stream.of(extension, extension.toUpperCase(Locale.ROOT))
        .map(end -> path.resolveSibling(stem + "." + end))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /** The file that a header names, or its companion if the set of files has been renamed. */
  public Optional<Path> named(String name) {
    String bare = name.replaceAll(".*[/\\\\]|\\x00", "");
    Optional<Path> named = Optional.of(path.resolveSibling(bare)).filter(Files::isRegularFile);
    Optional<Path> found = named.or(() -> companion(bare.substring(bare.lastIndexOf('.') + 1)));
    if (named.isEmpty() && found.isPresent() && !name.startsWith("$b")) {
      warn(
          "there is no "
              + Text.quote(bare)
              + "; read "
              + found.get().getFileName()
              + " in its place");
    }
    return found;
  }

  public Bytes openData(String name) throws IOException {
    return open(
        named(name)
            .orElseThrow(
                () ->
                    new MiboxException(
                        "its data file "
                            + Text.quote(name)
                            + " is missing; put it in the same folder")));
  }

  public Bytes open(Path file) throws IOException {
    sources.add(file);
    return own(new Bytes(file));
  }

  public <T extends Closeable> T own(T resource) {
    open.add(resource);
    if (resource instanceof Bytes bytes) {
      bytes.codePage = new CodePage(this);
    }
    return resource;
  }

  public void close() {
    try {
      for (Closeable resource : open) {
        resource.close();
      }
    } catch (IOException e) {
      throw UserFiles.failure(path, "close", e);
    }
  }
}
