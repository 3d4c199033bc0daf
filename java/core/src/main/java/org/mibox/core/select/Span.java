package org.mibox.core.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An orthonormal basis that grows by Gram-Schmidt. */
final class Span {
  /** The share of a vector's squared length below which what is left of it is rounding. */
  private static final double NEGLIGIBLE = 1e-16;

  private final List<double[]> basis = new ArrayList<>();

  /**
   * Adds the vector, and returns its coordinates: one more than before, unless it lay in the span.
   */
  double[] add(double[] vector) {
    double[] rest = vector.clone();
    double[] coordinates = new double[basis.size() + 1];
    double length = Math.sqrt(reduce(rest, coordinates));
    if (length == 0) {
      return Arrays.copyOf(coordinates, basis.size());
    }
    coordinates[basis.size()] = length;
    basis.add(Arrays.stream(rest).map(value -> value / length).toArray());
    return coordinates;
  }

  /** The squared length of the part of the vector that lies outside. */
  double outside(double[] vector) {
    return reduce(vector.clone(), new double[basis.size()]);
  }

  private double reduce(double[] rest, double[] coordinates) {
    double before = dot(rest, rest);
    for (int k = 0; k < basis.size(); k++) {
      double[] direction = basis.get(k);
      coordinates[k] = dot(direction, rest);
      for (int i = 0; i < rest.length; i++) {
        rest[i] -= coordinates[k] * direction[i];
      }
    }
    double after = dot(rest, rest);
    return after > NEGLIGIBLE * before ? after : 0;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
