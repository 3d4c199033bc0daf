package org.mibox.boxes.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mibox.core.MiboxException;
import org.mibox.core.Stage;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.SignalBox;
import org.mibox.internal.Text;

/** After Hjorth 1975; the two sizes are those of McFarland et al. 1997. */
@BoxType(
    name = "laplacian",
    help =
        "Subtracts from each channel the mean of four neighbours, found by their 10-10 names:"
            + " Hjorth's surface Laplacian")
public record LaplacianBox(
    @Setting(
            help = "C3's neighbours are FC3, C5, C1 and CP3; or F3, T7, Cz and P3",
            initial = "large")
        Size size,
    @Setting(help = "the channels to give; all that have neighbours if empty", initial = "[]")
        List<String> channels,
    @Setting(
            help =
                "where a neighbour is missing: take the nearest that there are, and warn; or give"
                    + " no such channel",
            initial = "nearest")
        Missing missing)
    implements SignalBox {
  /** How far away the neighbours are. */
  public enum Size {
    SMALL,
    LARGE
  }

  /** What to do for a channel that lacks some of its four. */
  public enum Missing {
    NEAREST,
    REFUSE
  }

  @Override
  public Shape.Signal prepare(Shape.Signal in, Context context) {
    return mixing(in, context, context::warn).out();
  }

  @Override
  public List<String> reads(Shape.Signal in, Context context) {
    return mixing(in, context, context::warn).reads();
  }

  @Override
  public Optional<Stage> stage(Shape.Signal in, Context context) {
    return mixing(in, context, message -> {}).stage();
  }

  private Mixing mixing(Shape.Signal in, Context context, Consumer<String> warnings) {
    ElectrodeGrid grid = new ElectrodeGrid(in.channels());
    List<String> names = new ArrayList<>();
    List<double[]> rows = new ArrayList<>();
    List<String> makeshift = new ArrayList<>();
    List<String> dropped = new ArrayList<>();
    for (int centre : NamedChannels.findOrAll(channels, in, context)) {
      String name = in.channels().get(centre);
      int[] neighbours = grid.around(centre, cross(size));
      if (!isWhole(neighbours)) {
        neighbours = missing == Missing.NEAREST ? nearest(grid, centre) : new int[0];
        if (neighbours.length == 0) {
          dropped.add(name);
          continue;
        }
        makeshift.add(
            Arrays.stream(neighbours)
                .mapToObj(in.channels()::get)
                .collect(Collectors.joining(" ", name + " (", ")")));
      }
      double[] row = new double[in.channels().size()];
      row[centre] = 1;
      for (int neighbour : neighbours) {
        row[neighbour] = -1.0 / neighbours.length;
      }
      names.add(name);
      rows.add(row);
    }
    if (names.isEmpty() || !(dropped.isEmpty() || channels.isEmpty())) {
      throw noNeighbours(dropped, context);
    }
    if (!dropped.isEmpty()) {
      warnings.accept("left out " + Text.list(dropped) + ": neighbours are missing");
    }
    if (!makeshift.isEmpty()) {
      warnings.accept(
          "neighbours are missing, so it takes those in brackets: " + Text.list(makeshift));
    }
    return new Mixing(in, names, rows.toArray(double[][]::new));
  }

  private MiboxException noNeighbours(List<String> centres, Context context) {
    return new MiboxException(
        context.source()
            + (missing == Missing.REFUSE
                ? " lacks some of the four neighbours of "
                : " has no neighbour of ")
            + Text.list(centres)
            + ", going by 10-10 names; "
            + (missing == Missing.REFUSE ? "set missing: nearest, or " : "")
            + "give the weights in a spatial-filter box");
  }

  private static List<ElectrodeGrid.Step> cross(Size size) {
    return ElectrodeGrid.cross(size == Size.SMALL ? 1 : 2);
  }

  private static boolean isWhole(int[] neighbours) {
    return Arrays.stream(neighbours).allMatch(index -> index >= 0);
  }

  /** Four that surround the centre cancel a gradient, so any such come before what is left. */
  private int[] nearest(ElectrodeGrid grid, int centre) {
    int[] own = grid.around(centre, cross(size));
    int[] other = grid.around(centre, cross(size == Size.SMALL ? Size.LARGE : Size.SMALL));
    int[] corners = grid.around(centre, ElectrodeGrid.corners());
    if (isWhole(other) || isWhole(corners)) {
      return isWhole(other) ? other : corners;
    }
    int[] inLine =
        IntStream.range(0, own.length)
            .map(i -> own[i] >= 0 ? own[i] : other[i])
            .filter(index -> index >= 0)
            .toArray();
    return inLine.length > 0
        ? inLine
        : Arrays.stream(corners).filter(index -> index >= 0).toArray();
  }
}
