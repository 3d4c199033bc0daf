package org.mibox.io.internal.protocol.brainflow;

/**
 * A counter that only the board's firmware knows. It may stand still, or count other sensors'
 * packets too, so it is believed only once it has counted a run of samples one by one.
 */
final class UnknownCounter implements Counter {
  /** Longer than a byte's cycle. */
  private static final int PROOF = 300;

  private long last;
  private long highest;
  private int run;

  @Override
  public long lostBefore(double value) {
    long number = (long) value;
    highest = Math.max(highest, number);
    long step = highest < 256 ? Math.floorMod(number - last, 256) : number - last;
    last = number;
    if (run < PROOF) {
      run = step == 1 ? run + 1 : 0;
      return 0;
    }
    // Where a longer counter starts again is not known, so a loss there is left to the stamps.
    return step > LONG / 2 ? -1 : Math.max(0, step - 1);
  }

  @Override
  public long cycle() {
    return 1;
  }
}
