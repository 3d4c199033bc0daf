package org.mibox.graph.internal.engine;

import java.util.List;

/** Cuts epochs from rings, and runs the label-free boxes on them. */
final class EpochCutter implements Cutter {
  private final List<Plan.Cut> cuts;
  private final int[] sources;
  private final Ring[] rings;
  private final double[][] epochs;
  private final Network.Run items;

  /** Takes the ids of the signal links, and how many samples to keep. */
  EpochCutter(Plan plan, List<String> links, long kept) {
    cuts = plan.cuts();
    sources = cuts.stream().mapToInt(c -> links.indexOf(c.node().from().get(0))).toArray();
    rings =
        cuts.stream()
            .map(c -> c.node().blame(() -> new Ring(kept, c.in().size())))
            .toArray(Ring[]::new);
    epochs =
        cuts.stream()
            .map(c -> new double[c.windows().length() * c.in().size()])
            .toArray(double[][]::new);
    items = plan.front().open();
  }

  @Override
  public void write(long clock, double[][] signals, int count) {
    for (int i = 0; i < rings.length; i++) {
      rings[i].write(clock, signals[sources[i]], count);
    }
  }

  @Override
  public double[][] cut(long cue, int window) {
    for (int i = 0; i < rings.length; i++) {
      rings[i].read(cuts.get(i).start(cue, window), epochs[i]);
    }
    return items.apply(epochs);
  }

  @Override
  public void close() {
    items.close();
  }
}
