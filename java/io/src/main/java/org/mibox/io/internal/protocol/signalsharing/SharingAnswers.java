package org.mibox.io.internal.protocol.signalsharing;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.mibox.internal.Text;
import org.mibox.io.internal.net.Address;

/**
 * Answers each block of one of BCI2000's filters, as an answer holds for one block only. It
 * replaces a control signal, which has one value for each channel, and sets states. It never
 * replaces EEG.
 */
public final class SharingAnswers implements AutoCloseable {
  /** The state that counts heartbeats. */
  static final String BEATS = "MiboxHeartbeat";

  /**
   * How long after a block it is answered. BCI2000 announces a block before it looks for an answer,
   * so a prompt one can be spent on that block and leave the next with none. The wait also lets a
   * decision on this block reach the next. It keeps the first answer that comes, and drops others.
   */
  private static final int[] ANSWER_MILLIS = {8, 20};

  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(SharingAnswers::daemon);
  private final Port port;
  private final Optional<String> state;
  private double[] values = {};
  private int number;
  private int beats = -1;
  private boolean closed;

  /** Listens. The values go to the first channels, and all others are set to 0. */
  public SharingAnswers(Address address, Optional<String> state) {
    this.state = state;
    port = Port.acquire(address);
    port.answerWith(this::schedule);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "mibox answers");
    thread.setDaemon(true);
    return thread;
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  private void schedule(Link link) {
    try {
      for (int millis : ANSWER_MILLIS) {
        timer.schedule(() -> answer(link), millis, TimeUnit.MILLISECONDS);
      }
    } catch (RejectedExecutionException justClosed) {
      return;
    }
  }

  /** Sets what the next blocks get, and throws if BCI2000 cannot take it. */
  public void set(double[] signal, int stateValue) throws IOException {
    synchronized (this) {
      values = signal.clone();
      number = stateValue;
    }
    Link link = port.link();
    SignalProperties output = link.layout().signal();
    if (!link.listens()) {
      throw new IOException("this version of SignalSharing takes no answers; update BCI2000");
    } else if (state.isPresent()) {
      requireShared(link, state.get());
    } else if (!isControlSignal(output)) {
      throw new IOException(
          "the filter's output is no control signal; share Normalizer's on another port, or add"
              + " ?state=NAME");
    }
    if (isControlSignal(output) && signal.length > output.channels().size()) {
      throw new IOException(
          "the control signal has "
              + Text.count(output.channels().size(), "channel")
              + ", and the decision needs "
              + signal.length
              + "; give BCI2000's classifier more outputs");
    }
  }

  /** Sets the state {@code MiboxHeartbeat}, within eight bits. */
  public void heartbeat(int count) throws IOException {
    requireShared(port.link(), BEATS);
    synchronized (this) {
      beats = count % 256;
    }
  }

  private boolean isControlSignal(SignalProperties output) {
    return output.elements() == 1 && !port.isRead();
  }

  private static boolean isShared(Link link, String name) {
    return link.layout().states().channels().stream().anyMatch(name::equalsIgnoreCase);
  }

  private static void requireShared(Link link, String name) throws IOException {
    if (!isShared(link, name)) {
      throw new IOException(
          "the state " + name + " is not shared; add it to the filter's Share...States parameter");
    }
  }

  /** A wrong shape, or a state that is not shared, would end BCI2000's run; so none is sent. */
  private synchronized void answer(Link link) {
    SignalProperties output = link.layout().signal();
    double[] signal = new double[isControlSignal(output) ? output.channels().size() : 0];
    if (values.length <= signal.length) {
      System.arraycopy(values, 0, signal, 0, values.length);
    }
    Map<String, Integer> states = new LinkedHashMap<>();
    state.filter(name -> isShared(link, name)).ifPresent(name -> states.put(name, number));
    if (beats >= 0 && isShared(link, BEATS)) {
      states.put(BEATS, beats);
    }
    link.send(Messages.answer(signal, states));
  }

  /** A state keeps its value in BCI2000, so neutral goes at once, and waits for no block. */
  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    values = new double[0];
    number = 0;
    port.answerWith(null);
    timer.shutdownNow();
    try {
      Link link = port.link();
      if (link.listens()) {
        answer(link);
      }
    } catch (IOException alreadyGone) {
      return;
    } finally {
      port.release();
    }
  }
}
