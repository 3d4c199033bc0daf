package org.mibox.graph.internal.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.mibox.core.MiboxException;
import org.mibox.core.Stage;
import org.mibox.core.internal.stage.EngineStages;
import org.mibox.core.internal.stage.StageGraph;
import org.mibox.graph.box.GateBox;
import org.mibox.graph.box.RateBox;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.SignalBox;
import org.mibox.graph.box.Trainable;
import org.mibox.graph.box.Trials;
import org.mibox.graph.box.Values;
import org.mibox.graph.box.WindowBox;
import org.mibox.graph.internal.scenario.Graph;
import org.mibox.graph.internal.scenario.Node;
import org.mibox.graph.internal.scenario.Port;
import org.mibox.internal.Text;

/**
 * A scenario checked against a signal's shape, and cut in two: preprocessing, which no label can
 * reach, and the estimator, from the first trainable boxes on.
 */
public final class Plan {
  /** A box on the running signal. */
  record Filter(Node node, Shape.Signal in, Shape.Signal out) {}

  /** A box that cuts epochs. */
  record Cut(Node node, Shape.Signal in, WindowBox.Windows windows) {
    long start(long cue, int window) {
      return cue + windows.first() + (long) window * windows.step();
    }
  }

  private final Scope scope;
  private final Shape.Signal input;
  private final Graph graph;

  /** The id of the link on which the signal enters the filters. */
  private final String entry;

  private final List<Filter> filters = new ArrayList<>();
  private final List<Cut> cuts = new ArrayList<>();
  private final Network preprocessing;
  private final TrialGraph estimator;
  private final Map<String, Shape> shapes = new LinkedHashMap<>();

  /** Checks every shape, for those of the offered channels that the scenario reads. */
  public Plan(Graph graph, Shape.Signal offered, Scope scope) {
    this.graph = graph;
    List<Node> nodes = graph.flow();
    this.scope = scope;
    Node top = nodes.get(0);
    boolean resamples = graph.resamples();
    entry = resamples ? top.id() : Node.INPUT;
    Shape.Signal atRate =
        top.box() instanceof RateBox box
            ? top.call(() -> box.prepare(offered, scope.at(top)))
            : offered;
    input = Shape.Signal.of(channelsRead(nodes, atRate), atRate.rate());
    shapes.put(entry, input);
    Map<String, Node> early = new LinkedHashMap<>();
    Map<String, Node> late = new LinkedHashMap<>();
    for (Node node : nodes.subList(resamples ? 1 : 0, nodes.size())) {
      if (node.definition().input() == Port.SIGNAL) {
        prepareOnSignal(node);
      } else {
        boolean seesLabels =
            node.definition().trainable() || node.from().stream().anyMatch(late::containsKey);
        (seesLabels ? late : early).put(node.id(), node);
      }
    }
    Node last = nodes.get(nodes.size() - 1);
    Scope cued = scope.withItemsPerTrial(windows());
    for (Node gate : graph.gates()) {
      if (late.containsKey(gate.from().get(0))) {
        throw gate.fault("it must come before every trainable box; move it up");
      }
    }
    Stream<String> crossing =
        late.isEmpty()
            ? Stream.of(last.id())
            : late.values().stream()
                .flatMap(node -> node.from().stream())
                .filter(id -> !late.containsKey(id))
                .distinct();
    List<String> estimatorInputs = crossing.toList();
    List<String> epochs = cuts.stream().map(cut -> cut.node().id()).toList();
    TrialGraph labelFree = new TrialGraph(List.copyOf(early.values()), epochs, estimatorInputs);
    shapes.putAll(labelFree.prepare(TrialGraph.pick(shapes, epochs), cued));
    preprocessing = labelFree.load(Values.EMPTY, TrialGraph.pick(shapes, epochs), cued);
    for (Node gate : graph.gates()) {
      Shape.Epoch watched = epochOf(gate);
      gate.call(() -> ((GateBox) gate.box()).prepare(watched, cued.at(gate)));
      shapes.put(gate.id(), new Shape.Features(List.of("rejected")));
    }
    estimator = new TrialGraph(List.copyOf(late.values()), estimatorInputs, List.of(last.id()));
    shapes.putAll(estimator.prepare(preprocessing.outputs(), cued));
    if (!new Shape.Decision(scope.classes()).equals(shapes.get(last.id()))) {
      throw last.fault(
          "the scenario does not end in a decision between the classes; add a classifier such as"
              + " lda");
    }
  }

  /** The boxes by role. */
  public Graph graph() {
    return graph;
  }

  /**
   * All that its windows depend on, but the recording and the cues; plans with equal fronts make
   * the same. Empty with a plugin among those boxes, as it may read the seed or the classes.
   */
  public Optional<Object> front() {
    List<Node> nodes = new ArrayList<>(graph.flow());
    nodes.removeAll(estimator.nodes());
    nodes.addAll(graph.gates());
    return nodes.stream().anyMatch(Node::isPlugin)
        ? Optional.empty()
        : Optional.of(
            List.of(
                nodes.stream()
                    .map(node -> List.of(node.id(), node.from(), node.written()))
                    .toList(),
                input,
                estimatorInputs(),
                graph.needsTrials(),
                spareChannels()));
  }

  /** How many of the input's channels a guard can do without. */
  public int spareChannels() {
    int spare = 0;
    for (Node node : estimator.nodes()) {
      if (node.box() instanceof Trainable<?, ?> box) {
        spare = Math.max(spare, node.call(() -> box.spareChannels(input.size())));
      }
    }
    return spare;
  }

  /** Whether the scenario takes a signal of any rate. */
  public boolean resamples() {
    return graph.resamples();
  }

  /** For how many samples a channel may stand still before it counts as flat. */
  public int longestStill() {
    return (int) Math.max(32, input.rate() / 2);
  }

  /** Counts each sample's flat channels: a dropout, a dead lead, or padding. */
  Stage flatline() {
    return EngineStages.flatline(input.size(), longestStill());
  }

  Optional<StageGraph> stage(Filter filter) {
    Node node = filter.node();
    return node.call(() -> ((SignalBox) node.box()).stage(filter.in(), scope.at(node)))
        .map(stage -> Untrusted.stage(node, stage, filter.in().size(), filter.out().size(), 0));
  }

  /** What a gate watches. */
  Shape.Epoch epochOf(Node gate) {
    Shape in = requireNonNull(shapes.get(gate.from().get(0)));
    if (in instanceof Shape.Epoch epoch) {
      return epoch;
    }
    throw gate.mismatch(gate.from().get(0), Port.of(in.getClass()));
  }

  /** Those of the offered channels that any box depends on. */
  private List<String> channelsRead(List<Node> nodes, Shape.Signal offered) {
    Set<String> read = new HashSet<>();
    for (Node node : nodes) {
      if (node.from().contains(entry)) {
        read.addAll(
            node.box() instanceof SignalBox box
                ? node.call(() -> box.reads(offered, scope.at(node)))
                : offered.channels());
      }
    }
    return offered.channels().stream().filter(read::contains).toList();
  }

  private void prepareOnSignal(Node node) {
    Shape.Signal in = (Shape.Signal) requireNonNull(shapes.get(node.from().get(0)));
    if (node.box() instanceof SignalBox box) {
      Shape.Signal out = node.call(() -> Limits.checked(box.prepare(in, scope.at(node))));
      if (out.rate() != in.rate() || out.size() == 0) {
        throw node.fault("a box must keep the rate, and at least one channel");
      }
      filters.add(new Filter(node, in, out));
      shapes.put(node.id(), out);
      return;
    }
    WindowBox.Windows windows =
        node.call(() -> ((WindowBox) node.box()).prepare(in, scope.at(node)));
    if (!cuts.isEmpty() && windows.count() != windows()) {
      throw node.fault(
          "it cuts "
              + Text.count(windows.count(), "window")
              + " from a trial, but "
              + Text.quote(cuts.get(0).node().id())
              + " cuts "
              + windows()
              + "; make them equal");
    }
    cuts.add(new Cut(node, in, windows));
    shapes.put(node.id(), node.call(() -> Limits.checked(new Shape.Epoch(in, windows.length()))));
  }

  /** The signal that the scenario takes, once resampled. All its sample counts are at this rate. */
  public Shape.Signal input() {
    return input;
  }

  /** The shape of every box's output, by its id. Those after a trainable box are upper bounds. */
  public Map<String, Shape> shapes() {
    return Collections.unmodifiableMap(shapes);
  }

  /** The number of windows in a trial. */
  public int windows() {
    return cuts.get(0).windows().count();
  }

  /** The first sample that a trial needs, counted from its cue. */
  public long first() {
    return cuts.stream().mapToLong(cut -> cut.windows().first()).min().orElseThrow();
  }

  /** The sample after the last that a trial needs, counted from its cue. */
  public long end() {
    return cuts.stream().mapToLong(cut -> cut.windows().end()).max().orElseThrow();
  }

  /** The classes, the seed and the channels left out. */
  public Scope scope() {
    return scope;
  }

  /**
   * Fits the estimator on the trials of each of its inputs. The seed follows their labels too:
   * folds draw independently, and yet a fold's fit is the one that training on its trials gives.
   */
  public Values fit(List<Trials> trials, Notes notes) {
    Scope own =
        scope
            .notingTo(notes)
            .withItemsPerTrial(windows())
            .reseeded(Arrays.toString(trials.get(0).labels()));
    return estimator.fit(preprocessing.outputs(), trials, own);
  }

  /** Fits a scenario that needs no trials. */
  public Values fitWithoutTrials(Notes notes) {
    if (graph.needsTrials()) {
      throw new MiboxException(
          "this scenario needs trials to train on; start from one that has a pool, such as"
              + " default");
    }
    Trials none = new Trials(new double[0][], new int[0], new int[0], new int[0]);
    return fit(Collections.nCopies(estimatorInputs().size(), none), notes);
  }

  /** The estimator at work: from its inputs to the classes' probabilities. */
  public Network load(Values values, Notes notes) {
    return estimator.load(
        values, preprocessing.outputs(), scope.notingTo(notes).withItemsPerTrial(windows()));
  }

  /** The ids of the links that cross to the estimator, in the order of a window's items. */
  public List<String> estimatorInputs() {
    return estimator.inputs();
  }

  TrialGraph estimator() {
    return estimator;
  }

  String entry() {
    return entry;
  }

  List<Filter> filters() {
    return filters;
  }

  List<Cut> cuts() {
    return cuts;
  }

  Network preprocessing() {
    return preprocessing;
  }
}
