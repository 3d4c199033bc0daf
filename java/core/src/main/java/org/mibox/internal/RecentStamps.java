package org.mibox.internal;

/** The time stamps of a stream's latest samples, on a clock that counts lost ones too. */
public final class RecentStamps {
  private static final double SECONDS = 16;
  private static final int MOST = 1 << 20;

  private final double rate;
  private final double[] ring;
  private long first;
  private long end;

  public RecentStamps(double rate) {
    this.rate = rate;
    ring = new double[(int) Math.min(MOST, Math.ceil(SECONDS * rate))];
  }

  /** Samples come in order. Those that are skipped are spread evenly over their hole. */
  public void put(long sample, double stamp) {
    if (isEmpty()) {
      first = sample;
    } else if (sample > end) {
      double step = (stamp - of(end - 1)) / (double) (sample - end + 1);
      for (long lost = Math.max(end, sample - ring.length); lost < sample; lost++) {
        ring[slot(lost)] = stamp - (double) (sample - lost) * step;
      }
    }
    ring[slot(sample)] = stamp;
    end = sample + 1;
    first = Math.max(first, end - ring.length);
  }

  private int slot(long sample) {
    return Math.floorMod(sample, ring.length);
  }

  public boolean isEmpty() {
    return first == end;
  }

  public void clear() {
    first = end;
  }

  /** A sample's stamp; beyond those that are remembered, by the nominal rate. */
  public double of(long sample) {
    long known = Math.max(first, Math.min(sample, end - 1));
    return ring[slot(known)] + (double) (sample - known) / rate;
  }

  /** The remembered sample whose stamp is nearest. Stamps need not rise. */
  public long nearest(double time) {
    long nearest = first;
    for (long sample = first; sample < end; sample++) {
      if (Math.abs(ring[slot(sample)] - time) < Math.abs(ring[slot(nearest)] - time)) {
        nearest = sample;
      }
    }
    return nearest;
  }
}
