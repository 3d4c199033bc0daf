package org.mibox.io.internal.format.events;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Event;
import org.mibox.internal.Text;
import org.mibox.io.internal.encoding.Cells;
import org.mibox.io.internal.format.events.SignalClock.Ruler;
import org.mibox.io.internal.read.RecordingBuilder;

/** Puts a table's events on the signal, if its times can be read in just one way. */
final class Placement {
  /** The share of events that must fall on the signal for a unit that nothing states to fit. */
  private static final double MOST = 0.9;

  /** Unix time since 2001, in seconds. */
  private static final double UNIX = 1e9;

  private static final double DAY = 86_400;

  /** One way to read the times, with the seconds that one unit of them lasts. */
  private record Reading(Scale scale, String meaning, DoubleUnaryOperator seconds, double unit) {}

  private final RecordingBuilder builder;
  private final EventTable table;
  private final SignalClock clock;
  private final int column;
  private final int labels;
  private final double[] times;
  private final Reading reading;

  private Placement(RecordingBuilder builder, EventTable table, int column) throws IOException {
    this.builder = builder;
    this.table = table;
    this.column = column;
    clock = new SignalClock(builder);
    labels = table.labelColumn(column);
    times = table.times(column);
    Optional<Scale> given = builder.option("event-unit").flatMap(Scale::named);
    reading = given.isPresent() ? asGiven(given.get()) : choose();
    table.refuseThousands(column, reading.unit < 1);
  }

  /** By the first column of times that can be read. */
  static Placement of(RecordingBuilder builder, EventTable table) throws IOException {
    List<MiboxException> faults = new ArrayList<>();
    for (int column : table.timeColumns()) {
      try {
        return new Placement(builder, table, column);
      } catch (MiboxException e) {
        faults.add(e);
      }
    }
    throw faults.get(0);
  }

  private Optional<Reading> reading(Scale scale) throws IOException {
    return switch (scale) {
      case SECONDS -> Optional.of(new Reading(scale, scale.meaning, time -> time, 1));
      case MILLISECONDS -> Optional.of(new Reading(scale, scale.meaning, time -> time / 1e3, 1e-3));
      case SAMPLES -> Optional.of(samples());
      case CLOCK -> clock.stamps().map(this::stamped);
    };
  }

  /** EEGLAB's latencies and BioSig's positions count from 1. */
  private Reading samples() throws IOException {
    Optional<Ruler> counter = clock.counter();
    if (counter.isPresent()) {
      String meaning = "values of the signal's column " + Text.quote(counter.get().heading);
      return new Reading(Scale.SAMPLES, meaning, counter.get(), 1 / clock.rate);
    }
    int first = Cells.key(table.heading(column)).matches("latency|pos(ition)?") ? 1 : 0;
    return new Reading(
        Scale.SAMPLES,
        "sample numbers from " + first,
        sample -> clock.ofSample(sample - first),
        1 / clock.rate);
  }

  /** Unix time tells its own unit, so the table's may differ from the signal's. */
  private Reading stamped(Ruler stamps) {
    double factor =
        times[0] >= UNIX && stamps.first() >= UNIX ? thousands(stamps.first() / times[0]) : 1;
    // Where only one of the two has a date, the time of day decides.
    double days =
        table.isDated(column) && (times[0] < UNIX) != (stamps.first() < UNIX)
            ? DAY * Math.rint((stamps.first() - times[0]) / DAY)
            : 0;
    return new Reading(
        Scale.CLOCK,
        Scale.CLOCK.meaning,
        time -> stamps.applyAsDouble(time * factor + days),
        factor / thousands(stamps.perSecond()));
  }

  private static double thousands(double ratio) {
    return Math.pow(1000, Math.rint(Math.log10(ratio) / 3));
  }

  private Reading asGiven(Scale scale) throws IOException {
    Reading given = reading(scale).orElseThrow(Placement::noClock);
    if (inside(given) == 0) {
      throw misfit(" as " + given.meaning);
    }
    return given;
  }

  /** What the heading says, or the program that writes such tables. */
  private Optional<Scale> stated() {
    String key = Cells.key(table.heading(column));
    if (table.isDated(column) || (key.equals("latency") && table.has("markervalue"))) {
      return Optional.of(Scale.SECONDS);
    }
    if (table.isMne() || (key.equals("latency") && hasExtension(table.path, "csve"))) {
      return Optional.of(Scale.SAMPLES);
    }
    return Scale.ofHeading(table.heading(column));
  }

  private static boolean hasExtension(Path file, String extensions) {
    return file.toString().matches("(?is).*\\.(" + extensions + ")");
  }

  private Reading choose() throws IOException {
    Optional<Scale> stated = stated();
    if (stated.equals(Optional.of(Scale.SAMPLES))) {
      if (hasExtension(builder.path, "fif|fif\\.gz")) {
        throw new MiboxException(
            "MNE numbers the samples of a FIF file from before its first; give the events in"
                + " seconds, or --event-unit samples if the first sample is 0");
      }
      return asGiven(Scale.SAMPLES);
    }
    Optional<Ruler> stamps = clock.stamps();
    if (times[0] >= UNIX) {
      return asGiven(Scale.CLOCK);
    }
    List<Reading> fits = new ArrayList<>();
    if (stamps.isPresent()) {
      Reading own = stamped(stamps.get());
      String key = Cells.key(table.heading(column));
      if (!key.isEmpty() && key.equals(Cells.key(stamps.get().heading)) && fits(own)) {
        return own;
      }
      if (stated.isEmpty() || own.unit == unit(stated.get())) {
        fits.add(own);
      }
    }
    for (Scale scale : stated.map(List::of).orElseGet(this::unstated)) {
      reading(scale).ifPresent(fits::add);
    }
    fits.removeIf(each -> !fits(each));
    if (fits.isEmpty() && stated.isPresent()) {
      return asGiven(stated.get());
    }
    return only(fits, stated.isPresent());
  }

  private List<Scale> unstated() {
    return Arrays.stream(times).allMatch(time -> time == Math.rint(time))
        ? List.of(Scale.SECONDS, Scale.MILLISECONDS, Scale.SAMPLES)
        : List.of(Scale.SECONDS, Scale.MILLISECONDS);
  }

  private double unit(Scale scale) {
    return scale == Scale.SAMPLES ? 1 / clock.rate : scale == Scale.MILLISECONDS ? 1e-3 : 1;
  }

  private Reading only(List<Reading> fits, boolean stated) {
    if (fits.isEmpty()) {
      throw misfit(" as seconds, milliseconds or samples");
    }
    // Seconds that fit also fit as any smaller unit, with all events in the first moments.
    double largest = fits.stream().mapToDouble(Reading::unit).max().orElseThrow();
    List<Reading> likely = fits.stream().filter(each -> each.unit * 20 > largest).toList();
    Reading first = likely.get(0);
    double last = first.seconds.applyAsDouble(Arrays.stream(times).max().orElseThrow());
    boolean sure = stated || first.unit == 1 || last > clock.end / 2;
    if (sure && likely.stream().allMatch(other -> agree(first, other))) {
      return first;
    }
    throw new MiboxException(
        "the times in "
            + table.describe(column)
            + " may be "
            + likely.stream().map(Reading::meaning).collect(Collectors.joining(", or "))
            + "; say so with --event-unit "
            + likely.stream().map(each -> each.scale.word).collect(Collectors.joining(" or ")));
  }

  /** A time column that starts at 0 differs from the samples' own time by its jitter alone. */
  private boolean agree(Reading one, Reading other) {
    double slack = Math.max(0.1, 1.5 / clock.rate);
    return Arrays.stream(times)
        .allMatch(
            time ->
                Math.abs(one.seconds.applyAsDouble(time) - other.seconds.applyAsDouble(time))
                    <= slack);
  }

  private boolean fits(Reading candidate) {
    return inside(candidate) >= MOST * times.length;
  }

  private long inside(Reading candidate) {
    return Arrays.stream(times).map(candidate.seconds).filter(this::isInside).count();
  }

  private boolean isInside(double onset) {
    return onset >= -0.5 / clock.rate && onset <= clock.end;
  }

  private static MiboxException noClock() {
    return new MiboxException(
        "its times are a clock's, but the signal has no time column that runs forward to find them"
            + " in; give them as seconds from the first sample");
  }

  private MiboxException misfit(String how) {
    return new MiboxException(
        "the times in "
            + table.describe(column)
            + ", from "
            + Text.rounded(Arrays.stream(times).min().orElseThrow())
            + " to "
            + Text.rounded(Arrays.stream(times).max().orElseThrow())
            + ", do not fit the signal's "
            + Text.rounded(clock.end)
            + " s"
            + how
            + "; give this recording's table, or --event-unit s, ms, samples or clock");
  }

  /** Those that fall on the signal. */
  List<Event> events() {
    List<String> names = table.labels(labels);
    double[] durations = durations();
    List<Event> events = new ArrayList<>();
    for (int i = 0; i < times.length; i++) {
      double onset = reading.seconds.applyAsDouble(times[i]);
      if (isInside(onset)) {
        events.add(new Event(Math.max(0, onset), durations[i], names.get(i)));
      }
    }
    if (events.size() < times.length) {
      builder.warn(
          "left out "
              + Text.count(times.length - events.size(), "event")
              + " of "
              + table.path.getFileName()
              + " before or after the signal; check that the table is this recording's");
    }
    return events;
  }

  /** In the unit of the times, unless their heading has another. */
  private double[] durations() {
    Optional<Integer> lengths = table.durationColumn();
    if (lengths.isPresent()) {
      double unit =
          Scale.ofHeading(table.heading(lengths.get())).map(this::unit).orElse(reading.unit);
      return Arrays.stream(table.numbers(lengths.get())).map(length -> length * unit).toArray();
    }
    double[] ends = table.endColumn().map(table::numbers).orElse(times);
    return IntStream.range(0, times.length)
        .mapToDouble(i -> (ends[i] - times[i]) * reading.unit)
        .toArray();
  }

  @Override
  public String toString() {
    return table.describe(labels) + " at " + table.describe(column) + ", as " + reading.meaning;
  }
}
