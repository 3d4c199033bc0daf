package org.mibox.graph;

import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongToDoubleFunction;
import org.mibox.core.live.Findings;
import org.mibox.core.live.Sink;
import org.mibox.graph.internal.DecoderParts;
import org.mibox.graph.internal.ModelParts;
import org.mibox.graph.internal.data.Cue;
import org.mibox.graph.internal.engine.Announcer;
import org.mibox.graph.internal.engine.Network;
import org.mibox.graph.internal.engine.Plan;
import org.mibox.graph.internal.engine.Predictor;
import org.mibox.graph.internal.engine.Preprocessor;
import org.mibox.graph.internal.engine.SignalInput;
import org.mibox.graph.internal.engine.SlidingModel;
import org.mibox.graph.internal.engine.Window;
import org.mibox.graph.internal.scenario.InvalidOutputException;

/**
 * A model at work on a stream, for one thread. Time is the count of samples from 0, lost ones
 * included. Its decisions equal those of {@link Model#predict} on the same samples, however they
 * are chunked.
 */
public final class Decoder implements AutoCloseable {
  static {
    DecoderParts.grant(decoder -> decoder.predictor.tap());
  }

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

    /**
     * As {@link #decided}, where the decision is withheld: by a gate or a policy, or as a box's
     * output was unusable.
     */
    default void undecided(long sample, double[] probabilities) {}

    /** A cue gets no decision, as its window reaches into a gap or is over 2 s old. */
    default void missed(long cue) {}

    /** Comes just before each decision, given or withheld, with what was wrong with its signal. */
    default void found(Findings findings) {}

    /** The decoder has learnt from one more trial. */
    default void learnt() {}

    /**
     * Says which channels go and return, why windows get no decision, or what a box found as it
     * learnt. By default the {@code org.mibox} logger hears it.
     */
    default void warn(String message) {
      System.getLogger("org.mibox").log(System.Logger.Level.WARNING, message);
    }
  }

  private final Model model;
  private final boolean takesCues;
  private final Predictor predictor;
  private final Preprocessor preprocessor;
  private boolean closed;

  Decoder(Model model, Network estimator, SignalInput signalInput, Listener listener) {
    this.model = model;
    Plan plan = ModelParts.of(model).plan();
    predictor = new Predictor(plan, estimator, 0, warningOnce(listener::warn));
    preprocessor =
        watched(
            new Preprocessor(
                plan,
                signalInput,
                lateness(plan),
                deciding(predictor, listener, seconds(plan, signalInput))),
            predictor,
            listener);
    takesCues = true;
  }

  Decoder(
      Model model,
      SlidingModel sliding,
      boolean takesCues,
      SignalInput signalInput,
      Listener listener) {
    this.model = model;
    this.takesCues = takesCues;
    Plan plan = ModelParts.of(model).plan();
    predictor = predictor(plan, sliding, listener);
    long slack = takesCues ? lateness(plan) + sliding.hop() : 0;
    preprocessor =
        watched(
            new Preprocessor(
                plan,
                signalInput,
                sliding,
                slack,
                deciding(predictor, listener, seconds(plan, signalInput))),
            predictor,
            listener);
  }

  static Preprocessor watched(Preprocessor preprocessor, Predictor predictor, Listener listener) {
    return predictor.isGuarded() ? preprocessor : preprocessor.warning(listener::warn);
  }

  private static LongToDoubleFunction seconds(Plan plan, SignalInput signalInput) {
    double each = signalInput.ratio() / plan.input().rate();
    return sample -> sample * each;
  }

  private static long lateness(Plan plan) {
    return Math.round(LATE_CUE_SECONDS * plan.input().rate());
  }

  static Predictor predictor(Plan plan, SlidingModel sliding, Listener listener) {
    return new Predictor(
        plan,
        sliding.estimator(),
        sliding.hop() / plan.input().rate(),
        warningOnce(listener::warn));
  }

  Decoder learning(Listener listener) {
    predictor.startLearning(listener::warn);
    return this;
  }

  static Consumer<InvalidOutputException> warningOnce(Consumer<String> warnings) {
    Set<String> said = new HashSet<>();
    return fault -> {
      if (said.add(fault.asWarning())) {
        warnings.accept(fault.asWarning());
      }
    };
  }

  static Preprocessor.Listener deciding(
      Predictor predictor, Listener listener, LongToDoubleFunction seconds) {
    Announcer announcer = new Announcer(listener::warn);
    return new Preprocessor.Listener() {
      @Override
      public void window(long sample, boolean endsTrial, Window window) {
        predictor.add(window);
        if (!endsTrial) {
          return;
        }
        int predicted = predictor.finish();
        listener.found(predictor.findings());
        if (predicted == Sink.UNDECIDED) {
          listener.undecided(sample, predictor.probabilities());
        } else {
          listener.decided(sample, predictor.probabilities());
        }
        announcer.hear(predictor.findings(), seconds.applyAsDouble(sample));
      }

      @Override
      public void first(Window window) {
        predictor.warmUp(window);
      }

      @Override
      public void lesson(Window window) {
        predictor.addLesson(window);
      }

      @Override
      public void cueEnded(int label) {
        if (predictor.learn(label)) {
          listener.learnt();
        }
      }

      @Override
      public void gap() {
        predictor.gap();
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
    preprocessor().push(samples, count);
  }

  /**
   * Marks a cue at a sample, which may be still to come or already past. A sliding decoder takes
   * none, unless it learns.
   */
  public void cue(long sample) {
    queue(sample, Cue.UNKNOWN);
  }

  /**
   * Marks a cue with the index of its class. A decoder from {@link Model#openLearning} learns from
   * that trial once its decision is out.
   */
  public void cue(long sample, int label) {
    queue(sample, Objects.checkIndex(label, predictor.probabilities().length));
  }

  private void queue(long sample, int label) {
    Preprocessor open = preprocessor();
    if (!takesCues) {
      throw new IllegalStateException("sliding windows take no cue");
    }
    open.cue(sample, label);
  }

  /** The model with all that it has learnt so far; its history calls the stream {@code source}. */
  public Model model(String source) {
    preprocessor();
    return model.after(predictor, source);
  }

  /**
   * Marks a break in which so many samples were lost. Filters start again, and no window spans it.
   */
  public void gap(long lost) {
    if (lost < 0) {
      throw new IllegalArgumentException("the number of lost samples is " + lost);
    }
    preprocessor().gap(lost);
  }

  private Preprocessor preprocessor() {
    if (closed) {
      throw new IllegalStateException("this decoder has been closed");
    }
    return preprocessor;
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      preprocessor.close();
      predictor.close();
    }
  }
}
