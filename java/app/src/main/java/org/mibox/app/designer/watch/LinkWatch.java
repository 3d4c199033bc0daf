package org.mibox.app.designer.watch;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.mibox.core.MiboxException;
import org.mibox.core.live.StreamInfo;
import org.mibox.graph.internal.access.LiveDecoder;
import org.mibox.graph.internal.access.LiveLink;
import org.mibox.graph.internal.access.ScenarioDraft;
import org.mibox.internal.text.Json;

/**
 * Watches one link at a time on one connection. The decoding thread only copies samples into a
 * backlog, and only while the page keeps asking; all else happens on a thread of the watch's own.
 */
public final class LinkWatch implements AutoCloseable {
  /**
   * What the page asks for.
   *
   * @param path of the box that the link leaves
   * @param level which fit of an inner box
   * @param view as in the last answer, whose first {@code known} points the page has
   */
  public record Query(
      ScenarioDraft draft, List<String> path, int band, int level, long view, long known) {}

  /** What a view depends on. */
  private record Key(
      List<ScenarioDraft.Part> boxes, List<String> path, int band, Optional<LiveDecoder> decoder) {}

  private static final long IDLE_SECONDS = 3;
  private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final long NOTICE_NANOS = TimeUnit.SECONDS.toNanos(5);

  private final ScheduledThreadPoolExecutor worker =
      new ScheduledThreadPoolExecutor(
          1,
          work -> {
            Thread thread = new Thread(work, "mibox watch");
            thread.setDaemon(true);
            return thread;
          });
  private volatile @Nullable StreamInfo stream;
  private volatile Optional<LiveDecoder> decoder = Optional.empty();
  private volatile @Nullable Backlog backlog;

  // Only the worker touches these.
  private Future<?> expiry = CompletableFuture.completedFuture(true);
  private @Nullable Key key;
  private @Nullable View view;
  private Notice refusal = Notice.NONE;
  private Notice interruption = Notice.NONE;

  /** Words that hold for a time. */
  private record Notice(String text, long since) {
    static final Notice NONE = new Notice("", 0);

    static Notice now(String text) {
      return new Notice(text, System.nanoTime());
    }

    String within(long nanos) {
      return System.nanoTime() - since < nanos ? text : "";
    }
  }

  /** It has no thread until someone watches. */
  public LinkWatch() {
    worker.setKeepAliveTime(IDLE_SECONDS, TimeUnit.SECONDS);
    worker.allowCoreThreadTimeOut(true);
    worker.setRemoveOnCancelPolicy(true);
  }

  /** Comes once, before any sample. */
  public void start(StreamInfo info) {
    stream = info;
  }

  /** Takes the next {@code values[count][channels]}. It neither waits nor allocates. */
  public void samples(double[] values, int count) {
    Backlog open = backlog;
    if (open != null) {
      open.add(values, count);
    }
  }

  /** The signal broke off. */
  public void gap() {
    Backlog open = backlog;
    if (open != null) {
      open.gap();
    }
  }

  /** Names the decoder that is at work on the stream from now on, or that none is. */
  public void follow(Optional<LiveDecoder> running) {
    decoder = running;
  }

  /**
   * What flows through a link, or a {@code message} that says why there is nothing to show. This
   * waits for the work, so the caller must hold no lock that the decoding thread needs.
   */
  public Map<String, @Nullable Object> answer(Query query) {
    try {
      return CompletableFuture.supplyAsync(() -> work(query), worker).join();
    } catch (RejectedExecutionException e) {
      return Json.object("message", "the stream has ended");
    }
  }

  private Map<String, @Nullable Object> work(Query query) {
    StreamInfo info = stream;
    if (info == null) {
      return Json.object("message", "waiting for the source");
    }
    expiry.cancel(false);
    try {
      Key wanted = new Key(query.draft().boxes(), query.path(), query.band(), decoder);
      if (!wanted.equals(key)) {
        closeView();
        key = wanted;
        refusal = Notice.NONE;
      }
      if (refusal.within(RETRY_NANOS).isEmpty()) {
        Map<String, @Nullable Object> answer = current(query, info, wanted).answer(query);
        answer.put("interruption", interruption.within(NOTICE_NANOS));
        return answer;
      }
    } catch (MiboxException e) {
      closeView();
      refusal = Notice.now(LiveLink.explain(e));
    } finally {
      expireLater();
    }
    return Json.object("message", refusal.text());
  }

  /** A view that has caught up with the stream. */
  private View current(Query query, StreamInfo info, Key wanted) {
    Backlog open = backlog;
    if (open == null) {
      open = new Backlog(info);
      backlog = open;
    }
    View now = view;
    if (now != null && now.catchUp() && !now.isBroken()) {
      return now;
    } else if (now != null) {
      interruption =
          Notice.now(
              now.isBroken()
                  ? "The signal broke off, so the view began again."
                  : "The view fell behind, and skipped some signal. The decoder skipped none.");
      closeView();
    }
    LiveLink link = new LiveLink(query.draft(), query.path(), info, wanted.decoder());
    now = new View(link, query.band(), info, open);
    view = now;
    now.catchUp();
    return now;
  }

  private void expireLater() {
    try {
      expiry = worker.schedule(this::rest, IDLE_SECONDS, TimeUnit.SECONDS);
    } catch (RejectedExecutionException closed) {
      rest();
    }
  }

  private void rest() {
    backlog = null;
    key = null;
    closeView();
  }

  private void closeView() {
    View old = view;
    view = null;
    if (old != null) {
      old.close();
    }
  }

  /** It does not wait. */
  @Override
  public synchronized void close() {
    if (!worker.isShutdown()) {
      worker.execute(this::rest);
      worker.shutdown();
    }
  }
}
