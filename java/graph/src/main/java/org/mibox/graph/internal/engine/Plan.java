package org.mibox.graph.internal.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.mibox.core.internal.Text;
import org.mibox.graph.box.RateBox;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.SignalBox;
import org.mibox.graph.box.Trials;
import org.mibox.graph.box.Values;
import org.mibox.graph.box.WindowBox;
import org.mibox.graph.internal.scenario.Graph;
import org.mibox.graph.internal.scenario.Node;
import org.mibox.graph.internal.scenario.Port;

/**
 * A scenario checked against a signal's shape, and cut in two: the front, which no label can reach,
 * and the back, from the first trainable boxes on. The links that cross are the frontier.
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
  private final Network front;
  private final TrialGraph back;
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
            ? top.blame(() -> box.prepare(offered, scope.at(top)))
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
      early.put(gate.id(), gate);
    }
    Stream<String> crossing =
        late.isEmpty()
            ? Stream.of(last.id())
            : late.values().stream()
                .flatMap(node -> node.from().stream())
                .filter(id -> !late.containsKey(id))
                .distinct();
    List<String> frontier = Stream.concat(crossing, graph.gates().stream().map(Node::id)).toList();
    List<String> epochs = cuts.stream().map(cut -> cut.node().id()).toList();
    TrialGraph labelFree = new TrialGraph(List.copyOf(early.values()), epochs, frontier);
    shapes.putAll(labelFree.prepare(TrialGraph.pick(shapes, epochs), cued));
    front = labelFree.load(Values.EMPTY, TrialGraph.pick(shapes, epochs), cued);
    back = new TrialGraph(List.copyOf(late.values()), frontier, List.of(last.id()));
    shapes.putAll(back.prepare(front.outputs(), cued));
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

  /** Whether the scenario takes a signal of any rate. */
  public boolean resamples() {
    return graph.resamples();
  }

  /**
   * How many channels stood still in a window. Its items are the frontier's, the gates' flags among
   * them, and then this.
   */
  public static int deadChannels(double[][] items) {
    return (int) items[items.length - 1][0];
  }

  /** For how many samples a channel may stand still before it counts as dead. */
  public int longestStill() {
    return (int) Math.max(32, input.rate() / 2);
  }

  /** Whether the window holds no signal on any channel. */
  public boolean isDead(double[][] items) {
    return deadChannels(items) == input.size();
  }

  /** Whether a gate rejects the window. */
  public boolean isGated(double[][] items) {
    for (int i = 0; i < graph.gates().size(); i++) {
      if (items[items.length - 2 - i][0] != 0) {
        return true;
      }
    }
    return false;
  }

  /** Those of the offered channels that any box depends on. */
  private List<String> channelsRead(List<Node> nodes, Shape.Signal offered) {
    Set<String> read = new HashSet<>();
    for (Node node : nodes) {
      if (node.from().contains(entry)) {
        read.addAll(
            node.box() instanceof SignalBox box
                ? node.blame(() -> box.reads(offered, scope.at(node)))
                : offered.channels());
      }
    }
    return offered.channels().stream().filter(read::contains).toList();
  }

  private void prepareOnSignal(Node node) {
    Shape.Signal in = (Shape.Signal) requireNonNull(shapes.get(node.from().get(0)));
    if (node.box() instanceof SignalBox box) {
      Shape.Signal out = node.blame(() -> Limits.checked(box.prepare(in, scope.at(node))));
      if (out.rate() != in.rate() || out.size() == 0) {
        throw node.fault("a box must keep the rate, and at least one channel");
      }
      filters.add(new Filter(node, in, out));
      shapes.put(node.id(), out);
      return;
    }
    WindowBox.Windows windows =
        node.blame(() -> ((WindowBox) node.box()).prepare(in, scope.at(node)));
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
    shapes.put(node.id(), node.blame(() -> Limits.checked(new Shape.Epoch(in, windows.length()))));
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
   * Fits the back on the trials of each link of the frontier. The seed follows their labels too:
   * folds draw independently, and yet a fold's fit is the one that training on its trials gives.
   */
  public Values fit(List<Trials> frontier, Notes notes) {
    Scope own =
        scope
            .notingTo(notes)
            .withItemsPerTrial(windows())
            .reseeded(Arrays.toString(frontier.get(0).labels()));
    return back.fit(front.outputs(), frontier, own);
  }

  /** The back at work: from the frontier to the classes' probabilities. */
  public Network load(Values values, Notes notes) {
    return back.load(values, front.outputs(), scope.notingTo(notes).withItemsPerTrial(windows()));
  }

  /**
   * The ids of the links that cross from the front to the back, in the order of a window's items.
   */
  public List<String> frontier() {
    return back.inputs();
  }

  TrialGraph back() {
    return back;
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

  Network front() {
    return front;
  }
}
