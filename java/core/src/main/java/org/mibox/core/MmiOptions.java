package org.mibox.core;

/** How an {@link Mmi} transformation is trained. Immutable. */
public final class MmiOptions {
  /** How each class's density is estimated. */
  public enum Density {
    /** As {@link Kde} does. */
    KERNEL,
    /** By one Gaussian with a full covariance. */
    GAUSSIAN
  }

  /** The paper's MMI-LinT: 2 dimensions, 20 epochs, step 0.01 and momentum 0.9. */
  public static final MmiOptions LINEAR = new MmiOptions(2, 0, 20, 0.01, 0.9, 0, 0, Density.KERNEL);

  /** The paper's MMI-NonLinT: the same, with 30 hidden units. */
  public static final MmiOptions NONLINEAR = LINEAR.withLayers(30, 2);

  private static final int MAX_EPOCHS = 1_000_000;

  final int dimensions;
  final int hidden;
  final int epochs;
  final double step;
  final double momentum;

  final double decay;
  final int batch;
  final Density density;

  private MmiOptions(
      int dimensions,
      int hidden,
      int epochs,
      double step,
      double momentum,
      double decay,
      int batch,
      Density density) {
    if (!(decay >= 0 && decay <= 1)) {
      throw new IllegalArgumentException("the decay must be from 0 to 1");
    }
    this.decay = decay;
    this.batch = Sizes.inRange("the batch", batch, 0, Integer.MAX_VALUE);
    this.density = density;
    this.dimensions =
        Sizes.inRange("the number of dimensions", dimensions, 1, Sizes.MAX_DIMENSIONS);
    this.hidden = Sizes.inRange("the number of hidden units", hidden, 0, Sizes.MAX_DIMENSIONS);
    this.epochs = Sizes.inRange("the number of epochs", epochs, 1, MAX_EPOCHS);
    if (!(step > 0 && Double.isFinite(step) && momentum >= 0 && momentum < 1)) {
      throw new IllegalArgumentException(
          "the step must be above 0, and the momentum from 0 to below 1");
    }
    this.step = step;
    this.momentum = momentum;
  }

  /** Sets the number of rectified hidden units, 0 for a linear map, and of outputs. */
  public MmiOptions withLayers(int hidden, int dimensions) {
    return new MmiOptions(dimensions, hidden, epochs, step, momentum, decay, batch, density);
  }

  /** Sets the passes over the trials, and the step and momentum of gradient ascent. */
  public MmiOptions withAscent(int epochs, double step, double momentum) {
    return new MmiOptions(dimensions, hidden, epochs, step, momentum, decay, batch, density);
  }

  /** Divides the step of update {@code t} by {@code t^decay} (Özdenizci et al. 2017). */
  public MmiOptions withDecay(double decay) {
    return new MmiOptions(dimensions, hidden, epochs, step, momentum, decay, batch, density);
  }

  /**
   * Sets the density, and takes it from random batches of about so many trials; 0 for all, whose
   * cost is quadratic.
   */
  public MmiOptions withDensity(Density density, int batch) {
    return new MmiOptions(dimensions, hidden, epochs, step, momentum, decay, batch, density);
  }
}
