package org.mibox.app.designer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mibox.app.report.Report;
import org.mibox.app.report.SavedReport;
import org.mibox.core.MiboxException;
import org.mibox.internal.UserFiles;
import org.mibox.internal.text.Json;

/** Every report, each in a file of its own; or in memory, if the folder takes none. */
final class Reports {
  /**
   * Where a report went.
   *
   * @param failure why it is in memory only, or empty
   */
  record Kept(String file, String failure) {}

  private record Version(String file, long time) {}

  private record Unwritten(String html, long time, String failure) {}

  private final Folder folder;
  private final Map<String, Unwritten> unwritten = new HashMap<>();

  /** Each page is read once. Empty for one that is no report. */
  private final Map<Version, Optional<Object>> summaries = new HashMap<>();

  Reports(Folder folder) {
    this.folder = folder;
  }

  /** Under that name, or by the time if it is empty; with a number, if the name is taken. */
  synchronized Kept keep(Report report, String wanted) {
    String stem =
        wanted.isEmpty()
            ? "reports/"
                + LocalDateTime.now(ZoneId.systemDefault())
                    .format(DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT))
            : wanted.replaceFirst("(?i)\\.html$", "");
    String name = stem + ".html";
    for (int n = 2; isTaken(name); n++) {
      name = stem + "-" + n + ".html";
    }
    try {
      report.write(folder.prepare(name));
      return new Kept(name, "");
    } catch (MiboxException e) {
      String failure = String.valueOf(e.getMessage());
      unwritten.put(name, new Unwritten(report.html(), System.currentTimeMillis(), failure));
      return new Kept(name, failure);
    }
  }

  private boolean isTaken(String name) {
    try {
      return unwritten.containsKey(name)
          || Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS);
    } catch (MiboxException outside) {
      return false;
    }
  }

  /** A summary of each, the newest first. */
  synchronized Object list() {
    List<Version> all = new ArrayList<>();
    unwritten.forEach((name, report) -> all.add(new Version(name, report.time())));
    for (String name : folder.pages()) {
      all.add(new Version(name, folder.resolve(name).toFile().lastModified()));
    }
    return all.stream()
        .sorted(Comparator.comparingLong(Version::time).thenComparing(Version::file).reversed())
        .flatMap(version -> summaries.computeIfAbsent(version, this::summary).stream())
        .toList();
  }

  private Optional<Object> summary(Version version) {
    try {
      Map<?, ?> data = SavedReport.data(html(version.file()), version.file());
      Map<String, @Nullable Object> summary =
          Json.object("file", version.file(), "time", version.time());
      summary.put("title", data.get(data.containsKey("scenario") ? "scenario" : "name"));
      summary.put("accuracy", data.get("accuracy"));
      return Optional.of(summary);
    } catch (MiboxException noReport) {
      return Optional.empty();
    }
  }

  /** As a job that has ended tells of it. */
  synchronized Object open(String name) {
    String failure = Optional.ofNullable(unwritten.get(name)).map(Unwritten::failure).orElse("");
    return Json.object(
        "report", SavedReport.data(html(name), name), "file", name, "unwritten", failure);
  }

  synchronized String html(String name) {
    return Optional.ofNullable(unwritten.get(name))
        .map(Unwritten::html)
        .orElseGet(() -> SavedReport.html(folder.resolve(name)));
  }

  /** It replaces nothing but another report. */
  void copy(String name, String target) {
    Path file = folder.resolve(target);
    Report.checkTarget(file);
    byte[] bytes = html(name).getBytes(UTF_8);
    UserFiles.replace(file, out -> out.write(bytes));
  }
}
