package org.mibox.graph.internal.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mibox.core.live.Findings;
import org.mibox.core.live.Sink;
import org.mibox.graph.box.Learner;
import org.mibox.graph.box.PolicyBox;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Values;
import org.mibox.graph.internal.scenario.InvalidOutputException;
import org.mibox.graph.internal.scenario.Node;
import org.mibox.internal.Labels;

/**
 * A fitted estimator at work on one stream: it averages a trial's windows, and applies policies.
 */
public final class Predictor implements AutoCloseable {
  private static final Findings DEAD = Findings.withheld("no signal");
  private static final Findings GATED = Findings.withheld("rejected by a gate");
  private static final Findings FAULTY = Findings.withheld("a box failed");
  private static final Findings STARTING = Findings.withheld("starting");

  private final List<Node> nodes;
  private final List<PolicyBox> boxes;
  private final double step;
  private final Consumer<InvalidOutputException> faults;
  private final Network.Run run;
  private final double[] sum;
  private final PolicyBox.Policy[] policies;
  private final Shape decision;
  private final Tap tap = new Tap();
  private int windows;
  private boolean rejected;

  /** Whether the estimator has yet to see the window that gives it a start. */
  private boolean cold;

  private Map<Node, Learner> learners = Map.of();
  private Consumer<String> warnings = message -> {};
  private boolean inTrial;

  /** Whether all windows of the latest trial reached the estimator. */
  private boolean teachable;

  private int learnt;
  private Findings latest = Findings.NONE;
  private Findings findings = Findings.NONE;

  /**
   * Starts on a new recording or stream.
   *
   * @param step the seconds between sliding decisions, or 0 at cues
   * @param faults hears of each unusable output; if it returns, the trial gets no decision
   */
  public Predictor(
      Plan plan, Network estimator, double step, Consumer<InvalidOutputException> faults) {
    nodes = plan.graph().policies();
    boxes = nodes.stream().map(node -> Policies.load(plan, node, estimator.values)).toList();
    this.step = step;
    this.faults = faults;
    run = estimator.open();
    sum = new double[estimator.outputs().get(0).size()];
    decision = estimator.outputs().get(0);
    policies = new PolicyBox.Policy[nodes.size()];
    cold = estimator.warmsUp();
    openPolicies();
  }

  private void openPolicies() {
    for (int i = 0; i < policies.length; i++) {
      PolicyBox box = boxes.get(i);
      policies[i] = nodes.get(i).call(() -> box.open(sum.length, step));
    }
  }

  private void closePolicies() {
    for (int i = 0; i < policies.length; i++) {
      nodes.get(i).run(policies[i]::close);
    }
  }

  /** Forgets earlier decisions, as there is a gap. What adaptive boxes have learnt stays. */
  public void gap() {
    closePolicies();
    openPolicies();
  }

  /** Takes a window of no trial, which gives a model with no calibration its start. */
  public void warmUp(Window window) {
    if (cold) {
      estimate(window);
    }
  }

  /** Takes a window of the trial that {@link #finish} will decide on. */
  public void add(Window window) {
    double[] probabilities = study(window);
    if (tap.isOpen()) {
      run.offerTo(tap, latest);
    }
    // The first window that is withheld speaks for the trial; or else the last with any finding.
    if (!rejected && (windows == 0 || !latest.isEmpty())) {
      findings = latest;
    }
    rejected |= probabilities == null;
    if (probabilities != null) {
      for (int c = 0; c < sum.length; c++) {
        sum[c] = windows == 0 ? probabilities[c] : sum[c] + probabilities[c];
      }
      windows++;
    }
  }

  /** Takes a window of a trial that only teaches, as cues do while windows slide. */
  public void addLesson(Window window) {
    study(window);
  }

  private double @Nullable [] study(Window window) {
    if (!inTrial) {
      inTrial = true;
      teachable = true;
      if (!learners.isEmpty()) {
        learners.forEach((node, learner) -> node.run(learner::startTrial));
      }
    }
    double[] probabilities = estimate(window);
    teachable &= probabilities != null;
    return probabilities;
  }

  /** An unusable window reaches no box, so that none adapts to it. */
  private double @Nullable [] estimate(Window window) {
    if (!window.isUsable()) {
      latest = window.dead ? DEAD : window.gated ? GATED : FAULTY;
      window.fault().ifPresent(faults);
      return null;
    }
    try {
      double[] probabilities = run.apply(window.items)[0];
      latest = run.findings();
      if (cold && latest.withheld().isEmpty()) {
        cold = false;
        latest = STARTING;
      }
      return latest.withheld().isEmpty() ? probabilities : null;
    } catch (InvalidOutputException e) {
      latest = FAULTY;
      faults.accept(e);
      return null;
    }
  }

  /** From now on, {@link #learn} has an effect. */
  public void startLearning(Consumer<String> listener) {
    learners = run.learners();
    warnings = listener;
  }

  /**
   * Learns from the latest trial, unless its class is not known or a window was unusable. Returns
   * whether it did.
   */
  public boolean learn(int label) {
    boolean learns = teachable && label >= 0 && !learners.isEmpty();
    inTrial = false;
    teachable = false;
    if (learns) {
      learners.forEach((node, learner) -> node.run(() -> learner.learn(label, warnings)));
      learnt++;
    }
    return learns;
  }

  /** How many trials it has learnt from. */
  public int learnt() {
    return learnt;
  }

  /** The fitted values, with those of the boxes that learn as they are now. */
  public Values values(Values before) {
    Values now = before;
    for (Map.Entry<Node, Learner> entry : learners.entrySet()) {
      now = now.with(entry.getKey().id(), entry.getKey().call(entry.getValue()::values));
    }
    return now;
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
    inTrial = false;
    try {
      // No policy can make a command of a window that was unusable.
      return applyPolicies(decided) && decided ? Labels.largest(sum) : Sink.UNDECIDED;
    } catch (InvalidOutputException e) {
      Arrays.fill(sum, 1.0 / sum.length);
      findings = FAULTY;
      faults.accept(e);
      return Sink.UNDECIDED;
    }
  }

  private boolean applyPolicies(boolean given) {
    boolean decided = given;
    for (int i = 0; i < policies.length; i++) {
      try {
        decided = policies[i].apply(sum, decided);
      } catch (Exception | Error e) {
        throw nodes.get(i).explain(e);
      }
      if (nodes.get(i).isPlugin()) {
        Untrusted.check(nodes.get(i), sum, sum.length);
      }
      tap.offer(nodes.get(i), decision, sum, findings, decided);
    }
    return decided;
  }

  /** What was wrong with the signal of the trial just finished. */
  public Findings findings() {
    return findings;
  }

  /** Whether findings are the engine's, and no guard's. */
  @SuppressWarnings("ReferenceEquality")
  public static boolean isOwn(Findings findings) {
    return findings == DEAD || findings == GATED || findings == FAULTY || findings == STARTING;
  }

  /** Where another thread can ask for what passes a box. */
  public Tap tap() {
    return tap;
  }

  /** Whether any box is a guard. */
  public boolean isGuarded() {
    return run.isGuarded();
  }

  /** Those of the trial just finished. */
  public double[] probabilities() {
    return sum;
  }

  @Override
  public void close() {
    run.close();
    closePolicies();
  }
}
