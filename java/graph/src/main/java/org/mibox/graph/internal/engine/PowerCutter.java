package org.mibox.graph.internal.engine;

import java.util.Arrays;
import java.util.Collections;
import org.mibox.core.Projection;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.SignalStep;
import org.mibox.graph.internal.hints.BandSplitter;

/**
 * The shortcut for sliding windows. It projects onto the model's spatial filters before it filters
 * in time, and keeps sums for each hop, so that a step costs no more than its own samples. Its item
 * is the diagonal of the projected signal's covariance.
 */
final class PowerCutter implements Cutter {
  private final Plan.Cut cut;
  private final int source;
  private final long hop;
  private final int wholeHops;
  private final int side;
  private final BandPower[] bands;
  private final double[][] item;

  /** The hops before this one have their sums. */
  private long summed;

  /** Reads the signal link of this index, in blocks of at most so many samples. */
  PowerCutter(Plan plan, Sliding sliding, int source, int block) {
    this.source = source;
    cut = plan.cuts().get(0);
    hop = sliding.hop();
    wholeHops = (int) (cut.windows().length() / hop);
    side = Sliding.side(sliding.filters());
    Plan.Filter splitter = plan.filters().get(plan.filters().size() - 1);
    bands = new BandPower[sliding.filters().size()];
    for (int band = 0; band < bands.length; band++) {
      Projection projection = new Projection(sliding.filters().get(band).toArray(double[][]::new));
      Shape.Signal projected =
          Shape.Signal.of(Collections.nCopies(projection.width(), "source"), splitter.in().rate());
      bands[band] =
          new BandPower(
              projection,
              ((BandSplitter) splitter.node().box())
                  .openBand(band, projected, plan.scope().at(splitter.node())),
              block);
    }
    item = new double[1][bands.length * side * side];
  }

  @Override
  public void write(long clock, double[][] signals, int count) {
    for (BandPower band : bands) {
      band.projection.apply(signals[source], count, band.projected);
      band.filter.process(band.projected, count, band.filtered);
      band.ring.write(clock, band.filtered, count);
    }
  }

  @Override
  public double[][] cut(long cue, int window) {
    long start = cut.start(cue, window);
    long first = start / hop;
    for (summed = Math.max(summed, first); summed < first + wholeHops; summed++) {
      for (BandPower band : bands) {
        band.ring.moments(summed * hop, (int) hop, band.hops[(int) (summed % wholeHops)]);
      }
    }
    for (int band = 0; band < bands.length; band++) {
      bands[band].variances(start, band * side * side);
    }
    return item;
  }

  @Override
  public void reset() {
    summed = 0;
    Arrays.stream(bands).forEach(band -> band.filter.reset());
  }

  @Override
  public void close() {
    Arrays.stream(bands).forEach(band -> band.filter.close());
  }

  private final class BandPower {
    private final Projection projection;
    private final SignalStep filter;
    private final double[] projected;
    private final double[] filtered;
    private final Ring ring;
    private final double[][] hops;
    private final double[] sums;

    BandPower(Projection projection, SignalStep filter, int block) {
      this.projection = projection;
      this.filter = filter;
      projected = new double[block * projection.width()];
      filtered = new double[projected.length];
      ring = new Ring((long) cut.windows().length() + block, projection.width());
      sums = new double[2 * projection.width()];
      hops = new double[wholeHops][sums.length];
    }

    /**
     * Summed afresh for each window, so that no rounding builds up. A band-passed signal has no
     * mean to cancel.
     */
    void variances(long start, int to) {
      int length = cut.windows().length();
      int width = projection.width();
      ring.moments(start + wholeHops * hop, (int) (length - wholeHops * hop), sums);
      for (double[] own : hops) {
        for (int i = 0; i < sums.length; i++) {
          sums[i] += own[i];
        }
      }
      for (int c = 0; c < Math.min(width, side); c++) {
        double mean = sums[c] / length;
        item[0][to + c * side + c] = sums[width + c] / length - mean * mean;
      }
    }
  }
}
