package org.mibox.boxes.formula;

import java.util.Optional;
import org.mibox.core.MiboxException;
import org.mibox.core.Stage;
import org.mibox.core.internal.stage.Expression;
import org.mibox.core.internal.stage.Expression.Code;
import org.mibox.core.internal.stage.Expression.Term;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.SignalBox;

/** It belongs after a filter, as an amplifier's offset would fill the range. */
@BoxType(
    name = "clip",
    help = "Limits each sample of the signal to a range, as OpenViBE's Crop does")
public record ClipBox(
    @Setting(help = "the lowest value", unit = "µV", initial = "-100") double least,
    @Setting(help = "the highest value", unit = "µV", initial = "100") double most)
    implements SignalBox {
  public ClipBox {
    if (least >= most) {
      throw new MiboxException("\"least\" must be below \"most\"");
    }
  }

  @Override
  public Shape.Signal prepare(Shape.Signal in, Context context) {
    return in;
  }

  @Override
  public Optional<Stage> stage(Shape.Signal in, Context context) {
    return Optional.of(
        Expression.of(
                Term.X, Term.number(least), Term.of(Code.MAX), Term.number(most), Term.of(Code.MIN))
            .stage(1, in.size()));
  }
}
