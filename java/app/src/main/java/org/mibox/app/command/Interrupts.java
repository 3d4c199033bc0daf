package org.mibox.app.command;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.mibox.internal.AtExit;

/** Lets Ctrl-C and SIGTERM end a long-running command as its normal end would. */
public final class Interrupts implements AutoCloseable {
  private static final int PATIENCE_SECONDS = 15;
  private static final CompletableFuture<Integer> EXIT_CODE = new CompletableFuture<>();

  private final Thread hook;

  /** Until this is closed, a signal calls {@code stop}, and the command has time to finish. */
  Interrupts(Runnable stop) {
    hook =
        new Thread(
            () -> {
              stop.run();
              Runtime.getRuntime()
                  .halt(EXIT_CODE.completeOnTimeout(1, PATIENCE_SECONDS, TimeUnit.SECONDS).join());
            });
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Ends the process, also if a signal has begun to. */
  public static void exit(int code) {
    AtExit.run();
    EXIT_CODE.complete(code);
    System.exit(code);
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException signalled) {
      return;
    }
  }
}
