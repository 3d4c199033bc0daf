package org.mibox.graph.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.mibox.core.Stage;
import org.mibox.core.internal.stage.Operation;
import org.mibox.core.internal.stage.StageGraph;
import org.mibox.graph.box.Fitted;
import org.mibox.graph.box.Shape;

/**
 * Where stages see the signal only through the power of fixed spatial filters, on plain covariances
 * of band-passed signal, a {@link PowerCutter} can give those powers with no covariance at all.
 * This finds that out from the stages, and rewrites them to read the powers.
 */
public final class PowerShortcut {
  private final Operation bank;
  private final List<List<double[]>> filters = new ArrayList<>();

  /** For each reader of a covariance, the index of its first filter among its band's. */
  private final IdentityHashMap<StageGraph.Node, Integer> firsts = new IdentityHashMap<>();

  private final int channels;

  private PowerShortcut(Operation bank) {
    this.bank = bank;
    channels = bank.inputs();
    for (int band = 0; band < bank.outputs() / channels; band++) {
      filters.add(new ArrayList<>());
    }
  }

  static Optional<PowerShortcut> find(Plan plan, Network estimator) {
    Optional<Operation> bank =
        BandCovariances.of(plan)
            .filter(found -> found.covariance().field("shrinkage")[0] == 0)
            .map(BandCovariances::bank);
    if (bank.isEmpty()) {
      return Optional.empty();
    }
    PowerShortcut shortcut = new PowerShortcut(bank.get());
    List<Fitted<?>> readers = estimator.readers();
    boolean possible = !readers.isEmpty();
    for (Fitted<?> box : readers) {
      possible = possible && box.stage().isPresent() && shortcut.collect(graph(box));
    }
    return possible ? Optional.of(shortcut) : Optional.empty();
  }

  private static StageGraph graph(Fitted<?> box) {
    return StageGraph.of(box.stage().orElseThrow());
  }

  /** Returns whether the graph reads its input through filters alone. */
  private boolean collect(StageGraph graph) {
    int size = channels * channels;
    for (StageGraph.Node node : graph.nodes()) {
      if (node.in() >= graph.inputs()) {
        continue;
      }
      Operation operation = node.operation();
      if (!operation.kind().equals("powers")
          || operation.inputs() != size
          || node.in() % size != 0) {
        return false;
      }
      List<double[]> own = filters.get(node.in() / size);
      firsts.put(node, own.size());
      for (int i = 0; i < operation.outputs(); i++) {
        own.add(Arrays.copyOfRange(operation.field("filters"), i * channels, (i + 1) * channels));
      }
    }
    return graph.out() >= graph.inputs() && graph.inputs() == filters.size() * size;
  }

  /** The estimator, taking the power of every band's {@link #filters}, end to end. */
  Network rewrite(Network estimator, Scope scope) {
    List<Fitted<?>> readers = new ArrayList<>();
    for (Fitted<?> box : estimator.readers()) {
      readers.add(Fitted.of(box.shape(), readingPowers(graph(box)), scope));
    }
    return estimator.withReaders(Shape.Features.numbered("power", start(filters.size())), readers);
  }

  private StageGraph readingPowers(StageGraph graph) {
    int inputs = start(filters.size());
    int shift = inputs - graph.inputs();
    List<StageGraph.Node> nodes = new ArrayList<>();
    for (StageGraph.Node node : graph.nodes()) {
      Integer first = firsts.get(node);
      int count = node.operation().outputs();
      nodes.add(
          new StageGraph.Node(
              node.box(),
              first == null ? node.operation() : Operation.of("copy", count, count),
              first == null ? node.in() + shift : start(node.in() / (channels * channels)) + first,
              node.out() + shift));
    }
    return new StageGraph(inputs, nodes, graph.out() + shift, graph.outputs());
  }

  /** Where a band's powers begin among all. */
  int start(int band) {
    int start = 0;
    for (List<double[]> earlier : filters.subList(0, band)) {
      start += earlier.size();
    }
    return start;
  }

  /** For each band, the spatial filters through which alone it is seen. */
  List<List<double[]>> filters() {
    return filters;
  }

  /** One band of the bank, on so many projected signals. */
  Stage bandPass(int band, int width) {
    return new Operation(bank.kind(), width, width, bank.fields())
        .with("coefficients", BandCovariances.coefficients(bank, band))
        .alone();
  }
}
