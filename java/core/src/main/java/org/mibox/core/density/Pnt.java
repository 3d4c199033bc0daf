package org.mibox.core.density;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The parallel nonlinear transformation (Ma, Algorithms 1 and 2), for neutral vectors of one
 * length.
 */
public final class Pnt {
  /**
   * Output {@code k} is the sum from {@code first} to {@code middle}, over that from {@code first}
   * to {@code end}.
   */
  private record Split(int first, int middle, int end) {}

  private final Split[] splits;

  /** For vectors of {@code size} shares, which become one value fewer. */
  public Pnt(int size) {
    if (size < 2) {
      throw new IllegalArgumentException("a neutral vector has at least two shares");
    }
    List<Split> all = new ArrayList<>();
    for (int width = 1; width < size; width *= 2) {
      for (int first = 0; first + width < size; first += 2 * width) {
        all.add(new Split(first, first + width, Math.min(size, first + 2 * width)));
      }
    }
    splits = all.toArray(Split[]::new);
  }

  /**
   * Value {@code k} of the transform of the vector at index {@code from}. For a Dirichlet vector
   * these are independent.
   */
  public double value(double[] shares, int from, int k) {
    Split split = splits[k];
    double whole = sum(shares, from + split.first, from + split.end);
    return whole > 0 ? sum(shares, from + split.first, from + split.middle) / whole : 0.5;
  }

  /** The shares whose transform this is. */
  public double[] inverse(double[] values) {
    double[] shares = new double[splits.length + 1];
    Arrays.fill(shares, 1);
    for (int k = 0; k < splits.length; k++) {
      for (int i = splits[k].first; i < splits[k].end; i++) {
        shares[i] *= i < splits[k].middle ? values[k] : 1 - values[k];
      }
    }
    return shares;
  }

  /**
   * The beta distribution's two parameters for value {@code k}, given the vector's Dirichlet
   * parameters.
   */
  public double[] beta(double[] alpha, int k) {
    return new double[] {
      sum(alpha, splits[k].first, splits[k].middle), sum(alpha, splits[k].middle, splits[k].end)
    };
  }

  private static double sum(double[] values, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i];
    }
    return sum;
  }
}
