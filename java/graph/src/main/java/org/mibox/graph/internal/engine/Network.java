package org.mibox.graph.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.mibox.core.MiboxException;
import org.mibox.graph.box.Fitted;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Step;
import org.mibox.graph.internal.scenario.Node;
import org.mibox.graph.internal.text.PlacedException;

/**
 * A {@link TrialGraph} with its fitted values. Immutable; each thread and recording opens a run.
 */
public final class Network {
  private final TrialGraph graph;
  private final List<Fitted<?>> boxes;
  private final Map<String, Shape> shapes;

  Network(TrialGraph graph, List<Fitted<?>> boxes, Map<String, Shape> shapes) {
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
    private final double[][] outputs = new double[graph.outputs().size()][];

    private Run() {
      List<String> ids = List.copyOf(shapes.keySet());
      outputLinks = graph.outputs().stream().mapToInt(ids::indexOf).toArray();
      for (int i = 0; i < boxes.size(); i++) {
        Node node = graph.nodes().get(i);
        sources[i] = node.from().stream().mapToInt(ids::indexOf).toArray();
        joined[i] =
            new double
                [sources[i].length > 1
                    ? TrialGraph.pick(shapes, node.from()).stream().mapToInt(Shape::size).sum()
                    : 0];
        links[inputs + i] = new double[boxes.get(i).shape().size()];
        steps.add(node.blame(boxes.get(i)::open));
      }
    }

    /**
     * Takes an item for each input. The result, an item for each output, holds until the next call.
     */
    public double[][] apply(double[][] items) {
      System.arraycopy(items, 0, links, 0, inputs);
      for (int i = 0; i < sources.length; i++) {
        try {
          steps.get(i).apply(gather(i), links[inputs + i]);
        } catch (MiboxException e) {
          throw PlacedException.placed(graph.nodes().get(i).place(), e);
        }
      }
      for (int i = 0; i < outputs.length; i++) {
        outputs[i] = links[outputLinks[i]];
      }
      return outputs;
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
