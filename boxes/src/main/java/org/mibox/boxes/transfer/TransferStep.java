package org.mibox.boxes.transfer;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.mibox.core.Stage;
import org.mibox.core.StageRunner;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Learner;
import org.mibox.graph.box.Trials;
import org.mibox.graph.box.Values;

/** A stage with a learner in it, at work on one stream. */
final class TransferStep implements Learner {
  private static final int NO_CLASS = -1;

  private final StageRunner runner;
  private final Function<List<double[]>, Values> saved;
  private final double[][] targets;
  private final List<String> classes;
  private boolean warned;

  /** {@code saved} turns the stages' states into the box's values. */
  TransferStep(
      Stage stage, Function<List<double[]>, Values> saved, double[][] targets, Context context) {
    runner = new StageRunner(stage, context.itemsPerTrial(), 0);
    this.saved = saved;
    this.targets = targets;
    classes = context.classes();
  }

  /** Teaches a learner all trials in recording order, and returns its state. */
  static double[] train(Stage trainee, Trials vectors, double[][] targets, Context context) {
    try (StageRunner runner = new StageRunner(trainee, context.itemsPerTrial(), 0)) {
      double[] state = teach(runner, vectors, trainee.outputs());
      int contradicted = runner.learn(NO_CLASS);
      if (contradicted >= 0) {
        context.warn(Contrast.contradiction(targets[contradicted], context.classes()));
      }
      return state;
    }
  }

  static double[] teach(StageRunner trainee, Trials vectors, int outputs) {
    double[] unused = new double[outputs];
    for (int i = 0; i < vectors.rows().length; i++) {
      if (i > 0 && vectors.recordings()[i] != vectors.recordings()[i - 1]) {
        trainee.reset();
      }
      trainee.run(vectors.rows()[i], 1, unused);
      if (endsTrial(vectors, i)) {
        trainee.learn(vectors.labels()[i]);
      }
    }
    return trainee.save().get(0);
  }

  static boolean endsTrial(Trials trials, int row) {
    return row + 1 == trials.rows().length || trials.trials()[row + 1] != trials.trials()[row];
  }

  @Override
  public void apply(double[] in, double[] out) {
    runner.run(in, 1, out);
  }

  @Override
  public void startTrial() {
    runner.learn(NO_CLASS);
  }

  @Override
  public void learn(int label, Consumer<String> warnings) {
    int contradicted = runner.learn(label);
    if (contradicted >= 0 && !warned) {
      warned = true;
      warnings.accept(Contrast.contradiction(targets[contradicted], classes));
    }
  }

  @Override
  public Values values() {
    return saved.apply(runner.save());
  }

  @Override
  public void close() {
    runner.close();
  }
}
