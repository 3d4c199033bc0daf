package org.mibox.boxes.formula;

import java.util.Optional;
import org.mibox.core.MiboxException;
import org.mibox.core.Stage;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.SignalBox;

/** {@link FormulaBox} for the running signal, where a box has one link. */
@BoxType(
    name = "signal-formula",
    help = "Applies a formula to each sample of the signal, as OpenViBE's Simple DSP does")
public record SignalFormulaBox(@Setting(help = "such as x * x", initial = "x") String formula)
    implements SignalBox {
  public SignalFormulaBox {
    if (Formulas.read(formula).links() > 1) {
      throw new MiboxException(
          "the signal is one link, x; to combine several, cut epochs and use a formula box");
    }
  }

  @Override
  public Shape.Signal prepare(Shape.Signal in, Context context) {
    return in;
  }

  @Override
  public Optional<Stage> stage(Shape.Signal in, Context context) {
    return Optional.of(Formulas.read(formula).stage(1, in.size()));
  }
}
