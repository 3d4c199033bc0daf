package org.mibox.io.internal.protocol.signalsharing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The blocks that a port has received and no source has taken. When it is full, the oldest go. */
final class BlockQueue {
  private static final int MOST_VALUES = 1 << 23;
  private static final int MOST_BLOCKS = 1 << 13;

  /** Blocks, and how many before them were dropped. */
  record Batch(int dropped, List<Block> blocks) {}

  private final Deque<Block> blocks = new ArrayDeque<>();
  private long values;
  private int dropped;

  synchronized void add(List<Block> more) {
    for (Block block : more) {
      blocks.add(block);
      values += block.size();
    }
    while (values > MOST_VALUES || blocks.size() > MOST_BLOCKS) {
      remove();
      dropped++;
    }
    notifyAll();
  }

  private Block remove() {
    Block block = blocks.remove();
    values -= block.size();
    return block;
  }

  /** For a reader that joins, who has lost nothing by it. */
  synchronized void forgetOlderThan(double seconds) {
    while (!blocks.isEmpty() && System.nanoTime() - blocks.element().arrival > seconds * 1e9) {
      remove();
    }
    dropped = 0;
  }

  /** The oldest block, if there is one within so many seconds. */
  synchronized @Nullable Block await(double seconds) {
    long deadline = System.nanoTime() + (long) (seconds * 1e9);
    try {
      while (blocks.isEmpty() && deadline - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return blocks.peek();
  }

  /** Takes the blocks up to the first with another layout. */
  synchronized Batch take(Block.Layout layout) {
    Batch batch = new Batch(dropped, new ArrayList<>());
    dropped = 0;
    while (!blocks.isEmpty() && blocks.element().layout.equals(layout)) {
      batch.blocks.add(remove());
    }
    return batch;
  }
}
