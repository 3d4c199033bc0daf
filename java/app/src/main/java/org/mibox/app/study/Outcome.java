package org.mibox.app.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mibox.app.sliding.SlidingScores;
import org.mibox.core.MiboxException;
import org.mibox.graph.CurvePoint;
import org.mibox.graph.Evaluation;
import org.mibox.graph.Scores;
import org.mibox.internal.text.Json;

/**
 * What a job gave.
 *
 * @param scores by the names in {@link #SCORES} or {@link SlidingScores#KEYS}; empty if it failed
 * @param tuned the candidate that tuning chose most often; empty without tuning
 * @param untrained why a size of a curve has no score, which is no failure
 * @param confound why the scores allow no verdict; empty if they do
 * @param curve the outcome at each size, which also has {@link #MINUTES} and {@link #GUESSING}
 */
public record Outcome(
    Map<String, Double> scores,
    String tuned,
    boolean simulated,
    List<String> warnings,
    String error,
    String untrained,
    String confound,
    List<Outcome> curve) {
  /** The scores' names. */
  public static final List<String> SCORES =
      List.of("trials", "accuracy", "low", "high", "kappa", "chance");

  /** Beside the scores: how many groups the trials form. */
  public static final String GROUPS = "groups";

  /** Beside the scores of a curve's size: how long its trials took to record. */
  public static final String MINUTES = "minutes";

  /** Beside them too: the accuracy of always naming the commonest class. */
  static final String GUESSING = "guessing";

  static Outcome of(Evaluation evaluation, boolean simulated, List<String> warnings) {
    String tuned =
        evaluation.chosen().getOrDefault("tuning", Map.of()).keySet().stream()
            .findFirst()
            .orElse("");
    return of(evaluation.scores(), tuned, simulated, warnings);
  }

  static Outcome of(Scores all, String tuned, boolean simulated, List<String> warnings) {
    List<Double> values =
        List.of(
            (double) all.trials(),
            all.accuracy(),
            all.low(),
            all.high(),
            all.kappa(),
            all.chance());
    Map<String, Double> scores = new LinkedHashMap<>();
    IntStream.range(0, values.size()).forEach(i -> scores.put(SCORES.get(i), values.get(i)));
    scores.put(GROUPS, (double) all.groups());
    return new Outcome(
        scores, tuned, simulated, warnings, "", "", all.confound().orElse(""), List.of());
  }

  static Outcome ofCurve(List<CurvePoint> points, boolean simulated, List<String> warnings) {
    List<Outcome> curve = points.stream().map(point -> of(point, simulated)).toList();
    return new Outcome(Map.of(), "", simulated, warnings, "", "", "", curve);
  }

  static Outcome ofReplay(SlidingScores scores, boolean simulated, List<String> warnings) {
    return new Outcome(
        scores.values(),
        "",
        simulated,
        warnings.stream().distinct().toList(),
        "",
        "",
        "",
        List.of());
  }

  private static boolean isScored(Map<String, Double> scores) {
    return scores.keySet().containsAll(SCORES) || scores.containsKey(SlidingScores.ATTEMPTS);
  }

  private static Outcome of(CurvePoint point, boolean simulated) {
    Optional<Outcome> scored = point.evaluation().map(own -> of(own, simulated, List.of()));
    Map<String, Double> scores = new LinkedHashMap<>(scored.map(Outcome::scores).orElse(Map.of()));
    point.seconds().ifPresent(seconds -> scores.put(MINUTES, seconds / 60));
    point.evaluation().ifPresent(own -> scores.put(GUESSING, own.scores().guessing()));
    String tuned = scored.map(Outcome::tuned).orElse("");
    return new Outcome(
        scores,
        tuned,
        simulated,
        List.of(),
        "",
        point.reason(),
        scored.map(Outcome::confound).orElse(""),
        List.of());
  }

  /** What the work gives, or else its fault. */
  static Outcome attempt(String subject, Supplier<Outcome> work) {
    try {
      return work.get();
    } catch (MiboxException e) {
      return failure(String.valueOf(e.getMessage()));
    } catch (RuntimeException | OutOfMemoryError e) {
      return failure(subject + ": " + e + "; run this job with \"mibox evaluate\" to learn more");
    }
  }

  static Outcome failure(String error) {
    return new Outcome(Map.of(), "", false, List.of(), error, "", "", List.of());
  }

  /** Whether the job failed. */
  public boolean failed() {
    return !error.isEmpty();
  }

  String toJson() {
    return Json.line(fields());
  }

  private Map<String, @Nullable Object> fields() {
    return Json.object(
        "scores",
        scores,
        "tuned",
        tuned,
        "simulated",
        simulated,
        "warnings",
        warnings,
        "error",
        error,
        "untrained",
        untrained,
        "confound",
        confound,
        "curve",
        curve.stream().map(Outcome::fields).toList());
  }

  /** Empty unless the text is a whole outcome. */
  static Optional<Outcome> fromJson(String text) {
    return from(Json.read(text, "an outcome", "run the job again"));
  }

  private static Optional<Outcome> from(@Nullable Object read) {
    if (read instanceof Map<?, ?> json
        && json.get("error") instanceof String error
        && !error.isEmpty()) {
      return Optional.of(failure(error));
    } else if (read instanceof Map<?, ?> json
        && json.get("scores") instanceof Map<?, ?> stored
        && json.get("warnings") instanceof List<?> warnings
        && json.get("tuned") instanceof String tuned
        && json.get("untrained") instanceof String untrained
        && json.get("curve") instanceof List<?> points) {
      Map<String, Double> scores = new LinkedHashMap<>();
      stored.forEach(
          (name, value) -> {
            if (value instanceof Number number) {
              scores.put(String.valueOf(name), number.doubleValue());
            }
          });
      List<Outcome> curve = points.stream().flatMap(point -> from(point).stream()).toList();
      boolean whole =
          points.isEmpty()
              ? isScored(scores) || !untrained.isEmpty()
              : curve.size() == points.size();
      return Optional.of(
              new Outcome(
                  scores,
                  tuned,
                  Boolean.TRUE.equals(json.get("simulated")),
                  warnings.stream().map(String::valueOf).toList(),
                  "",
                  untrained,
                  json.get("confound") instanceof String confound ? confound : "",
                  curve))
          .filter(outcome -> whole);
    }
    return Optional.empty();
  }
}
