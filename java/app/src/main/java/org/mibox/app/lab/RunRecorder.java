package org.mibox.app.lab;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mibox.app.live.Saver;
import org.mibox.core.live.StreamInfo;
import org.mibox.graph.internal.access.Feed;
import org.mibox.internal.Text;
import org.mibox.internal.text.Json;
import org.mibox.io.internal.access.Recorder;
import org.mibox.io.internal.access.RecordingFiles;

/**
 * Writes one run as it goes: the signal, its events, its sidecars and its score. After a crash they
 * hold all but the last moment. One thread feeds it, and never waits for the disk.
 */
public final class RunRecorder implements AutoCloseable {
  private record Mark(long sample, long length, String label) {}

  private final RunFiles files;
  private final StreamInfo info;
  private final Instant began = Instant.now().truncatedTo(ChronoUnit.MILLIS);
  private final Recorder recorder;
  private final Saver eventSaver;
  private final Saver scoreSaver;
  private final List<Mark> marks = new ArrayList<>();

  /** {@code task} holds the sidecar's keys that describe what the person did. */
  public RunRecorder(
      RunFiles files,
      StreamInfo info,
      Feed feed,
      Map<String, @Nullable Object> task,
      Consumer<String> warnings) {
    this.files = files;
    this.info = info;
    Disk.makeFolder(files.score().resolveSibling(""));
    describe(task);
    recorder =
        Recorder.brainVision(
            files.raw("eeg.eeg"), info, feed.isSimulated(), !feed.isLive(), warnings);
    eventSaver = new Saver(warnings);
    scoreSaver = new Saver(warnings);
  }

  private void describe(Map<String, @Nullable Object> task) {
    Map<String, @Nullable Object> sidecar = Json.object("TaskName", files.task());
    sidecar.putAll(task);
    // No source tells its reference, its filters or the mains.
    sidecar.putAll(
        Json.object(
            "SamplingFrequency",
            info.rate(),
            "EEGChannelCount",
            info.channels().stream().filter(name -> type(name).equals("EEG")).count(),
            "EEGReference",
            "n/a",
            "PowerLineFrequency",
            "n/a",
            "SoftwareFilters",
            "n/a"));
    Disk.writeJson(files.raw("eeg.json"), sidecar);
    Disk.write(
        files.raw("channels.tsv"),
        Disk.row("name", "type", "units")
            + info.channels().stream()
                .map(name -> Disk.row(name, type(name), "µV"))
                .collect(Collectors.joining()));
    writeEvents();
  }

  private static String type(String channel) {
    return switch (RecordingFiles.typeOf(channel)) {
      case EEG -> "EEG";
      case EOG -> "EOG";
      case TRIGGER -> "TRIG";
      case OTHER -> "MISC";
    };
  }

  public void samples(double[] values, int count) {
    recorder.samples(values, count);
  }

  /** The file's clock stands still through it. */
  public void gap() {
    recorder.gap(0);
  }

  /** Takes the file's own samples. */
  public void event(long sample, long length, String label) {
    recorder.event(sample, label);
    synchronized (marks) {
      marks.add(new Mark(sample, length, label));
    }
    eventSaver.offer(this::writeEvents);
  }

  private void writeEvents() {
    List<Mark> sorted;
    synchronized (marks) {
      sorted = new ArrayList<>(marks);
    }
    sorted.sort(Comparator.comparingLong(Mark::sample));
    Disk.write(
        files.raw("events.tsv"),
        Disk.row("onset", "duration", "trial_type", "sample")
            + sorted.stream()
                .map(
                    mark ->
                        Disk.row(
                            Text.number(mark.sample / info.rate()),
                            Text.number(mark.length / info.rate()),
                            mark.label,
                            mark.sample))
                .collect(Collectors.joining()));
  }

  /** Replaces the score so far. */
  public void score(Supplier<Map<String, @Nullable Object>> facts) {
    scoreSaver.offer(
        () -> {
          Map<String, @Nullable Object> all =
              Json.object(
                  "version",
                  PastRun.VERSION,
                  "began",
                  began.toString(),
                  "rate",
                  info.rate(),
                  "channels",
                  info.channels());
          all.putAll(facts.get());
          Disk.writeJson(files.score(), all);
          String session = Participant.session(files.day());
          Disk.addRow(
              files
                  .who()
                  .raw(session + "/sub-" + files.who().code() + "_" + session + "_scans.tsv"),
              List.of("filename", "acq_time"),
              List.of(
                  "eeg/" + files.recording().getFileName(),
                  began.truncatedTo(ChronoUnit.SECONDS).toString()));
        });
  }

  public boolean hasFailed() {
    return recorder.hasFailed();
  }

  /** Waits for the disk. A run with no signal at all leaves no file. */
  @Override
  public void close() {
    try (eventSaver;
        scoreSaver) {
      recorder.close();
    } finally {
      if (recorder.kept() == 0) {
        Stream.concat(
                Stream.of("eeg.vhdr", "eeg.vmrk", "eeg.json", "channels.tsv", "events.tsv")
                    .map(files::raw),
                Stream.of(files.startModel(), files.decisions()))
            .forEach(file -> file.toFile().delete());
      }
    }
  }
}
