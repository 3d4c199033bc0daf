package org.mibox.io.internal.format.trials;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Channel;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;
import org.mibox.core.signal.Segment;
import org.mibox.internal.ChannelNames;
import org.mibox.internal.Platform;
import org.mibox.internal.Text;
import org.mibox.internal.UserFiles;
import org.mibox.io.internal.format.Formats;
import org.mibox.io.internal.read.RecordingBuilder;
import org.mibox.io.internal.read.Sourced;
import org.mibox.io.internal.read.Spool;

/**
 * Files of one class each, with gaps between them and an event as long as each. Their samples are
 * copied to one scratch file, so that thousands of files need not stay open.
 */
public final class JoinedRecording implements Recording, Sourced {
  private static final int BLOCK_VALUES = 1 << 15;

  private final RecordingBuilder builder;
  private final List<Path> files;
  private final List<Channel> channels = new ArrayList<>();

  /** The files that each warning is about. */
  private final Map<String, List<Path>> warned = new LinkedHashMap<>();

  private JoinedRecording(Path name, List<Path> files) {
    builder = new RecordingBuilder(name, Map.of());
    this.files = files;
  }

  static Recording of(
      Path name,
      List<ClassFile> parts,
      Map<String, String> options,
      List<String> notes,
      Map<String, Path> met) {
    JoinedRecording joined =
        new JoinedRecording(name, parts.stream().map(ClassFile::file).toList());
    notes.forEach(joined.builder::warn);
    try {
      Spool spool = new Spool(joined.builder);
      for (ClassFile part : parts) {
        try (Recording recording = Formats.open(part.file(), options)) {
          joined.add(part, recording, spool, met);
        }
      }
      joined.builder.samples = spool.finish(joined.channels.size(), 1);
      return joined;
    } catch (IOException e) {
      joined.close();
      throw UserFiles.failure(name, "read", e);
    } catch (MiboxException e) {
      joined.close();
      throw e;
    }
  }

  private void add(ClassFile part, Recording recording, Spool spool, Map<String, Path> met)
      throws IOException {
    double rate = recording.rate();
    if (recording.channels().isEmpty() || recording.samples(rate) == 0) {
      throw new MiboxException(part.file() + ": it holds no signal; leave it out");
    }
    if (channels.isEmpty()) {
      channels.addAll(kept(recording));
    }
    Optional<Path> twin =
        copy(recording, locate(recording), spool).map(sum -> met.putIfAbsent(sum, part.file()));
    if (twin.isPresent()) {
      throw new MiboxException(
          twin.get() + " and " + part.file() + " hold the same signal; give each trial once");
    }
    for (Segment segment : recording.segments()) {
      double onset = builder.separateSegment(segment.samples(rate), rate);
      builder.event(onset, (double) segment.samples(rate) / rate, part.label());
    }
    builder.sources.addAll(Formats.sources(recording));
    builder.simulated |= recording.simulated();
    List<String> warnings = new ArrayList<>(recording.warnings());
    if (!recording.events().isEmpty()) {
      warnings.add("its own events are ignored, as the whole file is of one class");
    }
    for (String warning : warnings) {
      warned
          .computeIfAbsent(warning.replace(recording.name() + ": ", ""), key -> new ArrayList<>())
          .add(part.file());
    }
  }

  private static List<Channel> kept(Recording recording) {
    double rate = recording.rate();
    List<Channel> atRate = recording.channels().stream().filter(c -> c.rate() == rate).toList();
    List<Channel> signals = atRate.stream().filter(c -> c.type() != Channel.Type.TRIGGER).toList();
    return signals.isEmpty() ? atRate : signals;
  }

  /** The first file's channels among this one's. */
  private int[] locate(Recording recording) {
    if (recording.rate() != channels.get(0).rate()) {
      throw new MiboxException(
          recording.name()
              + ": its rate is "
              + Text.number(recording.rate())
              + " Hz, but that of "
              + files.get(0)
              + " is "
              + Text.number(channels.get(0).rate())
              + " Hz; use files of one rate, or give it with --rate");
    }
    List<Channel> own = kept(recording);
    int[] found = ChannelNames.match(names(channels), names(own));
    if (own.size() != channels.size() || Arrays.stream(found).anyMatch(index -> index < 0)) {
      throw new MiboxException(
          recording.name()
              + ": its channels are "
              + Text.list(names(own))
              + ", but those of "
              + files.get(0)
              + " are "
              + Text.list(names(channels))
              + "; use files with the same channels");
    }
    List<Channel> all = recording.channels();
    int[] places = IntStream.range(0, all.size()).filter(i -> own.contains(all.get(i))).toArray();
    return Arrays.stream(found).map(index -> places[index]).toArray();
  }

  private static List<String> names(List<Channel> channels) {
    return channels.stream().map(Channel::name).toList();
  }

  /** Returns a checksum of the EEG, unless that is flat. */
  private Optional<String> copy(Recording recording, int[] chosen, Spool spool) throws IOException {
    long total = recording.samples(recording.rate());
    int block = (int) Math.min(total, Math.max(1, BLOCK_VALUES / chosen.length));
    double[] values = new double[block * chosen.length];
    ByteBuffer eeg = ByteBuffer.allocate(values.length * Float.BYTES);
    CRC32 one = new CRC32();
    CRC32C other = new CRC32C();
    boolean moves = false;
    for (long first = 0; first < total; first += block) {
      int count = (int) Math.min(block, total - first);
      recording.read(chosen, first, count, values);
      eeg.clear();
      for (int i = 0; i < count * chosen.length; i++) {
        spool.add(values[i]);
        if (channels.get(i % chosen.length).type() == Channel.Type.EEG) {
          eeg.putFloat((float) values[i]);
          moves |= Double.compare(values[i], values[i % chosen.length]) != 0;
        }
      }
      one.update(eeg.array(), 0, eeg.position());
      other.update(eeg.array(), 0, eeg.position());
    }
    return moves ? Optional.of(one.getValue() + " " + other.getValue()) : Optional.empty();
  }

  /** The files that were joined, in order. */
  public List<Path> files() {
    return files;
  }

  @Override
  public List<Path> sources() {
    return List.copyOf(builder.sources);
  }

  @Override
  public void read(int[] chosen, long first, int count, double[] out) {
    try {
      if (count > 0) {
        builder.samples.read(chosen, first, count, out);
      }
    } catch (IOException e) {
      throw UserFiles.failure(builder.path, "read", e);
    }
  }

  @Override
  public String name() {
    return Platform.withSlashes(builder.path);
  }

  @Override
  public boolean simulated() {
    return builder.simulated;
  }

  @Override
  public List<Channel> channels() {
    return Collections.unmodifiableList(channels);
  }

  @Override
  public List<Event> events() {
    return Collections.unmodifiableList(builder.events);
  }

  @Override
  public List<Segment> segments() {
    return Collections.unmodifiableList(builder.segments);
  }

  @Override
  public List<String> warnings() {
    List<String> all = new ArrayList<>(builder.warnings);
    warned.forEach(
        (warning, about) ->
            all.add(
                about.get(0)
                    + (about.size() > 1 ? " and " + (about.size() - 1) + " more: " : ": ")
                    + warning));
    return all;
  }

  @Override
  public void close() {
    builder.close();
  }
}
