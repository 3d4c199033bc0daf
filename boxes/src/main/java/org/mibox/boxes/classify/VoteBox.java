package org.mibox.boxes.classify;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.mibox.core.MiboxException;
import org.mibox.core.internal.Text;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Join;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Step;

/** A soft vote. */
@BoxType(name = "vote", help = "Averages the probabilities of several decisions")
public record VoteBox(
    @Setting(help = "one for each link; equal if empty", initial = "[]", min = 0, max = 1e6)
        List<Double> weights)
    implements Join<Shape.Decision, Shape.Decision> {
  @Override
  public Shape.Decision prepare(List<Shape.Decision> in, Context context) {
    if (!weights.isEmpty() && (weights.size() != in.size() || Collections.max(weights) == 0)) {
      throw new MiboxException(
          "it has "
              + Text.count(in.size(), "link")
              + " and the weights "
              + Text.list(weights)
              + "; give one for each link, not all 0");
    }
    return in.get(0);
  }

  @Override
  public Step open(List<Shape.Decision> in, Context context) {
    double[] shares =
        IntStream.range(0, in.size())
            .mapToDouble(i -> weights.isEmpty() ? 1 : weights.get(i))
            .toArray();
    double total = Arrays.stream(shares).sum();
    return (votes, out) -> {
      Arrays.fill(out, 0);
      for (int i = 0; i < votes.length; i++) {
        out[i % out.length] += shares[i / out.length] / total * votes[i];
      }
    };
  }
}
