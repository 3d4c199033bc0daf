package org.mibox.boxes.spatial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mibox.core.Csp;
import org.mibox.core.MiboxException;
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
import org.mibox.internal.Text;

/**
 * Ramoser et al. 2000. With over two classes, each class has filters of its own against the rest.
 */
@BoxType(
    name = "csp",
    help =
        "Log-variance along the spatial filters whose power differs most between classes (common"
            + " spatial patterns)")
public record CspBox(
    @Setting(help = "filter pairs for each band", initial = "3", min = 1, max = 4096) int pairs,
    @Setting(
            help =
                "the log of each filter's share of the power; or the power in µV², with filters of"
                    + " length 1 as in OpenViBE",
            initial = "log-share")
        Output output)
    implements Trainable<Shape.Covariance, Shape.Features> {
  /** What a feature is. */
  public enum Output {
    LOG_SHARE,
    POWER
  }

  /** One eigenproblem. */
  private record Problem(int band, int target, String name) {
    /** The first filter pairs with the last, and so on inward. */
    Shape.Features shape(int count) {
      return new Shape.Features(
          Shape.Features.numbered(name, count).names(),
          IntStream.range(0, count).mapToObj(i -> Math.min(i, count - 1 - i)).toList());
    }
  }

  @Override
  public Shape.Features prepare(Shape.Covariance in, Context context) {
    int channels = in.channels().size();
    if (channels < 2) {
      throw new MiboxException(
          "CSP needs two channels, and only "
              + Text.list(in.channels())
              + " of "
              + context.source()
              + " reaches it; keep more");
    }
    if (channels < 2 * pairs) {
      context.warn(
          Text.count(pairs, "pair")
              + " need "
              + 2 * pairs
              + " channels, and there are "
              + channels
              + "; using "
              + Text.count(channels / 2, "pair"));
    }
    return Shape.Features.concatenation(
        problems(in, context).stream()
            .map(problem -> problem.shape(2 * Math.min(pairs, channels / 2)))
            .toList());
  }

  @Override
  public Values fit(Trials trials, Shape.Covariance in, Context context) {
    trials.requireEach(2, context);
    Values values = Values.EMPTY;
    int rank = in.channels().size();
    double[][] band = new double[0][];
    for (Problem problem : problems(in, context)) {
      if (problem.target() == 0) {
        band = trials.columns(problem.band() * in.matrixSize(), in.matrixSize());
      }
      Csp.Fit fit = Csp.fit(band, trials.labels(), problem.target(), pairs);
      double[][] filters = fit.csp().filters();
      values = values.with(key(problem), output == Output.POWER ? ofLengthOne(filters) : filters);
      rank = Math.min(rank, fit.rank());
    }
    if (rank < in.channels().size()) {
      context.warn(
          "the "
              + in.channels().size()
              + " channels have rank "
              + rank
              + ", as after re-referencing or with a nearly dead channel; solved within that rank");
    }
    return values;
  }

  @Override
  public Fitted<Shape.Features> load(Values values, Shape.Covariance in, Context context) {
    List<Shape.Features> shapes = new ArrayList<>();
    List<Stage> powers = new ArrayList<>();
    List<Stage> shares = new ArrayList<>();
    for (Problem problem : problems(in, context)) {
      double[][] filters = values.matrix(key(problem), Values.ANY, in.channels().size());
      context.showFilters(
          problem.band(), problem.target() == 0 ? "" : "class " + (problem.target() + 1), filters);
      shapes.add(problem.shape(filters.length));
      powers.add(
          Stages.part(in.size(), problem.band() * in.matrixSize(), in.matrixSize())
              .then(Stages.powers(filters)));
      shares.add(Stages.logShares(filters.length));
    }
    Stage power = Stages.branches(powers);
    return Fitted.of(
        Shape.Features.concatenation(shapes),
        output == Output.POWER ? power : power.then(Stages.byParts(shares)),
        context);
  }

  private static double[][] ofLengthOne(double[][] filters) {
    return Arrays.stream(filters)
        .map(
            filter -> {
              double length = Math.sqrt(Arrays.stream(filter).map(w -> w * w).sum());
              return Arrays.stream(filter).map(w -> w / length).toArray();
            })
        .toArray(double[][]::new);
  }

  private static String key(Problem problem) {
    return "band " + (problem.band() + 1) + " class " + (problem.target() + 1);
  }

  private static List<Problem> problems(Shape.Covariance in, Context context) {
    int targets = context.classes().size() == 2 ? 1 : context.classes().size();
    List<Problem> problems = new ArrayList<>();
    for (int band = 0; band < in.bands().size(); band++) {
      for (int target = 0; target < targets; target++) {
        problems.add(
            new Problem(
                band,
                target,
                in.bands().get(band)
                    + (targets > 1 ? " " + context.classes().get(target) : "")
                    + " CSP"));
      }
    }
    return problems;
  }
}
