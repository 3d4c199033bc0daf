package org.mibox.graph.internal.engine;

import org.mibox.core.internal.Labels;
import org.mibox.core.live.Sink;
import org.mibox.graph.box.PolicyBox;

/**
 * The back of a scenario at work on one stream: it averages a trial's windows, and applies gates
 * and policies.
 */
public final class Verdict implements AutoCloseable {
  private final Plan plan;
  private final double step;
  private final Network.Run run;
  private final double[] sum;
  private PolicyBox.Policy[] policies;
  private int windows;
  private boolean rejected;

  /**
   * Starts on a new recording or stream, with so many seconds between sliding decisions, or 0 at
   * cues.
   */
  public Verdict(Plan plan, Network back, double step) {
    this.plan = plan;
    this.step = step;
    run = back.open();
    sum = new double[back.outputs().get(0).size()];
    policies = openPolicies();
  }

  private PolicyBox.Policy[] openPolicies() {
    return plan.graph().policies().stream()
        .map(node -> ((PolicyBox) node.box()).open(sum.length, step))
        .toArray(PolicyBox.Policy[]::new);
  }

  /** Forgets earlier decisions, as there is a gap. What adaptive boxes have learnt stays. */
  public void gap() {
    policies = openPolicies();
  }

  /** Takes a window's items. A rejected one reaches no box, so that none adapts to it. */
  public void add(double[][] frontier) {
    if (plan.isDead(frontier) || plan.isGated(frontier)) {
      rejected = true;
      return;
    }
    double[] probabilities = run.apply(frontier)[0];
    for (int c = 0; c < sum.length; c++) {
      sum[c] = windows == 0 ? probabilities[c] : sum[c] + probabilities[c];
    }
    windows++;
  }

  /**
   * Ends the trial. Returns the most probable class, the first such in a tie, or {@link
   * Sink#UNDECIDED}.
   */
  public int finish() {
    for (int c = 0; c < sum.length; c++) {
      sum[c] = rejected ? 1.0 / sum.length : sum[c] / windows;
    }
    boolean decided = !rejected;
    windows = 0;
    rejected = false;
    for (PolicyBox.Policy policy : policies) {
      decided = policy.apply(sum, decided);
    }
    return decided ? Labels.largest(sum) : Sink.UNDECIDED;
  }

  /** Those of the trial just finished. */
  public double[] probabilities() {
    return sum;
  }

  @Override
  public void close() {
    run.close();
  }
}
