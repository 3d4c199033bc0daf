package org.mibox.graph.internal.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mibox.graph.internal.scenario.Node;

/** Cuts epochs from rings, and runs the label-free boxes and the gates on them. */
final class EpochCutter implements Cutter {
  private final List<Plan.Cut> cuts;
  private final int[] sources;
  private final Ring[] rings;
  private final double[][] epochs;
  private final Network.Run items;
  private final Gate[] gates;
  private final int[] gated;
  private final @Nullable SlidingCovariances sliding;

  /** Takes the ids of the signal links, how many samples to keep, and the hop or 0. */
  EpochCutter(Plan plan, List<String> links, long kept, long hop) {
    sliding = hop > 0 ? SlidingCovariances.of(plan, hop).orElse(null) : null;
    cuts = plan.cuts();
    sources = cuts.stream().mapToInt(c -> links.indexOf(c.node().from().get(0))).toArray();
    rings =
        cuts.stream()
            .map(c -> c.node().call(() -> new Ring(kept, c.in().size())))
            .toArray(Ring[]::new);
    epochs =
        cuts.stream()
            .map(c -> new double[c.windows().length() * c.in().size()])
            .toArray(double[][]::new);
    items = plan.preprocessing().open();
    List<Node> nodes = plan.graph().gates();
    gates = new Gate[nodes.size()];
    gated = new int[nodes.size()];
    for (int i = 0; i < gates.length; i++) {
      gates[i] =
          new Gate(
              nodes.get(i),
              plan.epochOf(nodes.get(i)),
              plan.scope().withItemsPerTrial(plan.windows()));
      gated[i] = plan.preprocessing().indexOf(nodes.get(i).from().get(0));
    }
  }

  @Override
  public void write(long clock, double[][] signals, int count) {
    for (int i = 0; i < rings.length; i++) {
      rings[i].write(clock, signals[sources[i]], count);
    }
  }

  @Override
  public void cut(long cue, int window, Window into) {
    for (int i = 0; i < rings.length; i++) {
      rings[i].read(cuts.get(i).start(cue, window), epochs[i]);
    }
    into.items = items.apply(epochs);
    for (int i = 0; i < gates.length; i++) {
      into.gated |= gates[i].rejects(items.link(gated[i]));
    }
  }

  @Override
  public void slide(long cue, int window, Window into) {
    if (sliding == null) {
      cut(cue, window, into);
    } else {
      into.items = sliding.next(rings[0], cuts.get(0).start(cue, window));
    }
  }

  @Override
  public void reset() {
    if (sliding != null) {
      sliding.reset();
    }
  }

  @Override
  public void close() {
    if (sliding != null) {
      sliding.close();
    }
    items.close();
    for (Gate gate : gates) {
      gate.close();
    }
  }
}
