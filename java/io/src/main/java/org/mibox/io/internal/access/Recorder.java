package org.mibox.io.internal.access;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mibox.core.MiboxException;
import org.mibox.core.live.Source;
import org.mibox.core.live.StreamInfo;
import org.mibox.internal.Text;
import org.mibox.internal.UserFiles;
import org.mibox.io.internal.format.brainvision.BrainVisionJournal;
import org.mibox.io.internal.format.edf.EdfJournal;
import org.mibox.io.internal.format.xdf.XdfJournal;
import org.mibox.io.internal.write.Journal;

/**
 * Writes a stream to a new file on a thread of its own, so that a slow disk holds nothing up. One
 * thread feeds it.
 */
public final class Recorder implements Source.Receiver, AutoCloseable {
  /** 64 MB: minutes of a large amplifier. */
  private static final int MOST_QUEUED_VALUES = 1 << 23;

  private static final long SYNC_NANOS = 1_000_000_000L;

  private interface Write {
    void run() throws IOException;
  }

  private interface Format {
    Journal begin(FileChannel file, Consumer<String> warnings) throws IOException;
  }

  private record Mark(long sample, String label) {}

  private final Path path;
  private final FileChannel file;
  private final Journal journal;
  private final int channels;
  private final boolean mayWait;
  private final Consumer<String> warnings;
  private final ExecutorService writer = Executors.newSingleThreadExecutor();
  private final Semaphore room = new Semaphore(MOST_QUEUED_VALUES);
  private final Queue<Mark> ahead = new PriorityQueue<>(Comparator.comparingLong(Mark::sample));

  /**
   * From each gap's end on, how far the file's clock is ahead of the stream's; the last two. Of the
   * writing thread.
   */
  private final TreeMap<Long, Long> shifts = new TreeMap<>(Map.of(Long.MIN_VALUE, 0L));

  private volatile @Nullable IOException failure;
  private long synced = System.nanoTime();
  private long clock;
  private long kept;
  private long dropped;
  private long pendingGap = -1;

  /** Checks, before any connection, that this could be recorded to. */
  public static void check(Path path) {
    UserFiles.checkWritable(path);
    if (!path.toString().matches("(?is).*\\.(xdf|bdf|edf)")) {
      throw new MiboxException(
          path + ": cannot record to this kind of file; name an .xdf (exact), .bdf or .edf file");
    } else if (Files.exists(path)) {
      throw new MiboxException(
          path + ": it exists, and a recording is never overwritten; name another file");
    }
  }

  /**
   * Creates the file. With {@code mayWait}, a slow disk slows the caller rather than losing signal.
   */
  public Recorder(
      Path path,
      StreamInfo info,
      String scenario,
      boolean simulated,
      boolean mayWait,
      Consumer<String> warnings) {
    this(
        checked(path),
        info,
        mayWait,
        warnings,
        (file, own) ->
            path.toString().toLowerCase(Locale.ROOT).endsWith("xdf")
                ? new XdfJournal(file, info, scenario, simulated)
                : new EdfJournal(
                    file,
                    info,
                    path.toString().toLowerCase(Locale.ROOT).endsWith("bdf"),
                    scenario,
                    simulated,
                    own));
  }

  private static Path checked(Path path) {
    check(path);
    return path;
  }

  /**
   * Creates a BrainVision recording with this data file, whose name ends in {@code .eeg}. It keeps
   * each value as a float.
   */
  public static Recorder brainVision(
      Path path, StreamInfo info, boolean simulated, boolean mayWait, Consumer<String> warnings) {
    return new Recorder(
        path,
        info,
        mayWait,
        warnings,
        (file, own) -> new BrainVisionJournal(file, path, info, simulated));
  }

  private Recorder(
      Path path, StreamInfo info, boolean mayWait, Consumer<String> warnings, Format format) {
    this.path = path;
    this.mayWait = mayWait;
    this.warnings = message -> warnings.accept(path + ": " + message);
    channels = info.channels().size();
    try {
      file = FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
      try {
        journal = format.begin(file, this.warnings);
      } catch (MiboxException | IOException e) {
        file.close();
        Files.delete(path);
        throw e;
      }
    } catch (IOException e) {
      throw UserFiles.failure(path, "write", e);
    }
  }

  /** Returns false if there is no room. */
  private boolean enqueue(int weight, Write write) {
    if (mayWait) {
      room.acquireUninterruptibly(weight);
    } else if (!room.tryAcquire(weight)) {
      return false;
    }
    writer.execute(
        () -> {
          try {
            if (failure == null) {
              write.run();
              syncIfDue();
            }
          } catch (IOException e) {
            failure = e;
            warnings.accept("cannot write (" + e.getMessage() + "); the recording ends here");
          } finally {
            room.release(weight);
          }
        });
    return true;
  }

  private void syncIfDue() throws IOException {
    if (System.nanoTime() - synced > SYNC_NANOS) {
      file.force(false);
      synced = System.nanoTime();
    }
  }

  @Override
  public void samples(double[] values, int count) {
    samples(values, count, null);
  }

  /** The same, with each sample's stamp if the source gave any. XDF keeps them. */
  public void samples(double[] values, int count, double @Nullable [] stamps) {
    double[] times = stamps == null ? null : Arrays.copyOf(stamps, count);
    double[] copy = Arrays.copyOf(values, count * channels);
    long lost = kept > 0 ? pendingGap : -1;
    long start = clock;
    boolean first = kept == 0;
    Write write =
        () -> {
          if (first) {
            shifts.put(Long.MIN_VALUE, -start);
          } else if (lost >= 0) {
            shifts.put(start, shifts.lastEntry().getValue() + journal.gap(lost) - lost);
            shifts
                .subMap(Long.MIN_VALUE, false, start, false)
                .keySet()
                .removeIf(earlier -> shifts.size() > 1000);
          }
          if (times == null) {
            journal.samples(copy, count);
          } else {
            journal.samples(copy, times);
          }
        };
    if (enqueue(Math.min(copy.length, MOST_QUEUED_VALUES), write)) {
      pendingGap = -1;
      kept += count;
      clock += count;
      // An event waits for its sample, as a gap before that would shift it.
      while (!ahead.isEmpty() && ahead.element().sample() < clock) {
        write(ahead.remove());
      }
    } else {
      dropped += count;
      gap(count);
    }
  }

  @Override
  public void event(long sample, String label) {
    ahead.add(new Mark(sample, label));
  }

  private void write(Mark mark) {
    enqueue(
        0,
        () ->
            journal.event(
                mark.sample + requireNonNull(shifts.floorEntry(mark.sample)).getValue(),
                mark.label));
  }

  @Override
  public void gap(long lost) {
    pendingGap = Math.max(0, pendingGap) + lost;
    clock += lost;
  }

  /** The number of samples handed to the disk. */
  public long kept() {
    return kept;
  }

  /** Whether a write has failed. */
  public boolean hasFailed() {
    return failure != null;
  }

  /** Writes all that is queued. It is an error if any write failed. */
  @Override
  public void close() {
    while (!ahead.isEmpty()) {
      write(ahead.remove());
    }
    enqueue(0, journal::finish);
    writer.shutdown();
    try (file) {
      writer.awaitTermination(1, TimeUnit.DAYS);
      file.force(true);
      if (kept == 0) {
        Files.delete(path);
      }
    } catch (IOException e) {
      failure = e;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (dropped > 0) {
      warnings.accept(
          "the disk was too slow for " + Text.count(dropped, "sample") + ", which are gaps");
    }
    IOException failed = failure;
    if (failed != null) {
      throw UserFiles.failure(path, "write all of it", failed);
    }
  }
}
