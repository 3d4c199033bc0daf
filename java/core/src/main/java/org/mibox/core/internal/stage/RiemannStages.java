package org.mibox.core.internal.stage;

import org.mibox.core.Stage;

/**
 * {@link org.mibox.core.Stages#recentre} and {@link org.mibox.core.Stages#tangent} for all bands in
 * one stage, which solves their eigenproblems side by side. Each takes a reference for each band.
 */
public final class RiemannStages {
  private static final String COMMON_WEIGHT = "common_weight";

  private RiemannStages() {}

  /** From covariances to whitened ones. */
  public static Stage recentre(double[][] references, double prior, double memory) {
    return following(references, false, prior, memory).with(Operation.WARMS_UP, 0).alone();
  }

  /** From covariances to tangent vectors. */
  public static Stage tangent(double[][] references, double commonWeight) {
    return seenFrom(Operation.TANGENT, references, true).with(COMMON_WEIGHT, commonWeight).alone();
  }

  /**
   * Recentres, and gives the tangent vectors at the identity, from the same decomposition.
   *
   * @param warmsUp whether the first item takes the references' place
   */
  public static Stage recentredTangent(
      double[][] references, double prior, double memory, double commonWeight, boolean warmsUp) {
    return following(references, true, prior, memory)
        .with(COMMON_WEIGHT, commonWeight)
        .with(Operation.WARMS_UP, warmsUp ? 1 : 0)
        .alone();
  }

  /** That matrix for each band. */
  public static double[][] identities(int bands, int channels) {
    double[][] identities = new double[bands][channels * channels];
    for (double[] identity : identities) {
      for (int i = 0; i < identity.length; i += channels + 1) {
        identity[i] = 1;
      }
    }
    return identities;
  }

  private static Operation following(
      double[][] references, boolean givesTangents, double prior, double memory) {
    return seenFrom(Operation.RECENTRE, references, givesTangents)
        .with("prior", prior)
        .with("memory", memory);
  }

  private static Operation seenFrom(String kind, double[][] references, boolean givesTangents) {
    int size = references[0].length;
    int channels = (int) Math.round(Math.sqrt(size));
    double[] all = new double[Math.multiplyExact(references.length, size)];
    for (int band = 0; band < references.length; band++) {
      System.arraycopy(references[band], 0, all, band * size, size);
    }
    long each = givesTangents ? (size + channels) / 2 : size;
    return Operation.of(kind, all.length, each * references.length)
        .with("channels", channels)
        .with("reference", all);
  }
}
