package org.mibox.io.internal.protocol.signalsharing;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Finds the blocks that are missing, as SignalSharing numbers none.
 *
 * <p>A block that was overwritten in shared memory shows as a repeat. One that BCI2000 never
 * announced shows only in {@code SourceTime}, the millisecond at which a block was acquired. That
 * jitters, so a late block is held back: either the next ones make up the time, or blocks were lost
 * before it.
 */
final class LossFinder {
  private static final double DOUBT_MILLIS = 250;
  private static final int DOUBT_BLOCKS = 3;
  private static final double LATE_BLOCKS = 0.6;
  private static final double LATE_MILLIS = 2;

  /** The share of each lateness that is put down to the two clocks' drift. */
  private static final double DRIFT = 0.05;

  /** Takes each block that is sound, with the number of blocks lost just before it. */
  interface Output {
    void block(Block block, long lost);
  }

  /** Its lag is its time less that of all blocks before it, in milliseconds. */
  private record Held(Block block, long time, double lag, long lost) {}

  private final Deque<Held> held = new ArrayDeque<>();
  private boolean timed;
  private double period;
  private long stamp;
  private long time;
  private double lag;
  private double usualLag;
  private long lost;

  /** So many blocks are known to be missing before the next. */
  void skip(long blocks) {
    lost += blocks;
    lag -= blocks * period;
  }

  void add(Block block, Output output) {
    if (block.order == Block.Order.REPEAT) {
      overwritten();
      return;
    }
    boolean begins = block.order == Block.Order.FIRST || period == 0;
    release(begins, output);
    int row = block.layout.clockRow();
    long now = row < 0 ? 0 : block.state(row, 0);
    if (begins) {
      timed = row >= 0;
      period = 1000 * block.layout.signal().seconds();
      lag = 0;
      usualLag = 0;
    } else if (timed) {
      long step = (now - stamp) & 0xffff;
      time += step;
      lag += step - period;
    }
    stamp = now;
    held.add(new Held(block, time, lag, lost));
    lost = 0;
  }

  /** The hole lies somewhere among the blocks held, so only the last is kept. */
  private void overwritten() {
    if (held.isEmpty()) {
      skip(1);
      return;
    }
    Held last = held.getLast();
    long missing = held.stream().mapToLong(each -> each.lost + 1).sum();
    lag -= period;
    held.clear();
    held.add(new Held(last.block, time, lag, missing));
  }

  /** Passes on what is beyond doubt; or everything, if no more will come. */
  void release(boolean all, Output output) {
    while (!held.isEmpty()) {
      Held first = held.element();
      double late = held.stream().mapToDouble(Held::lag).min().orElseThrow() - usualLag;
      boolean punctual = !timed || late < Math.max(LATE_BLOCKS * period, LATE_MILLIS);
      if (!punctual && !all && (held.size() < DOUBT_BLOCKS || time - first.time < DOUBT_MILLIS)) {
        return;
      }
      usualLag += punctual && late > 0 ? DRIFT * late : late;
      held.remove();
      output.block(first.block, first.lost + (punctual ? 0 : Math.round(late / period)));
    }
  }
}
