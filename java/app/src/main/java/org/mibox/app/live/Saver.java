package org.mibox.app.live;

import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mibox.core.MiboxException;

/**
 * Writes a file that keeps changing, on a thread of its own, so that no decision waits for a disk.
 */
public final class Saver implements AutoCloseable {

  private final Consumer<String> warnings;
  private final AtomicReference<@Nullable Runnable> waiting = new AtomicReference<>();
  private final ExecutorService thread = Executors.newSingleThreadExecutor();
  private Optional<Runnable> latest = Optional.empty();
  private volatile @Nullable MiboxException failure;

  /** A write that fails is a warning while later ones may yet succeed. */
  public Saver(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** Takes what writes the file, in place of any that is still waiting. */
  public void offer(Runnable writing) {
    if (waiting.getAndSet(writing) == null) {
      thread.execute(this::write);
    }
  }

  private void write() {
    try {
      latest = Optional.ofNullable(waiting.getAndSet(null)).or(() -> latest);
      latest.ifPresent(Runnable::run);
      failure = null;
    } catch (MiboxException e) {
      failure = e;
      warnings.accept(e.getMessage() + "; trying again after the next trial");
    }
  }

  /** Waits for the last write, and fails if that did. */
  @Override
  public void close() {
    // Ctrl-C may have taken the last write's partial file away.
    thread.execute(
        () -> {
          if (failure != null) {
            write();
          }
        });
    thread.shutdown();
    try {
      thread.awaitTermination(1, TimeUnit.HOURS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    MiboxException last = failure;
    if (last != null) {
      throw last;
    }
  }
}
