package org.mibox.graph;

import org.mibox.core.live.Sink;
import org.mibox.graph.internal.engine.Front;
import org.mibox.graph.internal.engine.Intake;
import org.mibox.graph.internal.engine.Network;
import org.mibox.graph.internal.engine.Plan;
import org.mibox.graph.internal.engine.Sliding;
import org.mibox.graph.internal.engine.Verdict;

/**
 * A model at work on a stream, for one thread. Time is the count of samples from 0, lost ones
 * included. Its decisions equal those of {@link Model#predict} on the same samples, however they
 * are chunked.
 */
public final class Decoder implements AutoCloseable {
  /** How long after its window's end a cue may still arrive. */
  private static final double LATE_CUE_SECONDS = 2;

  /** Receives decisions, during the call that completes their window. */
  @FunctionalInterface
  public interface Listener {
    /**
     * Takes a decision.
     *
     * @param sample the cue's; when sliding, the one after the window's last
     * @param probabilities in the order of the model's classes; valid during the call
     */
    void decided(long sample, double[] probabilities);

    /** As {@link #decided}, where a gate or a policy withheld the decision. */
    default void undecided(long sample, double[] probabilities) {}

    /** A cue gets no decision, as its window reaches into a gap or is over 2 s old. */
    default void missed(long cue) {}
  }

  private final Verdict verdict;
  private final Front front;
  private boolean closed;

  Decoder(Plan plan, Network back, Intake intake, Listener listener) {
    verdict = new Verdict(plan, back, 0);
    front =
        new Front(
            plan,
            intake,
            Math.round(LATE_CUE_SECONDS * plan.input().rate()),
            deciding(verdict, listener));
  }

  Decoder(Plan plan, Sliding sliding, Intake intake, Listener listener) {
    verdict = new Verdict(plan, sliding.back(), sliding.hop() / plan.input().rate());
    front = new Front(plan, intake, sliding, deciding(verdict, listener));
  }

  static Front.Listener deciding(Verdict verdict, Listener listener) {
    return new Front.Listener() {
      @Override
      public void window(long sample, boolean endsTrial, double[][] items) {
        verdict.add(items);
        if (!endsTrial) {
          return;
        }
        if (verdict.finish() == Sink.UNDECIDED) {
          listener.undecided(sample, verdict.probabilities());
        } else {
          listener.decided(sample, verdict.probabilities());
        }
      }

      @Override
      public void gap() {
        verdict.gap();
      }

      @Override
      public void missed(long cue) {
        listener.missed(cue);
      }
    };
  }

  /**
   * Takes the next {@code samples[count][channels]}, in microvolts. A NaN repeats its channel's
   * last value.
   */
  public void push(double[] samples, int count) {
    front().push(samples, count);
  }

  /**
   * Marks a cue at a sample, which may be still to come or already past. A sliding decoder takes
   * none.
   */
  public void cue(long sample) {
    front().cue(sample);
  }

  /**
   * Marks a break in which so many samples were lost. Filters start again, and no window spans it.
   */
  public void gap(long lost) {
    if (lost < 0) {
      throw new IllegalArgumentException("the number of lost samples is " + lost);
    }
    front().gap(lost);
  }

  private Front front() {
    if (closed) {
      throw new IllegalStateException("this decoder has been closed");
    }
    return front;
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      front.close();
      verdict.close();
    }
  }
}
