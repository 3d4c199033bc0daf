package org.mibox.io.internal.protocol.lsl;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import org.mibox.core.live.Source;
import org.mibox.internal.Text;
import org.mibox.io.internal.encoding.MarkerStreams;
import org.mibox.io.internal.stream.Pause;

/**
 * One marker stream. It is opened and closed on a thread of its own, as either can wait for the
 * network; in between, its reader takes what liblsl has queued.
 */
final class MarkerInlet {
  private static final double PATIENCE = 2;

  /** A marker so many seconds from the signal is on another clock. */
  private static final double APART = 600;

  private final LslStream stream;
  private final LslInlet inlet;
  private final Consumer<String> failures;
  private final Thread thread = new Thread(this::serve, "mibox marker stream");
  private final Semaphore release = new Semaphore(0);
  private List<String> names = List.of();
  private boolean warnedOfClock;
  private volatile boolean open;
  private volatile boolean ended;

  /** Any thread may tell {@code failures} why no markers come. */
  MarkerInlet(LslStream stream, LslInlet inlet, Consumer<String> failures) {
    this.stream = stream;
    this.inlet = inlet;
    this.failures = failures;
    thread.setDaemon(true);
  }

  void start() {
    thread.start();
  }

  private void serve() {
    try (inlet) {
      connect();
      release.acquireUninterruptibly();
    } catch (IOException e) {
      unreachable();
    } finally {
      ended = true;
    }
  }

  private void connect() throws IOException {
    double began = Source.now();
    while (!ended) {
      if (inlet.opens(0.05) && inlet.synchronise()) {
        if (MarkerStreams.isAnnotations(stream.type())) {
          names = inlet.describe().stream().map(LslInlet.Described::label).toList();
        }
        open = true;
        return;
      } else if (Source.now() - began > PATIENCE) {
        unreachable();
      }
      Pause.millis(5);
    }
  }

  private void unreachable() {
    failures.accept("does not answer, so its cues are missed; let LSL's TCP and UDP ports through");
  }

  boolean isOpening() {
    return !open && !ended;
  }

  boolean hasEnded() {
    return ended;
  }

  /** Hands out what has come, with its stamp; {@code now} is the time that the signal shows. */
  synchronized void drain(
      double now, ObjDoubleConsumer<String> markers, Consumer<String> warnings) {
    if (!open || ended) {
      return;
    }
    inlet.synchronise();
    try {
      for (LslInlet.Marker next = inlet.pullMarker(); next != null; next = inlet.pullMarker()) {
        boolean near = Math.abs(next.stamp() - now) < APART;
        if (!near && !warnedOfClock) {
          warnedOfClock = true;
          warnings.accept(
              "a marker of "
                  + Text.quote(stream.name())
                  + " is stamped "
                  + Math.round(Math.abs(next.stamp() - now))
                  + " s from the signal, on another clock; such markers cue nothing, so stamp both"
                  + " with LSL's local clock");
        }
        for (String label : labels(next.parts())) {
          markers.accept(near ? label : LslMarkers.UNPLACED + label, near ? next.stamp() : now);
        }
      }
    } catch (IOException e) {
      failures.accept("has gone");
      end();
    }
  }

  private List<String> labels(List<String> parts) {
    if (!inlet.isText() && MarkerStreams.isOneHot(stream.type(), names)) {
      return MarkerStreams.hot(names, parts);
    }
    // A regular stream of numbers is 0 between its markers.
    return !inlet.isText() && stream.rate() > 0 && parts.stream().allMatch("0"::equals)
        ? List.of()
        : List.of(String.join("|", parts));
  }

  synchronized void end() {
    ended = true;
    release.release();
  }

  /** Gives liblsl a moment to let go, so that it is idle when the program exits. */
  void awaitEnd() throws InterruptedException {
    thread.join(500);
  }
}
