package org.mibox.graph.internal.engine;

import java.util.Arrays;

/** The latest samples of a signal, addressed by the stream's clock. */
final class Ring {
  private final int width;
  private final int capacity;
  private final double[] values;

  Ring(long capacity, int width) {
    this.values = new double[Limits.checked(capacity * width)];
    this.width = width;
    this.capacity = (int) capacity;
  }

  void write(long first, double[] samples, int count) {
    int at = (int) (first % capacity);
    int beforeWrap = Math.min(count, capacity - at);
    System.arraycopy(samples, 0, values, at * width, beforeWrap * width);
    System.arraycopy(samples, beforeWrap * width, values, 0, (count - beforeWrap) * width);
  }

  /** The largest of so many values, in a ring of width 1. */
  double largest(long first, int count) {
    double largest = 0;
    for (int i = 0, at = (int) (first % capacity);
        i < count;
        i++, at = at + 1 == capacity ? 0 : at + 1) {
      largest = values[at] > largest ? values[at] : largest;
    }
    return largest;
  }

  /** Writes each column's sum over so many samples, and then each one's sum of squares. */
  void moments(long first, int count, double[] out) {
    Arrays.fill(out, 0);
    int at = (int) (first % capacity);
    for (int t = 0; t < count; t++, at = at + 1 == capacity ? 0 : at + 1) {
      for (int c = 0; c < width; c++) {
        double value = values[at * width + c];
        out[c] += value;
        out[width + c] += value * value;
      }
    }
  }

  /** Fills {@code out}. */
  void read(long first, double[] out) {
    int at = (int) (first % capacity) * width;
    int beforeWrap = Math.min(out.length, values.length - at);
    System.arraycopy(values, at, out, 0, beforeWrap);
    System.arraycopy(values, 0, out, beforeWrap, out.length - beforeWrap);
  }
}
