package org.mibox.boxes.signal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mibox.core.MiboxException;
import org.mibox.core.Stage;
import org.mibox.core.Stages;
import org.mibox.core.internal.stage.ClassicStages;
import org.mibox.core.internal.stage.ClassicStages.Detrend;
import org.mibox.core.internal.stage.Expression;
import org.mibox.core.internal.stage.Expression.Code;
import org.mibox.core.internal.stage.Expression.Term;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Transform;
import org.mibox.internal.Text;

/** A feature is called by its channel and its bin's centre. A channel's bins are a group. */
@BoxType(
    name = "ar-spectrum",
    help =
        "Each channel's autoregressive spectrum by Burg's maximum entropy method, as BCI2000's"
            + " ARFilter gives it")
public record ArSpectrumBox(
    @Setting(help = "of the model", initial = "16", min = 1, max = 256) int order,
    @Setting(help = "the first bin's centre", unit = "Hz", initial = "0", min = 0) double first,
    @Setting(help = "the last bin's centre, at most", unit = "Hz", initial = "30", min = 0)
        double last,
    @Setting(help = "of each bin", unit = "Hz", initial = "3", min = 0.01) double width,
    @Setting(
            help = "evenly spaced frequencies that a bin averages",
            initial = "15",
            min = 1,
            max = 100)
        int evaluations,
    @Setting(help = "what is first taken from the window", initial = "mean") Detrend detrend,
    @Setting(
            help = "the root of the power; the power in µV²/Hz; or its logarithm",
            initial = "amplitude")
        Output output)
    implements Transform<Shape.Epoch, Shape.Features> {
  private static final int MOST_BINS = 1024;

  /** What a feature holds. */
  public enum Output {
    AMPLITUDE,
    POWER,
    LOG_POWER
  }

  public ArSpectrumBox {
    if (last < first) {
      throw new MiboxException("\"last\" is below \"first\"; exchange them");
    } else if ((last - first) / width >= MOST_BINS) {
      throw new MiboxException("it would have over " + MOST_BINS + " bins; widen them");
    }
  }

  private double[] centres() {
    return IntStream.rangeClosed(0, (int) ((last - first) / width + 1e-9))
        .mapToDouble(bin -> first + bin * width)
        .toArray();
  }

  @Override
  public Shape.Features prepare(Shape.Epoch in, Context context) {
    Filters.requireBelowNyquist(last, Text.number(last), in.signal(), context);
    if (order >= in.samples()) {
      throw new MiboxException(
          "an order of "
              + order
              + " needs more than the window's "
              + Text.count(in.samples(), "sample")
              + "; lower it, or lengthen the window");
    }
    return Filters.byChannel(
        in.signal(), Arrays.stream(centres()).mapToObj(Text::rounded).toList());
  }

  @Override
  public Optional<Stage> stage(Shape.Epoch in, Context context) {
    double[][] frequencies =
        Arrays.stream(centres()).mapToObj(this::within).toArray(double[][]::new);
    Stage power =
        ClassicStages.burg(
            order, detrend, frequencies, in.signal().rate(), in.samples(), in.signal().size());
    return Optional.of(
        switch (output) {
          case AMPLITUDE ->
              power.then(Expression.of(Term.X, Term.of(Code.SQRT)).stage(1, power.outputs()));
          case POWER -> power;
          case LOG_POWER -> power.then(Stages.log(power.outputs(), Filters.LEAST_POWER));
        });
  }

  private double[] within(double centre) {
    return IntStream.range(0, evaluations)
        .mapToDouble(i -> centre + width * ((i + 0.5) / evaluations - 0.5))
        .toArray();
  }
}
