package org.mibox.app.study;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.mibox.graph.Monitor;

/** The outcomes of a study's jobs, in its order. */
public record Results(Study study, List<Row> rows) {
  /** A job and what it gave; {@code reused} if an earlier run had saved that. */
  public record Row(Job job, Outcome outcome, boolean reused) {}

  /**
   * Runs the jobs that the folder has no result for. One that fails stops no other, and is tried
   * again next time.
   */
  public static Results compute(
      Study study, Path folder, int threads, Optional<Cluster> cluster, Monitor monitor) {
    return new Results(study, new Runner(study.jobs(), folder, monitor).run(threads, cluster));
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
