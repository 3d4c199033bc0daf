package org.mibox.app.designer;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.mibox.core.MiboxException;
import org.mibox.internal.text.Json;

/** What the page can ask for. There is one job at a time. */
final class Routes implements AutoCloseable {
  private final Folder folder;
  private final Drafts drafts;
  private final KeptDrafts kept;
  private final ShapeCheck shapes;
  private final AtomicReference<@Nullable Job> job = new AtomicReference<>();
  private final LiveRoutes live;

  Routes(Folder folder) {
    this.folder = folder;
    drafts = new Drafts(folder);
    kept = new KeptDrafts(folder);
    shapes = new ShapeCheck(folder);
    live = new LiveRoutes(folder);
  }

  Object answer(String route, Request request) {
    return switch (route) {
      case "catalog" -> drafts.catalog();
      case "files" -> folder.list();
      case "open" -> drafts.open(request);
      case "check" -> Drafts.check(request);
      case "check-shapes" -> shapes.answer(request);
      case "save" -> drafts.save(request);
      case "keep-draft" -> kept.keep(request);
      case "kept-drafts" -> kept.list();
      default -> answerOfJobs(route, request);
    };
  }

  private Object answerOfJobs(String route, Request request) {
    return switch (route) {
      case "evaluate" -> {
        Job started = new Job(folder, request);
        Optional.ofNullable(job.getAndSet(started)).ifPresent(Job::cancel);
        yield Json.object("job", started.id());
      }
      case "job" -> job(request).state();
      case "cancel" -> {
        job(request).cancel();
        yield Map.of();
      }
      case "reports" -> folder.reports().list();
      case "open-report" -> folder.reports().open(request.text("report"));
      case "report-html" -> Json.object("text", folder.reports().html(request.text("report")));
      case "save-report" -> {
        String report = request.text("report");
        folder
            .reports()
            .copy(report.isEmpty() ? job(request).report() : report, request.text("file"));
        yield Map.of();
      }
      default -> live.answer(route, request);
    };
  }

  /** The latest, which must be the request's {@code job} if it names one. */
  private Job job(Request request) {
    String id = request.text("job");
    return Optional.ofNullable(job.get())
        .filter(latest -> id.isEmpty() || latest.id().equals(id))
        .orElseThrow(
            () ->
                new MiboxException(
                    id.isEmpty()
                        ? "nothing has been evaluated"
                        : "Another evaluation has begun, or the designer was started again."));
  }

  @Override
  public void close() {
    Optional.ofNullable(job.get()).ifPresent(Job::cancel);
    live.close();
  }
}
