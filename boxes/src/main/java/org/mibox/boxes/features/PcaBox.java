package org.mibox.boxes.features;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.mibox.core.Pca;
import org.mibox.core.internal.Labels;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Fitted;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Step;
import org.mibox.graph.box.Trainable;
import org.mibox.graph.box.Trials;
import org.mibox.graph.box.Values;

/** Within each channel, it is Ma's baseline. */
@BoxType(name = "pca", help = "Projects features on their directions of most variance")
public record PcaBox(
    @Setting(help = "directions to keep", initial = "2", min = 1) int count,
    @Setting(help = "treat each channel, or other group of features, apart", initial = "false")
        boolean grouped)
    implements Trainable<Shape.Features, Shape.Features> {
  @Override
  public Shape.Features prepare(Shape.Features in, Context context) {
    int[][] groups = groups(in);
    List<Integer> owners =
        IntStream.range(0, groups.length)
            .boxed()
            .flatMap(g -> Collections.nCopies(kept(groups[g]), g).stream())
            .toList();
    Shape.Features numbered = Shape.Features.numbered("PC", owners.size());
    return grouped ? new Shape.Features(numbered.names(), owners) : numbered;
  }

  @Override
  public Values fit(Trials trials, Shape.Features in, Context context) {
    Values values = Values.EMPTY.with("means", Labels.mean(trials.rows()));
    int[][] groups = groups(in);
    for (int g = 0; g < groups.length; g++) {
      values =
          values.with(
              "group " + (g + 1),
              Pca.directions(Labels.pick(trials.rows(), groups[g]), kept(groups[g])));
    }
    return values;
  }

  @Override
  public Fitted<Shape.Features> load(Values values, Shape.Features in, Context context) {
    double[] means = values.vector("means", in.size());
    int[][] groups = groups(in);
    double[][][] directions =
        IntStream.range(0, groups.length)
            .mapToObj(g -> values.matrix("group " + (g + 1), kept(groups[g]), groups[g].length))
            .toArray(double[][][]::new);
    Step step =
        (features, out) -> {
          int written = 0;
          for (int g = 0; g < groups.length; g++) {
            for (double[] direction : directions[g]) {
              double sum = 0;
              for (int j = 0; j < direction.length; j++) {
                sum += direction[j] * (features[groups[g][j]] - means[groups[g][j]]);
              }
              out[written++] = sum;
            }
          }
        };
    return new Fitted<>(prepare(in, context), () -> step);
  }

  private int[][] groups(Shape.Features in) {
    return grouped ? in.members() : new int[][] {IntStream.range(0, in.size()).toArray()};
  }

  private int kept(int[] group) {
    return Math.min(count, group.length);
  }
}
