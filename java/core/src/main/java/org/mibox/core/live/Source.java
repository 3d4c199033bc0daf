package org.mibox.core.live;

import java.io.IOException;

/**
 * One connection to a stream. An {@link IOException} means that the link is lost and worth another
 * try; a {@link org.mibox.core.MiboxException} ends the run.
 */
public interface Source extends AutoCloseable {
  /**
   * Takes what a source delivers. Its clock counts samples from the connection's first, lost ones
   * included.
   */
  interface Receiver {
    /** The next {@code values[count][channels]}, valid during the call. */
    void samples(double[] values, int count);

    /**
     * When each sample of the next call of {@link #samples} was measured, in seconds on the clock
     * of {@link Source#now}; valid until that call returns. A source that knows says so before each
     * call, so that signal which was held up on its way drives no device.
     */
    default void stamps(double[] seconds) {}

    /**
     * When the samples of the next call of {@link #samples} were first known to be there, by {@link
     * System#nanoTime}. A source that then fetches or queues them says so, as latency counts from
     * it.
     */
    default void arrived(long nanos) {}

    /** A marker, whose sample may lie ahead of the clock or a little behind. */
    void event(long sample, String label);

    /** A break in the signal, of so many samples; 0 if that is not known. */
    void gap(long lost);

    /** Something was irregular. */
    default void warn(String message) {}
  }

  /** This machine's steady clock, {@link System#nanoTime}, in seconds. */
  static double now() {
    return System.nanoTime() / 1e9;
  }

  /** The stream's channels and rate. */
  StreamInfo info();

  /**
   * Delivers what has come, waiting up to about 0.1 s for it. Returns false once the stream has
   * ended for good.
   */
  boolean poll(Receiver receiver) throws IOException;

  /** Whether samples come whether or not they are read, so that they can stall or go stale. */
  default boolean isLive() {
    return true;
  }

  /** Whether mibox's simulator makes the signal. */
  default boolean isSimulated() {
    return false;
  }

  @Override
  void close();
}
