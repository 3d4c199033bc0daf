package org.mibox.app.importer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.mibox.graph.internal.access.ScenarioDraft;

/** Puts mibox's trainable boxes in the place of OpenViBE's trainers, and says how they differ. */
final class Trainers {
  private static final String STRATEGY_TYPE = "BE9EBA5CA8415D37";
  private static final String ALGORITHM_TYPE = "D765A736ED708C65";
  private static final Pattern SQUARE = Pattern.compile("(?i)[xa]\\*[xa]|pow\\([xa],2\\)");
  private static final int FILTERS = 2;

  private final XmlDecoder decoder;
  private final Translation out;
  private final BiConsumer<XmlBox, String> differences;

  private Trainers(XmlDecoder decoder, Optional<Cap> cap, BiConsumer<XmlBox, String> differences) {
    this.decoder = decoder;
    this.differences = differences;
    out = new Translation(decoder.main(), cap, differences);
  }

  /** The decoder as a scenario that is still to be trained. */
  static List<ScenarioDraft.Part> translate(
      XmlDecoder decoder, Optional<Cap> cap, BiConsumer<XmlBox, String> differences) {
    Trainers trainers = new Trainers(decoder, cap, differences);
    decoder.cspTrainer().ifPresentOrElse(trainers::throughCsp, trainers.out::features);
    decoder.trainer().ifPresentOrElse(trainers::classifier, trainers::addedClassifier);
    return trainers.out.parts();
  }

  private void throughCsp(XmlBox trainer) {
    List<XmlBox> steps = decoder.main().steps();
    if (decoder.classifier().isEmpty()) {
      if (decoder.main().step(Kind.AVERAGE).isPresent()) {
        throw trainer.fault("it is given averages; give it epochs of the signal");
      }
      out.signal(steps);
      patterns(trainer);
      out.add("dsp", trainer, Map.of("equation", "log(1+x)"));
      return;
    }
    int filter = decoder.trainedBy(trainer);
    List<XmlBox> after =
        steps.stream().skip(filter + 1L).filter(box -> box.kind() != Kind.WINDOWS).toList();
    if (after.size() < 2
        || after.get(0).kind() != Kind.DSP
        || !SQUARE.matcher(after.get(0).text(0).replace(" ", "")).matches()
        || after.get(1).kind() != Kind.AVERAGE) {
      throw steps
          .get(filter)
          .fault(
              "mibox trains CSP only for the filters' power, which x*x and a Signal average must"
                  + " give next; leave out "
                  + trainer.scenario().file()
                  + " to keep the filters as they are");
    }
    out.signal(steps.subList(0, filter));
    patterns(trainer);
    out.onEpochs(after.subList(2, after.size()));
  }

  private void patterns(XmlBox trainer) {
    // Older trainers count the filters of both classes together.
    boolean inAll = trainer.kind() == Kind.CSP_TRAINER || trainer.named("dimension").isPresent();
    int filters = trainer.count(FILTERS) * (inAll ? 1 : 2);
    int pairs = (filters + 1) / 2;
    List<String> ways =
        new ArrayList<>(List.of("on the classifier's own windows, each less its mean"));
    if (filters % 2 == 1) {
      ways.add("with " + 2 * pairs + " filters in place of " + filters);
    }
    if (trainer.kind() == Kind.REGULARIZED_CSP_TRAINER) {
      ways.add("each class against the rest, from the mean of trace-normalised covariances");
    }
    double shrinkage = trainer.named("Shrinkage").map(trainer::number).orElse(0.0);
    if (shrinkage > 0) {
      ways.add("shrinking the covariance of each window, also in use");
    }
    if (trainer.named("Tikhonov").map(trainer::number).orElse(0.0) != 0) {
      ways.add("with no Tikhonov term");
    }
    differences.accept(trainer, "training in mibox fits CSP " + String.join(", ", ways));
    out.epochs();
    out.add("cov", trainer, Map.of("shrinkage", shrinkage > 0 ? shrinkage : "none"));
    out.add("patterns", trainer, Map.of("pairs", pairs));
  }

  private void classifier(XmlBox trainer) {
    TrainedLda.requireLda(
        trainer.toString(),
        String.join("", trainer.ofType(STRATEGY_TYPE)),
        String.join("", trainer.ofType(ALGORITHM_TYPE)));
    boolean shrinks = isOn(trainer, "Use shrinkage");
    double amount = trainer.named("Shrinkage coefficient").map(trainer::number).orElse(-1.0);
    differences.accept(
        trainer,
        "training in mibox takes the covariance within the classes, not that of all trials, so its"
            + " probabilities are farther from even; it counts all classes as equally likely"
            + (shrinks ? "; it shrinks standardised features" : "")
            + (shrinks && isOn(trainer, "diagonal") ? "; it forces no diagonal covariance" : ""));
    out.add(
        "classifier",
        trainer,
        Map.of("shrinkage", !shrinks ? "none" : amount < 0 ? "ledoit-wolf" : amount));
  }

  private static boolean isOn(XmlBox box, String setting) {
    return box.named(setting).filter(value -> value.matches("(?i)true|on|1")).isPresent();
  }

  private void addedClassifier() {
    XmlBox box = decoder.main().end();
    differences.accept(
        box,
        box.kind() == Kind.PROCESSOR
            ? "no trainer of it was given, so the scenario ends with an LDA that is still to be"
                + " trained"
            : "no classifier was given, so log(1+x) and an LDA are added, as in the stock"
                + " scenarios");
    out.add("classifier", box, Map.of("shrinkage", "none"));
  }
}
