package org.mibox.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Runs independent jobs so that results and errors are the same for any number of threads. */
public final class Parallel {
  private static final ThreadLocal<Integer> LENT = ThreadLocal.withInitial(() -> 1);

  private Parallel() {}

  /** Does work that nothing runs beside, whose inner steps may therefore use so many threads. */
  public static <T> T lending(int threads, Supplier<T> work) {
    int before = LENT.get();
    LENT.set(threads);
    try {
      return work.get();
    } finally {
      LENT.set(before);
    }
  }

  /** The threads that the caller may use: its own alone, unless it is within {@link #lending}. */
  public static int lent() {
    return LENT.get();
  }

  /**
   * Runs the jobs, and hands each result over in order on the calling thread. The first error in
   * that order is thrown.
   */
  public static <T> void run(int jobs, int threads, IntFunction<T> job, Consumer<T> done) {
    if (threads == 1 || jobs <= 1) {
      for (int i = 0; i < jobs; i++) {
        done.accept(job.apply(i));
      }
      return;
    }
    ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, jobs));
    Deque<Future<T>> pending = new ArrayDeque<>();
    try {
      IntStream.range(0, jobs).forEach(i -> pending.add(pool.submit(() -> job.apply(i))));
      while (!pending.isEmpty()) {
        done.accept(await(pending.remove()));
      }
    } finally {
      pending.forEach(future -> future.cancel(false));
      pool.shutdown();
      awaitRunningJobs(pool);
    }
  }

  private static <T> T await(Future<T> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  /** They may be reading recordings that the caller is about to close. */
  private static void awaitRunningJobs(ExecutorService pool) {
    try {
      pool.awaitTermination(1, TimeUnit.DAYS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
