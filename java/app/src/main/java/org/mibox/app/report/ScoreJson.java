package org.mibox.app.report;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mibox.app.curve.Line;
import org.mibox.app.curve.PersonCurve;
import org.mibox.app.sliding.SlidingScores;
import org.mibox.core.NativeLibrary;
import org.mibox.graph.Evaluation;
import org.mibox.graph.Scores;
import org.mibox.internal.text.Json;

/** Scores as {@code --json} prints them, and as the report holds them. */
public final class ScoreJson {
  private ScoreJson() {}

  /** The keys of any scores. */
  public static Map<String, @Nullable Object> of(Scores scores) {
    return Json.object(
        "trials",
        scores.trials(),
        "classes",
        scores.classes(),
        "accuracy",
        scores.accuracy(),
        "interval",
        List.of(scores.low(), scores.high()),
        "kappa",
        scores.kappa(),
        "confusion",
        scores.confusion(),
        "undecided",
        scores.undecided(),
        "repeats",
        scores.repeats(),
        "chance",
        scores.chance(),
        "guessing",
        scores.guessing(),
        "beats_chance",
        scores.beatsChance(),
        "groups",
        scores.groups(),
        "confound",
        scores.confound().orElse(null),
        "permutations",
        scores.permutations(),
        "p",
        scores.permutationP().isPresent() ? scores.permutationP().getAsDouble() : null);
  }

  /** The keys of {@code evaluate}. */
  public static Map<String, @Nullable Object> of(Setup setup, Evaluation evaluation) {
    Map<String, @Nullable Object> json = of(evaluation.scores());
    Object folds =
        evaluation.folds().stream()
            .map(
                fold ->
                    Json.object(
                        "name",
                        fold.name(),
                        "trials",
                        fold.scores().trials(),
                        "accuracy",
                        fold.scores().accuracy()))
            .toList();
    json.putAll(of(setup));
    json.putAll(Json.object("folds", folds, "chosen", evaluation.chosen()));
    return json;
  }

  /** The keys of {@code evaluate --curve}. */
  public static Map<String, @Nullable Object> of(Setup setup, PersonCurve curve) {
    Map<String, @Nullable Object> json = of(setup);
    json.put("classes", setup.classes().names());
    json.put("trials", curve.scores().map(Scores::trials).orElse(null));
    json.put("chance", curve.scores().map(Scores::chance).orElse(null));
    json.put("guessing", curve.scores().map(Scores::guessing).orElse(null));
    json.put("curve", Line.json(curve.lines()));
    return json;
  }

  /** The keys of {@code evaluate --sliding}. */
  public static Map<String, @Nullable Object> of(Setup setup, SlidingScores scores) {
    Map<String, @Nullable Object> json = of(setup);
    json.putAll(scores.json());
    return json;
  }

  private static Map<String, @Nullable Object> of(Setup setup) {
    return Json.object(
        "scenario",
        setup.scenario().name(),
        "cv",
        setup.method(),
        "seed",
        setup.seed(),
        "kernels",
        NativeLibrary.kernelPath(),
        "simulated",
        setup.simulated());
  }
}
