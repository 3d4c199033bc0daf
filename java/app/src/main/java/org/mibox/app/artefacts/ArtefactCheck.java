package org.mibox.app.artefacts;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mibox.app.curve.Yardstick;
import org.mibox.app.report.Setup;
import org.mibox.app.terminal.Table;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Experiment;
import org.mibox.graph.Folds;
import org.mibox.graph.Scores;
import org.mibox.internal.Text;
import org.mibox.internal.text.Json;

/** Compares a score with those from the slow and the fast signal alone, on the same splits. */
public final class ArtefactCheck {
  /** The key of its result, in {@code --json} and in a report. */
  public static final String KEY = "artefacts";

  /**
   * How far a score must be above guessing, in lower halves of its 95 % interval. Each evaluation
   * tries two, so the usual 5 % would often cry wolf.
   */
  private static final double MARGIN = 1.3;

  /** The share of the decoder's lead over guessing that a suspect must reach. */
  private static final double SHARE = 2 / 3.0;

  private final Setup setup;
  private final int threads;

  /** The recordings must be open. */
  public ArtefactCheck(Setup setup, int threads) {
    this.setup = setup;
    this.threads = threads;
  }

  /** Warns of each suspect that scores about as well. A score at chance needs no explaining. */
  public List<Map<String, @Nullable Object>> run(Scores decoder, Consumer<String> warnings) {
    List<Map<String, @Nullable Object>> results = new ArrayList<>();
    for (Suspect suspect : decoder.beatsChance() ? suspects() : List.<Suspect>of()) {
      Scores alone;
      try {
        alone = score(suspect);
      } catch (MiboxException e) {
        // Its channels may be flat, or the trials too few or short: the evaluation still stands.
        results.add(json(suspect, null, false, e.getMessage()));
        continue;
      }
      double lead = alone.accuracy() - alone.guessing();
      boolean suspected =
          alone.beatsChance()
              && lead >= MARGIN * (alone.accuracy() - alone.low())
              && lead >= SHARE * (decoder.accuracy() - decoder.guessing());
      if (suspected) {
        warnings.accept(warning(suspect, alone, decoder));
      }
      results.add(json(suspect, alone.accuracy(), suspected, null));
    }
    return results;
  }

  private List<Suspect> suspects() {
    List<Recording> all = Stream.concat(setup.training().stream(), setup.test().stream()).toList();
    return Yardstick.span(setup.scenario())
        .map(window -> Suspect.in(all, window))
        .orElse(List.of());
  }

  /** The same cues, window and seed give the same splits. */
  private Scores score(Suspect suspect) {
    List<Recording> training = Picked.of(setup.training(), suspect.channels());
    if (Stopband.covers(training.get(0), suspect.band())) {
      throw new MiboxException("this band has been filtered out of the recording");
    }
    Experiment experiment =
        new Experiment(suspect.piece().scenario("the check for artefacts"), setup.classes())
            .withSeed(setup.seed())
            .withThreads(threads)
            .withMonitor(message -> {});
    return setup.test().isEmpty()
        ? experiment.crossValidate(training, Folds.parse(setup.method())).scores()
        : experiment.test(training, Picked.of(setup.test(), suspect.channels())).scores();
  }

  /** It claims nothing of what the decoder used, whose bands and channels may not see the cause. */
  private static String warning(Suspect suspect, Scores alone, Scores decoder) {
    return "the score may come from "
        + suspect.source().cause
        + ": the signal from "
        + Text.rounded(suspect.band().start())
        + " to "
        + Text.rounded(suspect.band().end())
        + " Hz"
        + (suspect.source() == Suspect.Source.EYES ? " at " + Text.list(suspect.channels()) : "")
        + " alone scores "
        + Table.percent(alone.accuracy())
        + " on the same held-out trials, and the decoder "
        + Table.percent(decoder.accuracy())
        + ". It helps the decoder only as far as it reaches the decoder's own bands and channels; "
        + suspect.source().advice;
  }

  private static Map<String, @Nullable Object> json(
      Suspect suspect, @Nullable Double accuracy, boolean suspected, @Nullable String failure) {
    return Json.object(
        "source",
        suspect.source().name().toLowerCase(Locale.ROOT),
        "band",
        List.of(suspect.band().start(), suspect.band().end()),
        "channels",
        suspect.channels(),
        "accuracy",
        accuracy,
        "suspected",
        suspected,
        "failure",
        failure);
  }
}
