package org.mibox.graph.internal.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.mibox.core.Stage;
import org.mibox.core.internal.stage.GraphBuilder;
import org.mibox.core.internal.stage.GraphBuilder.Link;
import org.mibox.core.internal.stage.StageGraph;
import org.mibox.core.live.Findings;
import org.mibox.graph.box.Fitted;
import org.mibox.graph.box.Guard;
import org.mibox.graph.box.Learner;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Step;
import org.mibox.graph.box.Values;
import org.mibox.graph.internal.scenario.Node;

/**
 * A {@link TrialGraph} with its fitted values. Immutable; each thread and recording opens a run.
 */
public final class Network {
  private final TrialGraph graph;
  private final List<Fitted<?>> boxes;
  private final Map<String, Shape> shapes;

  /** What it was loaded from, which a trainable policy has a part of too. */
  final Values values;

  Network(TrialGraph graph, List<Fitted<?>> boxes, Map<String, Shape> shapes, Values values) {
    this.values = values;
    this.graph = graph;
    this.boxes = boxes;
    this.shapes = shapes;
  }

  /** The shapes of the outputs. */
  public List<Shape> outputs() {
    return TrialGraph.pick(shapes, graph.outputs());
  }

  List<Node> nodes() {
    return graph.nodes();
  }

  List<Fitted<?>> boxes() {
    return boxes;
  }

  /** The size of the inputs, end to end. */
  int inputSize() {
    return TrialGraph.size(TrialGraph.pick(shapes, graph.inputs()));
  }

  private boolean readsFirstInput(int box) {
    return graph.nodes().get(box).from().contains(graph.inputs().get(0));
  }

  /** The boxes that read the first input. */
  List<Fitted<?>> readers() {
    List<Fitted<?>> readers = new ArrayList<>();
    for (int i = 0; i < boxes.size(); i++) {
      if (readsFirstInput(i)) {
        readers.add(boxes.get(i));
      }
    }
    return readers;
  }

  /** The same, with another first input and other {@link #readers}. */
  Network withReaders(Shape input, List<Fitted<?>> readers) {
    Iterator<Fitted<?>> next = readers.iterator();
    List<Fitted<?>> others = new ArrayList<>();
    for (int i = 0; i < boxes.size(); i++) {
      others.add(readsFirstInput(i) ? next.next() : boxes.get(i));
    }
    Map<String, Shape> changed = new LinkedHashMap<>(shapes);
    changed.put(graph.inputs().get(0), input);
    return new Network(graph, others, changed, values);
  }

  /** Whether a stream's first window only gives a box its start. */
  public boolean warmsUp() {
    for (Fitted<?> box : boxes) {
      if (box.stage().isPresent() && StageGraph.of(box.stage().get()).warmsUp()) {
        return true;
      }
    }
    return false;
  }

  /** Whether every box has a stage. */
  boolean isStaged() {
    return boxes.stream().allMatch(box -> box.stage().isPresent());
  }

  /** Adds every box's stage to a graph that takes the inputs end to end. Returns every link. */
  Map<String, Link> addTo(GraphBuilder builder) {
    Map<String, Link> links = new HashMap<>();
    int from = 0;
    for (String id : graph.inputs()) {
      int size = Objects.requireNonNull(shapes.get(id)).size();
      links.put(id, builder.input().part(from, size));
      from += size;
    }
    for (int i = 0; i < boxes.size(); i++) {
      Node node = graph.nodes().get(i);
      Optional<Stage> stage = boxes.get(i).stage();
      if (stage.isEmpty()) {
        throw node.notExportable();
      }
      links.put(
          node.id(), builder.add(stage.get(), builder.join(TrialGraph.pick(links, node.from()))));
    }
    return links;
  }

  /** The index by which {@link Run#link} knows a link. */
  int indexOf(String id) {
    return List.copyOf(shapes.keySet()).indexOf(id);
  }

  /** Starts on a new recording or stream. */
  public Run open() {
    return new Run();
  }

  /** Pushes items through the boxes, allocating nothing. */
  public final class Run implements AutoCloseable {
    private final int inputs = graph.inputs().size();
    private final double[][] links = new double[inputs + boxes.size()][];
    private final int[][] sources = new int[boxes.size()][];
    private final double[][] joined = new double[boxes.size()][];
    private final List<Step> steps = new ArrayList<>();
    private final int[] outputLinks;
    private Findings findings = Findings.NONE;
    private final double[][] outputs = new double[graph.outputs().size()][];

    private Run() {
      List<String> ids = List.copyOf(shapes.keySet());
      outputLinks = graph.outputs().stream().mapToInt(ids::indexOf).toArray();
      for (int i = 0; i < boxes.size(); i++) {
        Node node = graph.nodes().get(i);
        sources[i] = node.from().stream().mapToInt(ids::indexOf).toArray();
        joined[i] =
            new double
                [sources[i].length > 1 ? TrialGraph.size(TrialGraph.pick(shapes, node.from())) : 0];
        links[inputs + i] = new double[boxes.get(i).shape().size()];
        steps.add(node.call(boxes.get(i)::open));
      }
    }

    /**
     * Takes an item for each input. The result, an item for each output, holds until the next call,
     * and means nothing if {@link #findings} withhold it.
     */
    public double[][] apply(double[][] items) {
      System.arraycopy(items, 0, links, 0, inputs);
      findings = Findings.NONE;
      for (int i = 0; i < sources.length && findings.withheld().isEmpty(); i++) {
        try {
          steps.get(i).apply(gather(i), links[inputs + i]);
          findings = steps.get(i) instanceof Guard guard ? guard.findings() : findings;
        } catch (Exception | Error e) {
          throw graph.nodes().get(i).explain(e);
        }
      }
      for (int i = 0; i < outputs.length; i++) {
        outputs[i] = links[outputLinks[i]];
      }
      return outputs;
    }

    /** Those of the last guard that the latest item reached. */
    Findings findings() {
      return findings;
    }

    /** Whether any box is a guard. */
    boolean isGuarded() {
      return steps.stream().anyMatch(Guard.class::isInstance);
    }

    /** The steps that can learn, by their box. */
    public Map<Node, Learner> learners() {
      Map<Node, Learner> learners = new LinkedHashMap<>();
      for (int i = 0; i < steps.size(); i++) {
        if (steps.get(i) instanceof Learner learner) {
          learners.put(graph.nodes().get(i), learner);
        }
      }
      return learners;
    }

    /** A link's latest item. */
    double[] link(int index) {
      return links[index];
    }

    /** Offers each box's latest item. */
    void offerTo(Tap tap, Findings found) {
      for (int i = 0; i < sources.length; i++) {
        tap.offer(graph.nodes().get(i), boxes.get(i).shape(), links[inputs + i], found, true);
      }
    }

    private double[] gather(int box) {
      if (sources[box].length == 1) {
        return links[sources[box][0]];
      }
      int filled = 0;
      for (int source : sources[box]) {
        System.arraycopy(links[source], 0, joined[box], filled, links[source].length);
        filled += links[source].length;
      }
      return joined[box];
    }

    @Override
    public void close() {
      steps.forEach(Step::close);
    }
  }
}
