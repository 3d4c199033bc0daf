package org.mibox.boxes.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.mibox.core.Pca;
import org.mibox.core.Stage;
import org.mibox.core.Stages;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Fitted;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Trainable;
import org.mibox.graph.box.Trials;
import org.mibox.graph.box.Values;
import org.mibox.internal.Labels;

/** Within each channel, it is Ma's baseline. */
@BoxType(
    name = "pca",
    help = "Projects features on their directions of most variance (principal components)")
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
    double[] ones = new double[in.size()];
    Arrays.fill(ones, 1);
    Stage centre = Stages.standardise(values.vector("means", in.size()), ones);
    int[][] groups = groups(in);
    List<Stage> projections = new ArrayList<>();
    for (int g = 0; g < groups.length; g++) {
      double[][] directions = values.matrix("group " + (g + 1), kept(groups[g]), groups[g].length);
      projections.add(Stages.pick(in.size(), groups[g]).then(Stages.linear(directions)));
    }
    return Fitted.of(prepare(in, context), centre.then(Stages.branches(projections)), context);
  }

  private int[][] groups(Shape.Features in) {
    return grouped ? in.members() : new int[][] {IntStream.range(0, in.size()).toArray()};
  }

  private int kept(int[] group) {
    return Math.min(count, group.length);
  }
}
