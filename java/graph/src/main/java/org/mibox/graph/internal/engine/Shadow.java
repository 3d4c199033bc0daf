package org.mibox.graph.internal.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.mibox.core.live.StreamInfo;
import org.mibox.graph.box.RateBox;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.SignalBox;
import org.mibox.graph.box.SignalStep;
import org.mibox.graph.box.Values;
import org.mibox.graph.box.WindowBox;
import org.mibox.graph.internal.scenario.Node;
import org.mibox.graph.internal.scenario.Port;

/**
 * A copy of the boxes that lead to one link, at work on an unbroken stream. It shares nothing with
 * any decoder, and needs no whole scenario. Windows are cut only when someone asks.
 */
public final class Shadow implements AutoCloseable {
  /** The most samples that one push may bring. */
  public static final int BLOCK = 64;

  /** Resampling at most doubles them. */
  private static final int ROOM = 2 * BLOCK + 2;

  private record Filter(Node node, SignalStep step, double[] in, double[] out) {}

  private record Cut(Node node, WindowBox.Windows windows, double[] in, double[] out) {}

  private final List<Filter> filters = new ArrayList<>();
  private final List<Cut> cuts = new ArrayList<>();
  private final List<Ring> rings = new ArrayList<>();
  private final Map<String, Shape> shapes = new HashMap<>();
  private final Map<String, double[]> blocks = new HashMap<>();
  private final SignalInput input;
  private final double[] entry;
  private final String last;
  private Network.@Nullable Run run;
  private long clock;

  /**
   * Prepares the boxes.
   *
   * @param flow each after all that it reads; the link leaves the last, or is the input
   * @param names those of the channels that it takes
   * @param channels their places in the stream, as for {@link SignalInput}
   */
  public Shadow(
      List<Node> flow,
      Values values,
      Scope scope,
      StreamInfo stream,
      List<String> names,
      int[] channels) {
    last = flow.isEmpty() ? Node.INPUT : flow.get(flow.size() - 1).id();
    Shape.Signal offered = Shape.Signal.of(names, stream.rate());
    Optional<Node> resampler = flow.stream().filter(n -> n.box() instanceof RateBox).findFirst();
    Shape.Signal atRate =
        resampler
            .map(n -> n.call(() -> ((RateBox) n.box()).prepare(offered, scope.at(n))))
            .orElse(offered);
    double ratio = atRate.rate() / stream.rate();
    input = new SignalInput(channels, stream.channels().size(), ratio, resampler.isPresent());
    entry = addSignal(resampler.map(Node::id).orElse(Node.INPUT), atRate);
    try {
      open(flow, values, scope);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  private void open(List<Node> flow, Values values, Scope scope) {
    List<Node> onItems = new ArrayList<>();
    for (Node node : flow) {
      if (node.definition().input() != Port.SIGNAL) {
        onItems.add(node);
      } else if (!shapes.containsKey(node.id())) {
        openOnSignal(node, scope.at(node));
      }
    }
    for (Cut cut : cuts) {
      rings.add(cut.node.call(() -> new Ring(reach(cut) + ROOM, cut.in.length / ROOM)));
    }
    if (!cuts.isEmpty()) {
      List<String> epochs = cuts.stream().map(cut -> cut.node.id()).toList();
      Network network =
          new TrialGraph(onItems, epochs, List.of(last))
              .load(values, TrialGraph.pick(shapes, epochs), scope);
      shapes.put(last, network.outputs().get(0));
      run = network.open();
    }
  }

  private double[] addSignal(String id, Shape.Signal shape) {
    double[] block = new double[Limits.checked((long) ROOM * shape.size())];
    shapes.put(id, shape);
    blocks.put(id, block);
    return block;
  }

  private void openOnSignal(Node node, Scope scope) {
    Shape.Signal in = (Shape.Signal) requireNonNull(shapes.get(node.from().get(0)));
    double[] from = requireNonNull(blocks.get(node.from().get(0)));
    if (node.box() instanceof SignalBox box) {
      double[] out = addSignal(node.id(), node.call(() -> Limits.checked(box.prepare(in, scope))));
      filters.add(new Filter(node, node.call(() -> box.open(in, scope)), from, out));
      return;
    }
    WindowBox.Windows windows = node.call(() -> ((WindowBox) node.box()).prepare(in, scope));
    Shape out = node.call(() -> Limits.checked(new Shape.Epoch(in, windows.length())));
    shapes.put(node.id(), out);
    cuts.add(new Cut(node, windows, from, new double[out.size()]));
  }

  /** How many samples ago a cut's window begins. */
  private long reach(Cut cut) {
    long end = cuts.stream().mapToLong(each -> each.windows.end()).max().orElseThrow();
    return end - cut.windows.end() + cut.windows.length();
  }

  /** That of the link. */
  public Shape shape() {
    return requireNonNull(shapes.get(last));
  }

  /** Takes the next samples. If the link is a signal, {@code signal} gets what they become. */
  public void push(double[] samples, int count, ObjIntConsumer<double[]> signal) {
    int length = input.take(samples, 0, count, entry);
    for (Filter filter : filters) {
      double[] in = filter.node.isPlugin() ? filter.in.clone() : filter.in;
      filter.node.run(() -> filter.step.process(in, length, filter.out));
    }
    for (int i = 0; i < cuts.size(); i++) {
      rings.get(i).write(clock, cuts.get(i).in, length);
    }
    clock += length;
    if (cuts.isEmpty()) {
      signal.accept(requireNonNull(blocks.get(last)), length);
    }
  }

  /** What the latest window becomes, valid until the next call; empty until one is whole. */
  public Optional<Tap.Item> cut() {
    if (run == null || cuts.stream().anyMatch(cut -> reach(cut) > clock)) {
      return Optional.empty();
    }
    for (int i = 0; i < cuts.size(); i++) {
      rings.get(i).read(clock - reach(cuts.get(i)), cuts.get(i).out);
    }
    double[] values = run.apply(cuts.stream().map(Cut::out).toArray(double[][]::new))[0];
    return Optional.of(new Tap.Item(shape(), values, run.findings(), true));
  }

  @Override
  public void close() {
    filters.forEach(filter -> filter.node.run(filter.step::close));
    if (run != null) {
      run.close();
    }
  }
}
