package org.mibox.io.internal.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Channel;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;
import org.mibox.core.signal.Segment;
import org.mibox.internal.ChannelNames;
import org.mibox.internal.Platform;
import org.mibox.internal.Renumbered;
import org.mibox.internal.Text;
import org.mibox.internal.UserFiles;
import org.mibox.io.internal.encoding.Cells;
import org.mibox.io.internal.encoding.ChannelKinds;
import org.mibox.io.internal.encoding.Column;
import org.mibox.io.internal.format.bids.Bids;
import org.mibox.io.internal.format.events.EventFiles;
import org.mibox.io.internal.read.RecordingBuilder;
import org.mibox.io.internal.read.Sourced;

/** A reader's findings with the sidecars and the options applied, in microvolts. */
final class FileRecording implements Recording, Sourced, Renumbered {
  /** No EEG in microvolts stays below this, and none in volts goes above it. */
  private static final double LOOKS_LIKE_VOLTS = 0.01;

  private static final String REJECTED = "1023";

  private final RecordingBuilder builder;
  private final List<Channel> channels = new ArrayList<>();
  private final List<Event> events;
  private final List<Segment> segments;
  private final double[] gains;
  private final double[] zeros;
  private final double rate;
  private final Map<Double, Long> totals = new HashMap<>();

  FileRecording(RecordingBuilder builder) throws IOException {
    this.builder = builder;
    if (builder.segments.isEmpty()) {
      builder.warn("the file holds no signal");
    }
    Bids.readChannels(builder);
    Counters.setAside(builder);
    applyChannelOptions();
    Triggers.addEvents(builder);
    boolean labelled = EventFiles.apply(builder);
    builder.events.sort(Comparator.comparingDouble(Event::onset));
    if (!labelled) {
      LabelFile.apply(builder);
    }
    if (builder.option("rejected").filter("keep"::equalsIgnoreCase).isPresent()) {
      builder.events.removeIf(event -> event.label().equals(REJECTED));
    }
    events = List.copyOf(builder.events);
    segments = List.copyOf(builder.segments);
    gains = new double[builder.columns.size()];
    zeros = new double[gains.length];
    builder.columns.forEach(this::addChannel);
    rate = channels.isEmpty() ? 0 : Recording.super.rate();
    warnAboutChannels();
    if (builder.option("rate").filter(given -> Cells.hertz(given) != rate()).isPresent()) {
      builder.warn(
          "the file states a rate of " + Text.rounded(rate()) + " Hz, so --rate is ignored");
    }
  }

  private void applyChannelOptions() {
    List<String> names = builder.listOption("channel-names");
    List<Column> eeg = builder.columns.stream().filter(c -> c.type() == Channel.Type.EEG).toList();
    List<Column> renamed = names.size() == builder.columns.size() ? builder.columns : eeg;
    if (!names.isEmpty() && names.size() != renamed.size()) {
      throw new MiboxException(
          "--channel-names gives "
              + Text.count(names.size(), "name")
              + "; give one for each of its "
              + eeg.size()
              + " EEG channels, or for all "
              + builder.columns.size());
    }
    for (int i = 0; i < names.size(); i++) {
      Column column = renamed.get(i);
      column.name = names.get(i);
      column.type = column.type == Channel.Type.EEG ? null : column.type;
    }
    List<String> all = builder.columns.stream().map(column -> column.name).toList();
    for (int found : ChannelNames.match(builder.listOption("marker"), all)) {
      if (found >= 0) {
        builder.columns.get(found).type = Channel.Type.TRIGGER;
      }
    }
    List<String> wanted = builder.listOption("eeg");
    int[] found = ChannelNames.match(wanted, all);
    for (int i = 0; i < found.length; i++) {
      if (found[i] < 0) {
        throw new MiboxException(
            "--eeg names "
                + Text.quote(wanted.get(i))
                + ", which is no channel; choose from "
                + Text.list(all));
      }
      builder.columns.get(found[i]).type = Channel.Type.EEG;
    }
  }

  private void addChannel(Column column) {
    Channel.Type type = column.type();
    String unit = column.unit == null ? "" : column.unit;
    if ((type == Channel.Type.EEG || type == Channel.Type.EOG)
        && ChannelKinds.microvolts(unit).isEmpty()) {
      unit = builder.option("unit").orElse(column.unit == null ? Channel.MICROVOLTS : unit);
    }
    OptionalDouble factor =
        type == Channel.Type.TRIGGER ? OptionalDouble.empty() : ChannelKinds.microvolts(unit);
    gains[channels.size()] = column.gain * factor.orElse(1);
    zeros[channels.size()] = column.zero * factor.orElse(1);
    totals.computeIfAbsent(column.rate, builder::stored);
    channels.add(
        new Channel(
            column.name, type, factor.isPresent() ? Channel.MICROVOLTS : unit, column.rate));
  }

  private void warnAboutChannels() {
    Map<String, List<String>> byProblem = new LinkedHashMap<>();
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < channels.size(); i++) {
      Channel channel = channels.get(i);
      Consumer<String> note =
          problem ->
              byProblem.computeIfAbsent(problem, key -> new ArrayList<>()).add(channel.name());
      boolean eeg = channel.type() == Channel.Type.EEG;
      if (eeg && !channel.unit().equals(Channel.MICROVOLTS)) {
        note.accept(
            "the unit "
                + Text.quote(channel.unit())
                + " is no known voltage, so without --unit values are as stored for ");
      } else if (eeg
          && builder.columns.get(i).unit == null
          && builder.option("unit").isEmpty()
          && isTiny(i)) {
        note.accept(
            "no unit is stated, and values are too small for microvolts; give --unit V for ");
      }
      if (Double.isNaN(gains[i])) {
        note.accept("the header gives no usable range, so values are NaN for ");
      }
      if (!seen.add(channel.name())) {
        note.accept("channels that share a name are matched in order: ");
      }
    }
    byProblem.forEach((problem, names) -> builder.warn(problem + Text.list(names)));
  }

  private boolean isTiny(int channel) {
    double[] values = new double[(int) Math.min(128, samples(channels.get(channel).rate()))];
    read(new int[] {channel}, 0, values.length, values);
    double peak = Arrays.stream(values).map(Math::abs).max().orElse(0);
    return peak > 0 && peak < LOOKS_LIKE_VOLTS;
  }

  @Override
  public List<Path> sources() {
    return List.copyOf(builder.sources);
  }

  static boolean isAmong(List<Path> sources, Path file) {
    try {
      for (Path source : sources) {
        if (Files.exists(file) && Files.isSameFile(source, file)) {
          return true;
        }
      }
      return false;
    } catch (IOException e) {
      throw UserFiles.failure(file, "read", e);
    }
  }

  @Override
  public void read(int[] chosen, long first, int count, double[] out) {
    double shared = channels.get(chosen[0]).rate();
    for (int channel : chosen) {
      if (channels.get(channel).rate() != shared) {
        throw new IllegalArgumentException("channels that are read together must share a rate");
      }
    }
    Objects.checkFromIndexSize(first, count, totals.getOrDefault(shared, 0L));
    try {
      if (count > 0) {
        builder.samples.read(chosen, first, count, out);
      }
    } catch (IOException e) {
      throw UserFiles.failure(builder.path, "read", e);
    }
    double[] ownGains = new double[chosen.length];
    double[] ownZeros = new double[chosen.length];
    for (int c = 0; c < chosen.length; c++) {
      ownGains[c] = gains[chosen[c]];
      ownZeros[c] = zeros[chosen[c]];
    }
    for (int t = 0; t < count; t++) {
      scale(out, t * chosen.length, ownGains, ownZeros);
    }
  }

  private static void scale(double[] values, int from, double[] gains, double[] zeros) {
    for (int c = 0; c < gains.length; c++) {
      values[from + c] = gains[c] * values[from + c] + zeros[c];
    }
  }

  /** A file of events alone has the rate 0. */
  @Override
  public double rate() {
    return rate;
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
    return events;
  }

  @Override
  public Map<String, Own> ownNumbers() {
    return Collections.unmodifiableMap(builder.ownNumbers);
  }

  @Override
  public List<Segment> segments() {
    return segments;
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(builder.warnings);
  }

  @Override
  public void close() {
    builder.close();
  }
}
