package org.mibox.graph.internal.engine;

import java.util.Optional;
import org.mibox.graph.box.Values;

/**
 * A model made ready for windows that slide by {@code hop} samples.
 *
 * @param shortcut if present, the estimator takes its powers in place of covariances
 * @param delay the samples from the end of a cue's window until it teaches
 */
public record SlidingModel(
    long hop, Network estimator, Optional<PowerShortcut> shortcut, long delay) {
  /** Takes the shortcut where it gives the same decisions. */
  public static SlidingModel of(Plan plan, Values values, long hop) {
    SlidingModel whole = whole(plan, values, hop);
    Optional<PowerShortcut> shortcut = PowerShortcut.find(plan, whole.estimator);
    return shortcut.isEmpty()
        ? whole
        : new SlidingModel(
            hop, shortcut.get().rewrite(whole.estimator, scope(plan, hop)), shortcut, 0);
  }

  /** With no shortcut, so that windows can be cut at cues too. */
  private static SlidingModel whole(Plan plan, Values values, long hop) {
    return new SlidingModel(
        hop,
        plan.estimator().load(values, plan.preprocessing().outputs(), scope(plan, hop)),
        Optional.empty(),
        0);
  }

  /** As {@link #whole}, where a cue teaches no sooner than so many seconds after it. */
  public static SlidingModel learning(Plan plan, Values values, long hop, double after) {
    long delay = Math.max(0, Math.round(after * plan.input().rate()) - plan.end());
    return new SlidingModel(hop, whole(plan, values, hop).estimator, Optional.empty(), delay);
  }

  private static Scope scope(Plan plan, long hop) {
    return plan.scope()
        .notingTo(Notes.IGNORED)
        .withItemsPerTrial(2.0 * (plan.end() - plan.first()) / hop);
  }
}
