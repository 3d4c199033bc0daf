package org.mibox.app.study;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.mibox.core.MiboxException;
import org.mibox.graph.Monitor;
import org.mibox.graph.internal.access.SharedWork;
import org.mibox.internal.Parallel;

/** Runs the jobs that have no saved outcome, here or on a cluster, and saves each as it ends. */
final class Runner {
  private final List<Job> jobs;
  private final Path folder;
  private final Monitor monitor;
  private final JobNames names = new JobNames();
  private final JobStore store;
  private final PoolStore pools;
  private final Map<Integer, Results.Row> rows = new TreeMap<>();
  private final Map<Integer, String> pending = new TreeMap<>();

  Runner(List<Job> jobs, Path folder, Monitor monitor) {
    this.jobs = jobs;
    this.folder = folder;
    this.monitor = monitor;
    store = new JobStore(folder.resolve("jobs"));
    pools = new PoolStore(folder, names);
  }

  List<Results.Row> run(int threads, Optional<Cluster> cluster) {
    findSaved();
    preparePools();
    List<Integer> left = List.copyOf(pending.keySet());
    if (cluster.isPresent() && !left.isEmpty()) {
      cluster
          .get()
          .run(pending, folder, (index, outcome) -> ended(index, saved(index, outcome), false));
    } else if (!left.isEmpty()) {
      runHere(left, threads);
    }
    return List.copyOf(rows.values());
  }

  private void runHere(List<Integer> left, int threads) {
    int threadsEach = Math.max(1, threads / left.size());
    SharedWork shared = new SharedWork();
    List<Integer> order = inTurns(left, threads);
    Deque<Integer> unheard = new ArrayDeque<>(left);
    Parallel.run(
        order.size(),
        threads,
        i -> {
          Job job = jobs.get(order.get(i));
          Outcome outcome =
              Outcome.attempt(job.subject(), () -> job.run(threadsEach, pools, shared));
          return Map.entry(order.get(i), saved(order.get(i), outcome));
        },
        done -> {
          rows.put(done.getKey(), new Results.Row(jobs.get(done.getKey()), done.getValue(), false));
          // In the study's order, so that the number of threads changes no output.
          while (!unheard.isEmpty() && rows.containsKey(unheard.peek())) {
            requireNonNull(rows.get(unheard.remove())).outcome().warnings().forEach(monitor::warn);
          }
          monitor.progress("jobs", rows.size(), jobs.size());
        });
  }

  /** A subject for each thread takes turns, as one's jobs would wait for each other's windows. */
  private List<Integer> inTurns(List<Integer> indices, int threads) {
    Map<List<String>, Deque<Integer>> bySubject = new LinkedHashMap<>();
    for (int index : indices) {
      Job job = jobs.get(index);
      bySubject
          .computeIfAbsent(List.of(job.protocol(), job.subject()), key -> new ArrayDeque<>())
          .add(index);
    }
    Deque<Deque<Integer>> waiting = new ArrayDeque<>(bySubject.values());
    Deque<Deque<Integer>> taking = new ArrayDeque<>();
    List<Integer> order = new ArrayList<>();
    while (order.size() < indices.size()) {
      Deque<Integer> next =
          taking.size() < threads && !waiting.isEmpty() ? waiting.remove() : taking.remove();
      order.add(next.remove());
      if (!next.isEmpty()) {
        taking.add(next);
      }
    }
    return order;
  }

  private void findSaved() {
    for (int i = 0; i < jobs.size(); i++) {
      monitor.progress("reading", i, jobs.size());
      try {
        String name = names.of(jobs.get(i));
        Optional<Outcome> earlier = store.load(name);
        if (earlier.isPresent()) {
          ended(i, earlier.get(), true);
        } else {
          pending.put(i, name);
        }
      } catch (MiboxException e) {
        ended(i, Outcome.failure(String.valueOf(e.getMessage())), false);
      }
    }
  }

  /** Before any job, so that each is made once, and here rather than on a cluster's nodes. */
  private void preparePools() {
    for (int index : List.copyOf(pending.keySet())) {
      Optional<String> fault =
          jobs.get(index).pool().flatMap(cohort -> pools.prepare(cohort, monitor));
      if (fault.isPresent()) {
        pending.remove(index);
        ended(index, Outcome.failure(fault.get()), false);
      }
    }
  }

  private Outcome saved(int index, Outcome outcome) {
    if (!outcome.failed()) {
      store.save(requireNonNull(pending.get(index)), outcome);
    }
    return outcome;
  }

  private void ended(int index, Outcome outcome, boolean reused) {
    rows.put(index, new Results.Row(jobs.get(index), outcome, reused));
    outcome.warnings().forEach(monitor::warn);
    monitor.progress("jobs", rows.size(), jobs.size());
  }
}
