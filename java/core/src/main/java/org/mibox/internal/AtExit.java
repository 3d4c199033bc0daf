package org.mibox.internal;

import java.util.ArrayDeque;
import java.util.Deque;

/** Work that must be done before the process ends, also where it is ended by a halt. */
public final class AtExit {
  private static final Deque<Runnable> WORK = new ArrayDeque<>();

  private AtExit() {}

  /** Does it at the end, unless the process is killed. */
  public static synchronized void add(Runnable work) {
    WORK.add(work);
    Runtime.getRuntime().addShutdownHook(new Thread(AtExit::run, "mibox exit"));
  }

  /** Returns once all is done, by this thread or another. */
  public static synchronized void run() {
    while (!WORK.isEmpty()) {
      WORK.remove().run();
    }
  }
}
