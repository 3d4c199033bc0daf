package org.mibox.app.importer;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.mibox.internal.Text;
import org.mibox.internal.text.PlacedException;

/** The file of a Classifier Trainer. Class k scores {@code weights[k] . x + bias[k]}. */
record TrainedLda(
    Path file, List<String> stimulations, List<List<Double>> weights, List<Double> bias) {
  static TrainedLda read(Path file) {
    Xml root = Xml.read(file, "OpenViBE-Classifier-Box", "a classifier of OpenViBE");
    requireLda(
        file.toString(), root.text("Strategy-Identifier"), root.text("Algorithm-Identifier"));
    if (!root.all("OpenViBE-Classifier/LDA/Bias-distance").isEmpty()) {
      throw new UntrainedException(
          file + ": its form is obsolete, and OpenViBE 3 refuses it too; train it again");
    }
    List<Xml> classes = root.all("OpenViBE-Classifier/LDA/Class-config-list/Class-config");
    TrainedLda lda =
        new TrainedLda(
            file,
            root.all("Stimulations/Class-Stimulation").stream().map(Xml::text).toList(),
            classes.stream().map(c -> Decimals.all(c.text("Weights"), file.toString())).toList(),
            classes.stream().map(c -> Decimals.one(c.text("Bias"), file.toString())).toList());
    if (classes.size() < 2
        || lda.stimulations.size() != classes.size()
        || Set.copyOf(lda.stimulations).size() != classes.size()
        || lda.weights.stream().map(List::size).distinct().count() > 1) {
      throw new PlacedException(
          file
              + ": it needs two classes or more, each with a stimulation of its own and as many"
              + " weights as the others; train it again");
    }
    return lda;
  }

  static void requireLda(String place, String strategy, String algorithm) {
    if (!strategy.equals("Native") || !algorithm.contains("LDA")) {
      throw new PlacedException(
          place
              + ": only LDA with the strategy Native is imported, not "
              + Text.quote(algorithm)
              + " with "
              + Text.quote(strategy)
              + "; train with that, and then change the classifier in mibox");
    }
  }
}
