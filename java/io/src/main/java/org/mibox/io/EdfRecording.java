package org.mibox.io;

import java.io.EOFException;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mibox.core.MiboxException;
import org.mibox.core.internal.Text;
import org.mibox.core.internal.UserFiles;
import org.mibox.core.signal.Channel;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;
import org.mibox.core.signal.Segment;
import org.mibox.io.EdfHeader.Signal;

/** An open EDF or EDF+ file. Only the events and one record are held in memory. */
final class EdfRecording implements Recording {
  private final Path path;
  private final FileChannel file;
  private final EdfHeader header;
  private final List<Signal> signals;
  private final List<Channel> channels;
  private final double[] toMicrovolts;
  private final List<String> warnings = new ArrayList<>();
  private final List<Event> events;
  private final List<Segment> segments;
  private final ByteBuffer record;
  private long loadedRecord = -1;

  private EdfRecording(Path path, FileChannel file) throws IOException {
    this.path = path;
    this.file = file;
    header = EdfHeader.read(Channels.newInputStream(file));
    signals = header.signals().stream().filter(s -> !s.isAnnotations()).toList();
    channels =
        signals.stream().map(s -> ChannelKinds.channel(s.label(), s.unit(), rate(s))).toList();
    toMicrovolts =
        signals.stream().mapToDouble(s -> ChannelKinds.microvolts(s.unit()).orElse(1)).toArray();
    EdfAnnotations annotations = readAnnotations(wholeRecords());
    events = annotations.events();
    segments = annotations.segments();
    record = ByteBuffer.allocate(header.recordBytes()).order(ByteOrder.LITTLE_ENDIAN);
    warnAboutChannels();
  }

  static EdfRecording open(Path path) {
    try {
      FileChannel file = FileChannel.open(path);
      try {
        return new EdfRecording(path, file);
      } catch (IOException | RuntimeException e) {
        file.close();
        throw e;
      }
    } catch (IOException e) {
      throw UserFiles.failure(path, "read", e);
    } catch (MiboxException e) {
      throw e.at(path);
    }
  }

  /** In decimals, so that 7 samples in 0.07 s are exactly 100 Hz. */
  private double rate(Signal signal) {
    return BigDecimal.valueOf(signal.samples())
        .divide(BigDecimal.valueOf(header.recordSeconds()), MathContext.DECIMAL128)
        .doubleValue();
  }

  private long wholeRecords() throws IOException {
    long stored = (file.size() - header.bytes()) / header.recordBytes();
    long declared = header.records();
    if (stored <= 0) {
      throw new MiboxException(
          "the file is cut off before the end of its first record; copy it again");
    }
    if (declared <= 0) {
      warn(
          "the header does not count the records, as after a crash; read "
              + Text.count(stored, "whole record"));
    } else if (stored < declared) {
      warn(
          "the file is cut off after "
              + stored
              + " of "
              + declared
              + " records; read the first "
              + Text.rounded(stored * header.recordSeconds())
              + " s; copy it again for the rest");
    } else if (stored > declared) {
      warn(
          "ignored "
              + Text.count(stored - declared, "record")
              + " after the "
              + declared
              + " that the header counts");
    }
    return declared <= 0 ? stored : Math.min(stored, declared);
  }

  private EdfAnnotations readAnnotations(long records) throws IOException {
    EdfAnnotations annotations = new EdfAnnotations(header);
    List<Signal> sources = header.signals().stream().filter(Signal::isAnnotations).toList();
    List<byte[]> texts = sources.stream().map(s -> new byte[2 * s.samples()]).toList();
    for (long r = 0; r < records; r++) {
      for (int i = 0; i < sources.size(); i++) {
        fill(ByteBuffer.wrap(texts.get(i)), r, sources.get(i).offset());
      }
      annotations.addRecord(r, texts);
    }
    if (annotations.unreadable() > 0) {
      warn("ignored " + Text.count(annotations.unreadable(), "annotation") + " with no valid time");
    }
    return annotations;
  }

  private void warnAboutChannels() {
    Map<String, List<String>> byProblem = new LinkedHashMap<>();
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < channels.size(); i++) {
      Channel channel = channels.get(i);
      List<String> problems = new ArrayList<>();
      if (channel.type() == Channel.Type.EEG && !channel.unit().equals(Channel.MICROVOLTS)) {
        problems.add(
            "the unit "
                + Text.quote(channel.unit())
                + " is no known voltage, so values are as stored for ");
      }
      if (Double.isNaN(signals.get(i).gain())) {
        problems.add("the header gives no usable range, so values are NaN for ");
      }
      if (!seen.add(channel.name())) {
        problems.add("channels that share a name are matched in order: ");
      }
      problems.forEach(
          p -> byProblem.computeIfAbsent(p, key -> new ArrayList<>()).add(channel.name()));
    }
    byProblem.forEach((problem, names) -> warn(problem + Text.list(names)));
  }

  private void warn(String message) {
    warnings.add(path + ": " + message);
  }

  private void fill(ByteBuffer buffer, long recordIndex, int offset) throws IOException {
    long start = header.bytes() + recordIndex * header.recordBytes() + offset;
    while (buffer.hasRemaining()) {
      if (file.read(buffer, start + buffer.position()) < 0) {
        throw new EOFException("the file became shorter while it was open");
      }
    }
  }

  @Override
  public void read(int[] chosen, long first, int count, double[] out) {
    int perRecord = signals.get(chosen[0]).samples();
    if (Arrays.stream(chosen).anyMatch(c -> signals.get(c).samples() != perRecord)) {
      throw new IllegalArgumentException("channels that are read together must share a rate");
    }
    for (int done = 0; done < count; ) {
      load((first + done) / perRecord);
      int from = (int) ((first + done) % perRecord);
      int length = Math.min(count - done, perRecord - from);
      for (int c = 0; c < chosen.length; c++) {
        Signal signal = signals.get(chosen[c]);
        double gain = signal.gain() * toMicrovolts[chosen[c]];
        double zero = signal.physicalMin() * toMicrovolts[chosen[c]] - gain * signal.digitalMin();
        int start = signal.offset() + 2 * from;
        for (int t = 0; t < length; t++) {
          out[(done + t) * chosen.length + c] = gain * record.getShort(start + 2 * t) + zero;
        }
      }
      done += length;
    }
  }

  private void load(long recordIndex) {
    if (recordIndex != loadedRecord) {
      loadedRecord = -1;
      try {
        fill(record.clear(), recordIndex, 0);
      } catch (IOException e) {
        throw UserFiles.failure(path, "read", e);
      }
      loadedRecord = recordIndex;
    }
  }

  @Override
  public String name() {
    return path.toString();
  }

  @Override
  public boolean simulated() {
    return header.simulated();
  }

  @Override
  public List<Channel> channels() {
    return channels;
  }

  @Override
  public List<Event> events() {
    return events;
  }

  @Override
  public List<Segment> segments() {
    return segments;
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw UserFiles.failure(path, "close", e);
    }
  }
}
