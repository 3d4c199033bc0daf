package org.mibox.boxes.formula;

import java.util.List;
import java.util.Optional;
import org.mibox.core.MiboxException;
import org.mibox.core.Stage;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Join;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.internal.Text;

/** The output has the first link's shape and names. */
@BoxType(
    name = "formula",
    help = "Applies a formula to each value of epochs or features, as OpenViBE's Simple DSP does")
public record FormulaBox(
    @Setting(
            help = "such as log(1 + x); several links of one size are a, b, c and so on",
            initial = "x")
        String formula)
    implements Join<Shape, Shape> {
  public FormulaBox {
    Formulas.read(formula);
  }

  @Override
  public Shape prepare(List<Shape> in, Context context) {
    Shape first = in.get(0);
    int needed = Formulas.read(formula).links();
    if (needed > in.size()) {
      throw new MiboxException(
          "the formula reads "
              + (char) ('a' + needed - 1)
              + ", which is link "
              + needed
              + ", but the box has "
              + Text.count(in.size(), "link")
              + "; name more in \"from\"");
    }
    for (Shape link : in) {
      if (!describe(link).equals(describe(first))) {
        throw new MiboxException(
            "one link has "
                + describe(first)
                + ", and another "
                + describe(link)
                + "; make them equal");
      }
    }
    return first;
  }

  private static String describe(Shape link) {
    if (link instanceof Shape.Epoch epoch) {
      return Text.count(epoch.samples(), "sample")
          + " of "
          + Text.count(epoch.signal().size(), "channel");
    } else if (link instanceof Shape.Features) {
      return Text.count(link.size(), "feature");
    }
    throw new MiboxException(
        "it takes epochs or features, as it would spoil covariances and probabilities; move it");
  }

  @Override
  public Optional<Stage> stage(List<Shape> in, Context context) {
    return Optional.of(Formulas.read(formula).stage(in.size(), in.get(0).size()));
  }
}
