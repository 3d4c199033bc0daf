package org.mibox.app.designer;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.mibox.core.MiboxException;

/** What the page can ask for. There is one job at a time. */
final class Routes implements AutoCloseable {
  private final Folder folder;
  private final Drafts drafts;
  private final AtomicReference<@Nullable Job> job = new AtomicReference<>();
  private final LiveRoutes live;

  Routes(Folder folder) {
    this.folder = folder;
    drafts = new Drafts(folder);
    live = new LiveRoutes(folder);
  }

  Object answer(String route, Request request) {
    return switch (route) {
      case "catalog" -> Drafts.catalog();
      case "files" -> folder.list();
      case "open" -> drafts.open(request);
      case "check" -> Drafts.check(request);
      case "save" -> drafts.save(request);
      case "job" -> job().state();
      case "save-report" -> job().saveReport(request.text("file"));
      case "evaluate" -> {
        Optional.ofNullable(job.getAndSet(new Job(folder, request))).ifPresent(Job::cancel);
        yield Map.of();
      }
      case "cancel" -> {
        job().cancel();
        yield Map.of();
      }
      default -> live.answer(route, request);
    };
  }

  private Job job() {
    return Optional.ofNullable(job.get())
        .orElseThrow(() -> new MiboxException("nothing has been evaluated"));
  }

  @Override
  public void close() {
    Optional.ofNullable(job.get()).ifPresent(Job::cancel);
    live.close();
  }
}
