package org.mibox.app.designer.watch;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mibox.core.EpochOperation;
import org.mibox.graph.box.Shape;
import org.mibox.internal.text.Json;

/** The latest samples of one band of a signal, as points to draw and as a spectrum. */
final class Wave {
  private static final double MOST_HERTZ = 128;
  private static final int SPECTRUM_SECONDS = 4;

  private final Shape.Signal shape;
  private final int channels;
  private final int band;
  private final int capacity;
  private final double[] values;

  /** Of so many samples, the least and the greatest are drawn, so that no peak is lost. */
  private final int bucket;

  private long samples;

  /** Keeps {@code capacity} samples, which make no more than about so many points. */
  Wave(Shape.Signal shape, int band, int capacity, int points) {
    this.shape = shape;
    this.band = band;
    this.capacity = capacity;
    channels = shape.channels().size();
    bucket = 2 * (int) Math.ceil(capacity / (double) points);
    values = new double[Math.multiplyExact(capacity, channels)];
  }

  /** Takes {@code block[count][bands][channels]}. */
  void add(double[] block, int count) {
    for (int t = 0; t < count; t++) {
      System.arraycopy(block, t * shape.size() + band * channels, values, at(samples++), channels);
    }
  }

  private int at(long sample) {
    return (int) (sample % capacity) * channels;
  }

  /** The points after the first so many; and the spectrum, twice in each second of them. */
  Map<String, @Nullable Object> since(long known) {
    long end = samples / bucket;
    long oldest = Math.max(0, samples - capacity + bucket - 1) / bucket;
    long first = Math.min(end, Math.max(known / 2, oldest));
    float[][] points = new float[(int) (2 * (end - first))][channels];
    for (int i = 0; i < points.length; i += 2) {
      for (int c = 0; c < channels; c++) {
        extremes((first + i / 2) * bucket, c, points[i], points[i + 1]);
      }
    }
    double rate = 2 * shape.rate() / bucket;
    boolean due = known == 0 || (long) (2 * known / rate) != (long) (4 * end / rate);
    return Json.object(
        "rate", rate, "next", 2 * end, "points", points, "spectrum", due ? spectrum() : null);
  }

  private void extremes(long from, int channel, float[] earlier, float[] later) {
    long least = from;
    long most = from;
    for (long t = from + 1; t < from + bucket; t++) {
      double value = values[at(t) + channel];
      least = value < values[at(least) + channel] ? t : least;
      most = value > values[at(most) + channel] ? t : most;
    }
    earlier[channel] = (float) values[at(Math.min(least, most)) + channel];
    later[channel] = (float) values[at(Math.max(least, most)) + channel];
  }

  /** Welch's density in µV²/Hz, as {@code [channels][bins]}; null until a segment is whole. */
  private @Nullable Object spectrum() {
    int segment = (int) Math.max(2, Math.min(capacity, Math.round(shape.rate())));
    int count = (int) Math.min(Math.min(samples, capacity), (long) SPECTRUM_SECONDS * segment);
    if (count < segment) {
      return null;
    }
    double[] latest = new double[count * channels];
    for (int t = 0; t < count; t++) {
      System.arraycopy(values, at(samples - count + t), latest, t * channels, channels);
    }
    double[] density = new double[(segment / 2 + 1) * channels];
    try (EpochOperation welch = EpochOperation.welch(segment, shape.rate(), count, channels)) {
      welch.apply(latest, density);
    }
    double step = shape.rate() / segment;
    float[][] shown = new float[channels][1 + (int) Math.min(segment / 2.0, MOST_HERTZ / step)];
    for (int c = 0; c < channels; c++) {
      for (int bin = 0; bin < shown[c].length; bin++) {
        shown[c][bin] = (float) density[bin * channels + c];
      }
    }
    return Json.object("step", step, "seconds", count / shape.rate(), "density", shown);
  }
}
