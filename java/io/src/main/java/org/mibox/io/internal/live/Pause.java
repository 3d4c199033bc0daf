package org.mibox.io.internal.live;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Short waits, for interfaces that can only be polled. */
final class Pause {
  private Pause() {}

  static void millis(double millis) {
    LockSupport.parkNanos((long) (millis * 1e6));
  }

  /** Waits for at most so many seconds, and says whether the condition holds. */
  static boolean until(BooleanSupplier condition, double seconds) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start > seconds * 1e9) {
        return false;
      }
      millis(1);
    }
    return true;
  }
}
