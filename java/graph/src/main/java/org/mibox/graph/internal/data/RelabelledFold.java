package org.mibox.graph.internal.data;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Fitted;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Trainable;
import org.mibox.graph.box.Trials;
import org.mibox.graph.box.Values;
import org.mibox.graph.internal.engine.Notes;
import org.mibox.graph.internal.engine.Plan;
import org.mibox.graph.internal.scenario.Graph;
import org.mibox.graph.internal.scenario.Node;
import org.mibox.internal.Labels;
import org.mibox.internal.fit.LabelBlind;
import org.mibox.internal.fit.Relabellable;

/**
 * One fold, scored under many labellings. It goes through the engine once, with a stand-in for the
 * last box that notes what reaches it; each labelling then costs only that box's refit.
 */
public final class RelabelledFold implements AutoCloseable {
  private final Relabellable.Refits refits;
  private final int[] owners;
  private final int windows;

  /** For each test trial that gets a decision, its first item. */
  private final Map<Integer, Integer> decided = new LinkedHashMap<>();

  /** The plan must be one that this {@link #serves}. */
  @SuppressWarnings("unchecked") // The plan has checked the link.
  public RelabelledFold(Dataset data, Plan plan, int[] train, int[] test) {
    Graph graph = plan.graph();
    StandIn standIn = new StandIn((Relabellable<Shape>) graph.last().box());
    Plan watched =
        new Plan(graph.endingIn(standIn), plan.input(), plan.scope().notingTo(Notes.IGNORED));
    Dataset same = data.under(watched);
    windows = plan.windows();
    same.decide(
        watched.load(same.fit(train, Notes.IGNORED), Notes.IGNORED),
        test,
        fault -> {
          throw fault;
        },
        (trial, predictor) -> {
          if (predictor.finish() >= 0) {
            decided.put(trial, standIn.items.size() - windows);
          }
        });
    owners = standIn.owners;
    refits = graph.last().call(standIn::refits);
  }

  /** Whether labels reach only the last box, which can be refitted and has the last word. */
  public static boolean serves(Plan plan) {
    Graph graph = plan.graph();
    return graph.policies().isEmpty()
        && graph.last().box() instanceof Relabellable
        && graph.flow().subList(0, graph.flow().size() - 1).stream()
            .map(Node::box)
            .allMatch(box -> !(box instanceof Trainable) || box instanceof LabelBlind)
        && graph.flow().stream().noneMatch(Node::isPlugin);
  }

  /** How many test trials are decided rightly, if all trials have these labels. */
  public int hits(int[] labels) {
    double[][] items =
        refits.probabilities(Arrays.stream(owners).map(trial -> labels[trial]).toArray());
    int hits = 0;
    for (Map.Entry<Integer, Integer> trial : decided.entrySet()) {
      double[][] own = Arrays.copyOfRange(items, trial.getValue(), trial.getValue() + windows);
      hits += Labels.largest(Labels.mean(own)) == labels[trial.getKey()] ? 1 : 0;
    }
    return hits;
  }

  @Override
  public void close() {
    refits.close();
  }

  private static final class StandIn implements Trainable<Shape, Shape.Decision> {
    private final Relabellable<Shape> box;
    private final List<double[]> items = new ArrayList<>();
    private final List<Integer> streams = new ArrayList<>();
    private int[] owners = new int[0];
    private @Nullable Function<Trials, Relabellable.Refits> trained;

    StandIn(Relabellable<Shape> box) {
      this.box = box;
    }

    @Override
    public Shape.Decision prepare(Shape in, Context context) {
      return new Shape.Decision(context.classes());
    }

    @Override
    public Values fit(Trials trials, Shape in, Context context) {
      owners = trials.trials();
      trained = test -> box.refits(trials, test, in, context);
      return Values.EMPTY;
    }

    @Override
    public Fitted<Shape.Decision> load(Values values, Shape in, Context context) {
      return new Fitted<>(
          prepare(in, context),
          () -> {
            int stream = items.size();
            return (item, out) -> {
              items.add(item.clone());
              streams.add(stream);
            };
          });
    }

    Relabellable.Refits refits() {
      int[] unknown = new int[items.size()];
      int[] recordings = streams.stream().mapToInt(stream -> stream).toArray();
      return requireNonNull(trained)
          .apply(new Trials(items.toArray(double[][]::new), unknown, unknown, recordings));
    }
  }
}
