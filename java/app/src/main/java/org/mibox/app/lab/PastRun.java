package org.mibox.app.lab;

import java.nio.file.Files;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mibox.core.MiboxException;

/** A run as its score file tells it. */
public record PastRun(RunFiles files, Instant began, Map<?, ?> facts) {
  /** Of the score file. */
  static final int VERSION = 1;

  /** Refuses a file that is damaged, or of a later release. */
  public static PastRun read(RunFiles files) {
    Map<?, ?> facts = Disk.json(files.score());
    if (!Integer.valueOf(VERSION).equals(facts.get("version"))) {
      throw new MiboxException(
          files.score()
              + ": this mibox reads scores of version "
              + VERSION
              + "; update mibox, or restore the file");
    }
    try {
      return new PastRun(files, Instant.parse(String.valueOf(facts.get("began"))), facts);
    } catch (DateTimeParseException e) {
      throw new MiboxException(files.score() + ": \"began\" is no time; restore the file", e);
    }
  }

  /** Empty if it is not there. */
  public String text(String key) {
    return Objects.toString(facts.get(key), "");
  }

  /** Empty if it is not there. */
  public List<String> texts(String key) {
    return facts.get(key) instanceof List<?> list
        ? list.stream().map(String::valueOf).toList()
        : List.of();
  }

  /** NaN if it is not there. */
  public double number(String key) {
    return facts.get(key) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  public boolean isSimulated() {
    return Boolean.TRUE.equals(facts.get("simulated"));
  }

  /** Whether any trial of it was finished, and its recording is still there. */
  public boolean hasTrials() {
    return !texts("trials").isEmpty() && Files.exists(files.recording());
  }

  /** What was found out about it afterwards; empty until then. */
  public Map<?, ?> review() {
    return Disk.json(files.review());
  }

  public boolean isReviewed() {
    return Files.exists(files.review());
  }

  public void keepReview(Map<String, @Nullable Object> review) {
    Disk.writeJson(files.review(), review);
  }
}
