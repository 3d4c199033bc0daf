package org.mibox.boxes.classify;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mibox.boxes.features.FeatureName;
import org.mibox.core.MiboxException;
import org.mibox.core.Shrinkage;
import org.mibox.core.Stage;
import org.mibox.core.Stages;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Fitted;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Trials;
import org.mibox.graph.box.Values;
import org.mibox.internal.Text;

/** A class's score is its log probability, but for a constant. */
@BoxType(
    name = "linear-classifier",
    help = "Decides by weights that are set by hand, as BCI2000's LinearClassifier does")
public record LinearClassifierBox(
    @Setting(
            help =
                "for each class, those of its features, such as {left: {C3 12 Hz: 1}, right: {C4 12"
                    + " Hz: 1}}")
        Map<String, Map<String, Double>> weights,
    @Setting(help = "added to a class's score, such as {left: 0.5}", initial = "{}")
        Map<String, Double> bias,
    @Setting(
            help =
                "where the classes are not those of the weights: stop; or warn, and fit as lda"
                    + " does",
            initial = "refuse")
        Otherwise otherwise)
    implements Classifier {
  private static final LdaBox LDA = new LdaBox(Shrinkage.LEDOIT_WOLF);

  /** What to do for other classes. */
  public enum Otherwise {
    REFUSE,
    FIT
  }

  public LinearClassifierBox {
    if (weights.values().stream().allMatch(Map::isEmpty)) {
      throw new MiboxException(
          "it has no weight; give some, as in weights: {left: {C3 12 Hz: 1}, right: {}}");
    }
    for (String name : bias.keySet()) {
      if (!weights.containsKey(name)) {
        throw new MiboxException(
            "the bias of "
                + Text.quote(name)
                + " is for no class of the weights; choose from "
                + Text.list(weights.keySet()));
      }
    }
  }

  @Override
  public Shape.Decision prepare(Shape.Features in, Context context) {
    if (suits(context)) {
      scores(in, context);
    } else if (otherwise == Otherwise.REFUSE) {
      throw new MiboxException(mismatch(context) + "; name each class, with {} for a score of 0");
    }
    return new Shape.Decision(context.classes());
  }

  @Override
  public boolean needsTrials() {
    return false;
  }

  @Override
  public Values fit(Trials trials, Shape.Features in, Context context) {
    if (suits(context)) {
      return Values.EMPTY;
    } else if (trials.rows().length == 0) {
      throw new MiboxException(mismatch(context) + "; set weights for these, or train on trials");
    }
    context.warn(mismatch(context) + ", so it fits others to the trials");
    return LDA.fit(trials, in, context);
  }

  @Override
  public Fitted<Shape.Decision> load(Values values, Shape.Features in, Context context) {
    return suits(context)
        ? Fitted.of(
            prepare(in, context), scores(in, context).then(Stages.softmax(weights.size())), context)
        : LDA.load(values, in, context);
  }

  private boolean suits(Context context) {
    return weights.keySet().equals(Set.copyOf(context.classes()));
  }

  private String mismatch(Context context) {
    return "the weights are for "
        + Text.list(weights.keySet())
        + ", but the classes are "
        + Text.list(context.classes());
  }

  private Stage scores(Shape.Features in, Context context) {
    List<FeatureName> names = in.names().stream().map(FeatureName::of).toList();
    double[][] rows = new double[weights.size()][in.size()];
    double[] offsets = new double[rows.length];
    weights.forEach(
        (name, own) -> {
          int c = context.classes().indexOf(name);
          offsets[c] = bias.getOrDefault(name, 0.0);
          own.forEach((feature, weight) -> rows[c][find(feature, names, in)] += weight);
        });
    return Stages.linear(rows, offsets);
  }

  private static int find(String feature, List<FeatureName> names, Shape.Features in) {
    FeatureName wanted = FeatureName.of(feature);
    int index = names.indexOf(wanted);
    if (index < 0) {
      throw new MiboxException(
          "it has no feature " + Text.quote(feature) + "; choose from " + Text.list(in.names()));
    } else if (index != names.lastIndexOf(wanted)) {
      throw new MiboxException(
          "several features are called " + Text.quote(feature) + "; keep only one of them");
    }
    return index;
  }
}
