package org.mibox.boxes.classify;

import org.mibox.core.LinearClassifier;
import org.mibox.core.MiboxException;
import org.mibox.core.Shrinkage;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Fitted;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Trials;
import org.mibox.graph.box.Values;

/** Shrinkage is on standardised features, so it does not depend on their units. */
@BoxType(
    name = "lda",
    help = "Decides by linear discriminant analysis, with shrinkage (classifier trainer)")
public record LdaBox(
    @Setting(help = "of each class's covariance", initial = "ledoit-wolf") Shrinkage shrinkage)
    implements Classifier {
  /** Its eigen-solve takes minutes beyond this. */
  private static final int MOST_FEATURES = 4096;

  @Override
  public Values fit(Trials trials, Shape.Features in, Context context) {
    trials.requireEach(2, context);
    if (in.size() > MOST_FEATURES) {
      throw new MiboxException(
          in.size()
              + " features are over its limit of "
              + MOST_FEATURES
              + "; select some first, or use logistic");
    }
    return Values.EMPTY.with(
        "weights", LinearClassifier.lda(trials.rows(), trials.labels(), shrinkage).weights());
  }

  @Override
  public Fitted<Shape.Decision> load(Values values, Shape.Features in, Context context) {
    LinearClassifier classifier =
        LinearClassifier.of(values.matrix("weights", context.classes().size(), in.size() + 1));
    return Fitted.of(prepare(in, context), classifier.stage(), context);
  }
}
