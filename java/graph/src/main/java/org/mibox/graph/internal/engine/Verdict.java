package org.mibox.graph.internal.engine;

/**
 * The back of a scenario at work on one stream: it averages the probabilities of a trial's windows.
 */
public final class Verdict implements AutoCloseable {
  private final Network.Run run;
  private final double[] sum;
  private int windows;

  /** Starts on a new recording or stream. */
  public Verdict(Network back) {
    run = back.open();
    sum = new double[back.outputs().get(0).size()];
  }

  /** Takes a window's items. */
  public void add(double[][] frontier) {
    double[] probabilities = run.apply(frontier)[0];
    for (int c = 0; c < sum.length; c++) {
      sum[c] = windows == 0 ? probabilities[c] : sum[c] + probabilities[c];
    }
    windows++;
  }

  /** Ends the trial. The result holds until the next window. */
  public double[] finish() {
    for (int c = 0; c < sum.length; c++) {
      sum[c] /= windows;
    }
    windows = 0;
    return sum;
  }

  @Override
  public void close() {
    run.close();
  }
}
