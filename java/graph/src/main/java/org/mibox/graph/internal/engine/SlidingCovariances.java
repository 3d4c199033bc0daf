package org.mibox.graph.internal.engine;

import java.util.Optional;
import org.mibox.core.StageRunner;
import org.mibox.core.internal.stage.NotFiniteException;
import org.mibox.core.internal.stage.Operation;
import org.mibox.graph.internal.scenario.Node;

/** Gives each sliding window's covariances from the window before and one hop of new samples. */
final class SlidingCovariances implements AutoCloseable {
  /** With a shorter hop, the sums would take over so many times the memory of the samples. */
  private static final int MOST_CHANNELS_FOR_A_SAMPLE = 4;

  private final Node node;
  private final StageRunner runner;
  private final int length;
  private final int hop;
  private final double[] first;
  private final double[] newest;
  private final double[] both;
  private final double[][] item;
  private boolean filled;

  private SlidingCovariances(Node node, Operation whole, int length, int hop) {
    this.node = node;
    this.length = length;
    this.hop = hop;
    int width = whole.inputs() / length;
    first = new double[length % hop * width];
    newest = new double[hop * width];
    both = new double[first.length + newest.length];
    item = new double[1][whole.outputs()];
    runner =
        new StageRunner(
            new Operation("sliding_covariance", both.length, whole.outputs(), whole.fields())
                .with("samples", length)
                .with("hop", hop)
                .alone());
  }

  /** Empty where whole windows are needed, or would be as cheap. */
  static Optional<SlidingCovariances> of(Plan plan, long hop) {
    Optional<Operation> whole = BandCovariances.of(plan).map(BandCovariances::covariance);
    int length = plan.cuts().get(0).windows().length();
    return whole.isPresent()
            && !BandCovariances.needsSamples(whole.get())
            && 2 * hop < length
            && hop * MOST_CHANNELS_FOR_A_SAMPLE >= whole.get().field("channels")[0]
        ? Optional.of(
            new SlidingCovariances(
                plan.preprocessing().nodes().get(0), whole.get(), length, (int) hop))
        : Optional.empty();
  }

  /** The items of the window that starts here, which is a hop after the last unless it is reset. */
  double[][] next(Ring ring, long start) {
    ring.read(start, first);
    System.arraycopy(first, 0, both, 0, first.length);
    long last = start + length - hop;
    for (long at = filled ? last : start + length % hop; at <= last; at += hop) {
      ring.read(at, newest);
      System.arraycopy(newest, 0, both, first.length, newest.length);
      filled = at == last;
      try {
        runner.run(both, 1, item[0]);
      } catch (NotFiniteException e) {
        if (filled) {
          throw node.explain(e);
        }
      }
    }
    return item;
  }

  void reset() {
    filled = false;
    runner.reset();
  }

  @Override
  public void close() {
    runner.close();
  }
}
