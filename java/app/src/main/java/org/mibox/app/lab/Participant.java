package org.mibox.app.lab;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mibox.core.MiboxException;

/** One person's part of a study. A day is a BIDS session, counted from 1. */
public final class Participant {
  private static final Pattern SESSION = Pattern.compile("ses-(\\d{1,6})");
  private static final Pattern RUN =
      Pattern.compile("sub-\\w+?_ses-\\d+_task-([A-Za-z0-9]+)_run-(\\d{1,6})_(.+)");

  /** A sitting that goes on past midnight is still one day. */
  private static final Duration SAME_SITTING = Duration.ofHours(4);

  private final StudyFolder study;
  private final String code;

  Participant(StudyFolder study, String code) {
    this.study = study;
    this.code = code;
  }

  public String code() {
    return code;
  }

  Path raw(String name) {
    return study.resolve("sub-" + code + "/" + name);
  }

  Path derived(String name) {
    return study.resolve("derivatives/mibox/sub-" + code + "/" + name);
  }

  static String session(int day) {
    return String.format(Locale.ROOT, "ses-%02d", day);
  }

  private IntStream days() {
    return Disk.names(raw("")).stream()
        .map(SESSION::matcher)
        .filter(Matcher::matches)
        .mapToInt(name -> Integer.parseInt(name.group(1)))
        .distinct()
        .sorted();
  }

  /** The last day with a recording, or 0. */
  public int lastDay() {
    return days().max().orElse(0);
  }

  /** The day that a run now would belong to, given their runs so far. */
  public int today(List<PastRun> runs, ZonedDateTime now) {
    boolean goesOn =
        runs.stream()
            .filter(run -> run.files().day() == lastDay())
            .map(PastRun::began)
            .anyMatch(
                began ->
                    LocalDate.ofInstant(began, now.getZone()).equals(now.toLocalDate())
                        || Duration.between(began, now.toInstant()).abs().compareTo(SAME_SITTING)
                            < 0);
    return lastDay() + (goesOn ? 0 : 1);
  }

  private static Stream<Matcher> runsIn(Path folder) {
    return Disk.names(folder).stream().map(RUN::matcher).filter(Matcher::matches);
  }

  /** In order. One whose score cannot be read is left out, with a warning. */
  public List<PastRun> runs(Consumer<String> warnings) {
    List<PastRun> runs = new ArrayList<>();
    days()
        .forEach(
            day ->
                runsIn(derived(session(day)))
                    .filter(name -> name.group(3).equals(RunFiles.SCORE))
                    .map(
                        name ->
                            new RunFiles(this, day, name.group(1), Integer.parseInt(name.group(2))))
                    .sorted(Comparator.comparingInt(RunFiles::run))
                    .forEach(
                        files -> {
                          try {
                            runs.add(PastRun.read(files));
                          } catch (MiboxException e) {
                            warnings.accept(String.valueOf(e.getMessage()));
                          }
                        }));
    return runs;
  }

  /** Runs are counted through a day, whatever their task, so that their names show their order. */
  public RunFiles nextRun(int day, String task) {
    int last =
        Stream.of(raw(session(day) + "/eeg"), derived(session(day)))
            .flatMap(Participant::runsIn)
            .mapToInt(name -> Integer.parseInt(name.group(2)))
            .max()
            .orElse(0);
    return new RunFiles(this, day, task, last + 1);
  }

  /** The operator's, as plain text. */
  public String notes() {
    return Disk.text(derived("notes.txt"));
  }

  public void keepNotes(String text) {
    Disk.write(derived("notes.txt"), text);
  }

  /** What the page was last set to for them. */
  public Map<?, ?> settings() {
    return Disk.json(derived("settings.json"));
  }

  public void keepSettings(Map<?, ?> settings) {
    Disk.writeJson(derived("settings.json"), settings);
  }
}
