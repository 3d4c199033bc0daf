package org.mibox.boxes.transfer;

import org.mibox.core.Stage;
import org.mibox.core.StageRunner;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Trials;
import org.mibox.internal.fit.Relabellable;

/** A learner that keeps its trials' tangent vectors and its solved kernel from fit to fit. */
final class TransferRefits implements Relabellable.Refits {
  private final StageRunner runner;
  private final Trials training;
  private final Trials test;
  private final Context context;

  /** Both sets are tangent vectors. */
  TransferRefits(Stage relearner, Trials training, Trials test, Context context) {
    runner = new StageRunner(relearner, context.itemsPerTrial(), 0);
    this.training = training;
    this.test = test;
    this.context = context;
    TransferStep.teach(runner, training, relearner.outputs());
  }

  @Override
  public double[][] probabilities(int[] labels) {
    new Trials(training.rows(), labels, training.trials(), training.recordings())
        .requireEach(1, context);
    for (int row = 0; row < labels.length; row++) {
      if (TransferStep.endsTrial(training, row)) {
        runner.learn(labels[row]);
      }
    }
    double[][] out = new double[test.rows().length][context.classes().size()];
    for (int row = 0; row < out.length; row++) {
      if (row == 0 || test.recordings()[row] != test.recordings()[row - 1]) {
        runner.reset();
      }
      runner.run(test.rows()[row], 1, out[row]);
    }
    return out;
  }

  @Override
  public void close() {
    runner.close();
  }
}
