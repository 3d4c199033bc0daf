package org.mibox.app.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.mibox.core.MiboxException;
import org.mibox.graph.Monitor;
import org.mibox.graph.internal.Parallel;

/** The outcomes of a study's jobs, in its order. */
public record Results(Study study, List<Row> rows) {
  /** A job and what it gave; {@code reused} if an earlier run had saved that. */
  public record Row(Job job, Outcome outcome, boolean reused) {}

  /**
   * Runs the jobs that the folder has no result for. One that fails stops no other, and is tried
   * again next time.
   */
  public static Results compute(Study study, Path folder, int threads, Monitor monitor) {
    JobStore store = new JobStore(folder.resolve("jobs"));
    List<Job> jobs = study.jobs();
    int threadsEach = Math.max(1, threads / jobs.size());
    List<Row> rows = new ArrayList<>();
    monitor.progress("jobs", 0, jobs.size());
    Parallel.run(
        jobs.size(),
        threads,
        i -> run(jobs.get(i), store, threadsEach),
        row -> {
          rows.add(row);
          row.outcome.warnings().forEach(monitor::warn);
          monitor.progress("jobs", rows.size(), jobs.size());
        });
    return new Results(study, rows);
  }

  private static Row run(Job job, JobStore store, int threads) {
    Path place;
    Outcome outcome;
    try {
      place = store.place(job);
      Optional<Outcome> saved = store.load(place);
      if (saved.isPresent()) {
        return new Row(job, saved.get(), true);
      }
      outcome = job.run(threads);
    } catch (MiboxException e) {
      return new Row(job, Outcome.failure(String.valueOf(e.getMessage())), false);
    } catch (RuntimeException | OutOfMemoryError e) {
      return new Row(
          job,
          Outcome.failure(
              job.subject() + ": " + e + "; run this job with \"mibox evaluate\" to learn more"),
          false);
    }
    store.save(place, outcome);
    return new Row(job, outcome, false);
  }

  /**
   * For each protocol, scenario and subject, the mean accuracy over seeds; NaN if any of them
   * failed.
   */
  public Map<String, Map<String, Map<String, Double>>> accuracies() {
    return rows.stream()
        .collect(
            Collectors.groupingBy(
                row -> row.job.protocol(),
                LinkedHashMap::new,
                Collectors.groupingBy(
                    row -> row.job.variant().name(),
                    LinkedHashMap::new,
                    Collectors.groupingBy(
                        row -> row.job.subject(),
                        LinkedHashMap::new,
                        Collectors.averagingDouble(
                            row -> row.outcome.scores().getOrDefault("accuracy", Double.NaN))))));
  }

  /** The paired tests of the whole study. */
  public List<PairedTest> tests() {
    return PairedTest.all(accuracies(), study.baseline());
  }

  /** Whether any recording was simulated. */
  public boolean simulated() {
    return rows.stream().anyMatch(row -> row.outcome.simulated());
  }
}
