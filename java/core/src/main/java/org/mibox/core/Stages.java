package org.mibox.core;

import java.util.ArrayList;
import java.util.List;
import org.mibox.core.Sizes.Matrix;
import org.mibox.core.internal.stage.GraphBuilder;
import org.mibox.core.internal.stage.GraphBuilder.Link;
import org.mibox.core.internal.stage.Operation;
import org.mibox.core.internal.stage.RiemannStages;

/**
 * Makes and combines {@link Stage}s. Arrays are copied. {@link LinearClassifier}, {@link Mmi},
 * {@link Svm} and the other fitted methods each offer a stage too.
 */
public final class Stages {
  private Stages() {}

  /** So many of the inputs, from an index on. */
  public static Stage part(int inputs, int from, int count) {
    GraphBuilder builder = new GraphBuilder(inputs);
    return builder.build(builder.input().part(from, count));
  }

  /** Gives every stage the same input, and puts their outputs end to end. */
  public static Stage branches(List<Stage> stages) {
    GraphBuilder builder = new GraphBuilder(some(stages).get(0).inputs());
    List<Link> outputs = new ArrayList<>();
    for (Stage stage : stages) {
      outputs.add(builder.add(stage, builder.input()));
    }
    return builder.build(builder.join(outputs));
  }

  /** Gives each stage the next part of the input, such as a band; their outputs lie end to end. */
  public static Stage byParts(List<Stage> stages) {
    int inputs = 0;
    for (Stage stage : some(stages)) {
      inputs = Math.addExact(inputs, stage.inputs());
    }
    GraphBuilder builder = new GraphBuilder(inputs);
    List<Link> outputs = new ArrayList<>();
    int from = 0;
    for (Stage stage : stages) {
      outputs.add(builder.add(stage, builder.input().part(from, stage.inputs())));
      from += stage.inputs();
    }
    return builder.build(builder.join(outputs));
  }

  private static List<Stage> some(List<Stage> stages) {
    Sizes.inRange("the number of stages", stages.size(), 1, Integer.MAX_VALUE);
    return stages;
  }

  /** The inputs at these indices. */
  public static Stage pick(int inputs, int[] indices) {
    return Operation.of("pick", inputs, indices.length).withIndices("from", indices).alone();
  }

  /** {@code weights[outputs][inputs]} times the input. */
  public static Stage linear(double[][] weights) {
    return linear(weights, new double[weights.length]);
  }

  /** {@code weights[outputs][inputs]} times the input, plus a bias for each output. */
  public static Stage linear(double[][] weights, double[] bias) {
    Matrix matrix = Matrix.of("the weights", weights);
    Sizes.inRange("the number of biases", bias.length, matrix.rows(), matrix.rows());
    return Operation.of("linear", matrix.columns(), matrix.rows())
        .with("weights", matrix.values())
        .with("bias", bias)
        .alone();
  }

  /** As {@link #linear}, for {@code weights[outputs][inputs + 1]} whose last column is the bias. */
  public static Stage affine(double[][] weights) {
    int inputs = Matrix.of("the weights", weights).columns() - 1;
    double[][] slopes = new double[weights.length][inputs];
    double[] bias = new double[weights.length];
    for (int j = 0; j < weights.length; j++) {
      System.arraycopy(weights[j], 0, slopes[j], 0, inputs);
      bias[j] = weights[j][inputs];
    }
    return linear(slopes, bias);
  }

  /** Each input less its mean, over its deviation; 0 where that is 0. */
  public static Stage standardise(double[] means, double[] deviations) {
    Sizes.inRange("the number of deviations", deviations.length, means.length, means.length);
    return Operation.of("standardise", means.length, means.length)
        .with("means", means)
        .with("deviations", deviations)
        .alone();
  }

  /** The natural logarithm of each input, once raised to {@code least}. */
  public static Stage log(int inputs, double least) {
    return Operation.of("log", inputs, inputs).with("least", least).alone();
  }

  /** The log of each input's share of their sum. Shares are kept above 1e-15. */
  public static Stage logShares(int inputs) {
    return Operation.of("log_shares", inputs, inputs).alone();
  }

  /** How many of the inputs are below {@code least} or above {@code most}. */
  public static Stage outside(int inputs, double least, double most) {
    return Operation.of("outside", inputs, 1).with("least", least).with("most", most).alone();
  }

  /** Minus the input's squared length. */
  public static Stage closeness(int inputs) {
    return Operation.of("closeness", inputs, 1).alone();
  }

  /** Turns log scores into probabilities. */
  public static Stage softmax(int classes) {
    return Operation.of("softmax", classes, classes).alone();
  }

  /** On a signal: what {@link FilterBank#iir} does. */
  public static Stage iir(double[][] sections, int channels) {
    Matrix filters = Matrix.of("the sections", sections);
    int count = filters.columns() / 6;
    return bank("iir", filters, channels).with("sections", count).alone();
  }

  /** On a signal: what {@link FilterBank#fir} does. */
  public static Stage fir(double[][] taps, int channels) {
    Matrix filters = Matrix.of("the taps", taps);
    return bank("fir", filters, channels).with("taps", filters.columns()).alone();
  }

  private static Operation bank(String kind, Matrix filters, int channels) {
    return Operation.of(kind, channels, (long) filters.rows() * channels)
        .with("coefficients", filters.values());
  }

  /**
   * On {@code [bands][channels]}: subtracts, within each band, the sum of the reference's channels
   * over the divisor.
   */
  public static Stage reReference(int bands, int channels, int[] reference, int divisor) {
    return Operation.of("re_reference", (long) bands * channels, (long) bands * channels)
        .with("channels", channels)
        .withIndices("reference", reference)
        .with("divisor", divisor)
        .alone();
  }

  /** From {@code [samples][bands][channels]} to {@code [bands][channels][channels]}. */
  public static Stage covariance(int samples, int bands, int channels, Shrinkage shrinkage) {
    int width = Math.multiplyExact(bands, channels);
    return onEpoch("covariance", samples, width, (long) width * channels)
        .with("channels", channels)
        .with("shrinkage", shrinkage.code())
        .alone();
  }

  /** What {@link EpochOperation#zeroPhase} does. */
  public static Stage zeroPhase(double[] taps, int samples, int channels) {
    return onEpoch("zero_phase", samples, channels, (long) samples * channels)
        .with("taps", taps)
        .alone();
  }

  /** What {@link EpochOperation#marginalisedDwt} does. */
  public static Stage marginalisedDwt(int levels, int samples, int channels) {
    return onEpoch("mdwt", samples, channels, (levels + 1L) * channels)
        .with("levels", levels)
        .alone();
  }

  /**
   * From {@code [samples][channels]} to {@code [channels][bands]}: the power in {@link
   * EpochOperation#welch}'s spectrum from each band's low edge to below its high one.
   */
  public static Stage bandPower(
      List<Band> bands, int segment, double rate, int samples, int channels) {
    double[] first = new double[bands.size()];
    double[] end = new double[bands.size()];
    for (int b = 0; b < first.length; b++) {
      first[b] = Math.ceil(bands.get(b).low() * segment / rate - 1e-9);
      end[b] = Math.ceil(bands.get(b).high() * segment / rate - 1e-9);
      if (first[b] == end[b]) {
        throw new MiboxException(
            bands.get(b)
                + " Hz lies between the spectrum's frequencies; widen it, or lengthen the segment");
      }
    }
    return onEpoch("band_power", samples, channels, (long) channels * first.length)
        .with("segment", segment)
        .with("rate", rate)
        .with("first", first)
        .with("end", end)
        .alone();
  }

  /** From {@code [samples][channels]} to each channel's highest value less its lowest. */
  public static Stage peakToPeak(int samples, int channels) {
    return onEpoch("peak_to_peak", samples, channels, channels).alone();
  }

  private static Operation onEpoch(String kind, int samples, int width, long outputs) {
    return Operation.of(kind, (long) samples * width, outputs).with("samples", samples);
  }

  /** From one covariance to the output power of {@code filters[count][channels]}, kept above 0. */
  public static Stage powers(double[][] filters) {
    Matrix matrix = Matrix.of("the filters", filters);
    return Operation.of("powers", (long) matrix.columns() * matrix.columns(), matrix.rows())
        .with("channels", matrix.columns())
        .with("filters", matrix.values())
        .alone();
  }

  /**
   * Whitens one covariance by a reference that then moves toward it, as {@link
   * RiemannReference#follow} does.
   *
   * @param prior the trials that the first reference counts for
   * @param memory the most trials that it comes to count for
   */
  public static Stage recentre(double[] reference, double prior, double memory) {
    Sizes.side(reference.length);
    return RiemannStages.recentre(new double[][] {reference}, prior, memory);
  }

  /**
   * From one covariance to its {@link RiemannReference#tangent} vector.
   *
   * @param commonWeight of the power that all channels gain or lose together
   */
  public static Stage tangent(double[] reference, double commonWeight) {
    Sizes.side(reference.length);
    return RiemannStages.tangent(new double[][] {reference}, commonWeight);
  }

  /** Each class's log density, as {@link Kde} has it. */
  public static Stage logDensities(double[][] points, int[] labels) {
    Matrix trials = Matrix.of("the points", points);
    return Operation.of("kde", trials.columns(), trials.classes(labels))
        .with("points", trials.values())
        .withIndices("labels", labels)
        .alone();
  }

  /**
   * From each level's two probabilities at even odds, for its class and for all later ones, to the
   * classes'. Each level is weighted by the priors on its two sides.
   *
   * @param path the classes, from the first level to the last
   * @param priors in that order
   */
  public static Stage hierarchy(int[] path, double[] priors) {
    Sizes.inRange("the number of priors", priors.length, path.length, path.length);
    boolean[] seen = new boolean[path.length];
    for (int label : path) {
      if (seen[Sizes.inRange("a class of the path", label, 0, path.length - 1)]) {
        throw new IllegalArgumentException("the path has class " + label + " twice");
      }
      seen[label] = true;
    }
    return Operation.of("hierarchy", 2L * (path.length - 1), path.length)
        .withIndices("path", path)
        .with("priors", priors)
        .alone();
  }

  /**
   * A policy, which takes and gives the probabilities and then 1 if there is a decision. It
   * averages them exponentially from even odds, with a time constant in seconds.
   */
  public static Stage smooth(int classes, double time) {
    return Operation.of("smooth", classes + 1L, classes + 1L).with("time", time).alone();
  }

  /** A policy that withholds a decision whose class is less probable than this. */
  public static Stage threshold(int classes, double probability) {
    return Operation.of("threshold", classes + 1L, classes + 1L)
        .with("probability", probability)
        .alone();
  }

  /** A policy that withholds sliding decisions until a class has led for so many seconds. */
  public static Stage dwell(int classes, double time) {
    return Operation.of("dwell", classes + 1L, classes + 1L).with("time", time).alone();
  }
}
