package org.mibox.app.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.mibox.graph.Decision;
import org.mibox.graph.Evaluation;
import org.mibox.graph.Scores;
import org.mibox.internal.text.Json;

/** The scores on a file of which the fit saw nothing. */
public record HeldOutFile(String name, Scores scores) {
  /** In order; none if the folds part the files. */
  public static List<HeldOutFile> of(Setup setup, Evaluation evaluation) {
    if (!List.of("files", "test").contains(setup.method())) {
      return List.of();
    }
    return evaluation.folds().stream()
        .flatMap(fold -> fold.decisions().stream())
        .collect(
            Collectors.groupingBy(Decision::recording, LinkedHashMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(own -> new HeldOutFile(own.getKey(), Scores.of(own.getValue()).orElseThrow()))
        .toList();
  }

  Object json() {
    return Json.object("name", name, "trials", scores.trials(), "accuracy", scores.accuracy());
  }
}
