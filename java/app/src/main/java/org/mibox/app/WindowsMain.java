package org.mibox.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.Arrays;
import org.mibox.app.files.Wildcards;

/**
 * What mibox.exe starts. It sends each argument percent-encoded, as Java would lose the letters
 * that the system's code page lacks.
 */
final class WindowsMain {
  private WindowsMain() {}

  /** No shell on Windows expands wildcards, so this does. */
  public static void main(String[] encoded) {
    keepTimerFine();
    Main.main(
        Arrays.stream(encoded)
            .flatMap(word -> Wildcards.expand(URLDecoder.decode(word, UTF_8)).stream())
            .toArray(String[]::new));
  }

  /** Waits end on ticks of 16 ms, but of 1 ms while a thread sleeps for no multiple of 10 ms. */
  private static void keepTimerFine() {
    Thread sleeper =
        new Thread(
            () -> {
              try {
                Thread.sleep(Long.MAX_VALUE);
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
              }
            },
            "mibox-timer");
    sleeper.setDaemon(true);
    sleeper.start();
  }
}
