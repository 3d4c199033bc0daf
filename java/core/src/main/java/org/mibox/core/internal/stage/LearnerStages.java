package org.mibox.core.internal.stage;

import org.mibox.core.Stage;

/** The stages of a decoder that starts from a pool; {@code native/src/learn} has the method. */
public final class LearnerStages {
  private static final int KEPT_TRIALS = 64;
  private static final int LEAST_KEPT = 8;

  /** With many channels fewer trials are kept, so that a model stays small. */
  private static final int KEPT_VALUES = 1 << 19;

  /**
   * What a learner knows before any trial: an {@code mbx_contrast_prior} for each row.
   *
   * @param mirror for each feature, the same across the midline; their number for none
   */
  public record Prior(
      int channels,
      double[][] targets,
      double[] parities,
      double[][] patterns,
      double[][] variances,
      int[] mirror) {}

  /**
   * How a learner goes by time, all in trials.
   *
   * @param prior as in {@link org.mibox.core.Stages#recentre}, for the reference before it
   * @param memory the same
   * @param horizon after which its own trials count for 1/e
   */
  public record Pace(double prior, double memory, double horizon) {}

  private LearnerStages() {}

  /** From tangent vectors to log probabilities. Takes what a learner saved, or nothing. */
  public static Stage learner(Prior prior, Pace pace, double[] learnt) {
    return operation(prior, pace, 0, kept(prior))
        .with("learnt", learnt)
        .with("in_training", 0)
        .alone();
  }

  /** A learner that gathers so many trials, and fits them all at once when it is saved. */
  public static Stage trainee(Prior prior, Pace pace, int trials) {
    return operation(prior, pace, trials, kept(prior))
        .with("learnt")
        .with("in_training", 1)
        .alone();
  }

  /**
   * A trainee that, once saved, takes a class for each of its trials again and again. After each
   * round it decides as if it had been taught those.
   */
  public static Stage relearner(Prior prior, Pace pace, int trials) {
    return operation(prior, pace, trials, trials)
        .with("learnt")
        .with("in_training", 1)
        .with("relearns", 1)
        .alone();
  }

  private static int kept(Prior prior) {
    return Math.max(LEAST_KEPT, Math.min(KEPT_TRIALS, KEPT_VALUES / prior.mirror.length));
  }

  private static Operation operation(Prior prior, Pace pace, int trials, int kept) {
    int features = prior.mirror.length;
    return Operation.of(Operation.LEARNER, features, prior.targets.length + 1L)
        .with("channels", prior.channels)
        .withIndices("mirror", prior.mirror)
        .with("capacity", Math.max(kept + 1, trials))
        .with("kept", kept)
        .with("horizon", pace.horizon)
        .with("prior", pace.prior)
        .with("memory", pace.memory)
        .with("targets", endToEnd(prior.targets))
        .with("parities", prior.parities)
        .with("patterns", endToEnd(prior.patterns))
        .with("variances", endToEnd(prior.variances));
  }

  private static double[] endToEnd(double[][] rows) {
    double[] all = new double[rows.length * rows[0].length];
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(rows[i], 0, all, i * rows[0].length, rows[0].length);
    }
    return all;
  }
}
