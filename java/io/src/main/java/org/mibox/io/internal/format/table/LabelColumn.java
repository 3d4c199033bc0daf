package org.mibox.io.internal.format.table;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mibox.internal.Text;
import org.mibox.io.internal.encoding.Cells;
import org.mibox.io.internal.read.RecordingBuilder;
import org.mibox.io.internal.read.SegmentClock;

/** Makes events of a column of markers, or of one that labels every row. */
final class LabelColumn {
  /** A value that stays for fewer seconds is a pulse, whose length means nothing. */
  private static final double HELD = 0.5;

  private static final String ZERO = "0";

  /** In these columns, 0 is the idle level. */
  private static final Pattern LINE = Pattern.compile("(eeg)?(marker|trig|trg|event|stim).*|");

  private record Run(long first, long end, String label) {
    long length() {
      return end - first;
    }
  }

  private final RecordingBuilder builder;
  private final String name;
  private final List<Run> changes = new ArrayList<>();
  private String level = "";
  private long since;

  LabelColumn(RecordingBuilder builder, String name) {
    this.builder = builder;
    this.name = name;
  }

  /** Takes a sample's cell, and returns its code. */
  double add(long sample, String cell) {
    String label = Cells.isMissing(cell) ? "" : Cells.label(Cells.unguard(cell));
    if (!label.equals(level)) {
      close(sample);
      level = label;
    }
    return Cells.isNumber(label) ? Cells.number(label) : 0;
  }

  private void close(long sample) {
    if (!level.isEmpty() && sample > since) {
      RecordingBuilder.checkEventCount(changes.size() / 2);
      changes.add(new Run(since, sample, level));
    }
    since = sample;
  }

  /**
   * Adds an event for each run of one label.
   *
   * @param starts the samples at which the table shows that a new trial begins
   */
  void finish(long count, double rate, SegmentClock clock, NavigableSet<Long> starts) {
    close(count);
    long held = Math.max(2, Math.round(HELD * rate));
    List<Run> runs = changes.stream().flatMap(run -> part(run, starts, held).stream()).toList();
    boolean everyRow =
        runs.stream().mapToLong(Run::length).sum() == count
            && runs.stream().filter(run -> run.length() < held).count() * 4 < runs.size();
    boolean zeroIsClass = everyRow && zeroIsClass(runs, starts, count);
    if (zeroIsClass) {
      builder.warn(
          "the column "
              + Text.quote(name)
              + " labels every row, so 0 is read as a class; --classes chooses among them");
    }
    if (everyRow
        && starts.isEmpty()
        && (zeroIsClass || runs.stream().noneMatch(LabelColumn::isZero))) {
      runs = partByLength(runs, 2 * held);
    }
    for (Run run : runs) {
      if (zeroIsClass || !isZero(run)) {
        double onset = clock.time((double) run.first());
        double length = clock.time((double) (run.end() - 1)) - onset;
        builder.event(
            onset, run.length() < held ? 0 : (Math.rint(length * rate) + 1) / rate, run.label());
      }
    }
  }

  private static boolean isZero(Run run) {
    return run.label().equals(ZERO);
  }

  /** A label that changes a few rows after its trial's number makes no trial of those rows. */
  private static List<Run> part(Run run, NavigableSet<Long> starts, long shortest) {
    List<Run> parts = new ArrayList<>();
    long from = run.first();
    for (long start : starts.subSet(run.first(), run.end())) {
      if (start - from >= shortest && run.end() - start >= shortest) {
        parts.add(new Run(from, start, run.label()));
        from = start;
      }
    }
    parts.add(new Run(from, run.end(), run.label()));
    return parts;
  }

  /** It is the pause between trials if it parts all the runs of several other labels. */
  private boolean zeroIsClass(List<Run> runs, NavigableSet<Long> starts, long count) {
    List<Run> zeros = runs.stream().filter(LabelColumn::isZero).toList();
    long wholeTrials =
        zeros.stream()
            .filter(run -> run.first() == 0 || starts.contains(run.first()))
            .filter(run -> run.end() == count || starts.contains(run.end()))
            .count();
    boolean othersMeet =
        IntStream.range(1, runs.size())
            .anyMatch(i -> !isZero(runs.get(i - 1)) && !isZero(runs.get(i)));
    boolean line = LINE.matcher(Cells.key(name)).matches();
    if (zeros.isEmpty() || (line && builder.option("marker").isEmpty())) {
      return wholeTrials == zeros.size() && !zeros.isEmpty() && othersMeet;
    }
    return othersMeet
        || (runs.stream().map(Run::label).distinct().count() <= 2
            && (!line || zeros.size() < runs.size()));
  }

  /** Trials of one length that lie back to back show as runs of whole multiples of it. */
  private List<Run> partByLength(List<Run> runs, long shortest) {
    long length = runs.stream().mapToLong(Run::length).min().orElse(0);
    Map<String, BigInteger> divisors =
        runs.stream()
            .collect(
                Collectors.toMap(
                    Run::label, run -> BigInteger.valueOf(run.length()), BigInteger::gcd));
    if (length < shortest
        || runs.stream().allMatch(run -> run.length() == length)
        || runs.stream().filter(run -> run.length() == length).count() < 3
        || divisors.values().stream().anyMatch(divisor -> divisor.longValue() != length)) {
      return runs;
    }
    List<Run> trials = new ArrayList<>();
    for (Run run : runs) {
      for (long first = run.first(); first < run.end(); first += length) {
        trials.add(new Run(first, first + length, run.label()));
      }
    }
    builder.warn(
        "each label in "
            + Text.quote(name)
            + " stays for a multiple of "
            + length
            + " rows, so read "
            + trials.size()
            + " trials of that length; a column \"trial\" would say where each begins");
    return trials;
  }
}
