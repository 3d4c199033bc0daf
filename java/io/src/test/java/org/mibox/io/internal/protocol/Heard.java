package org.mibox.io.internal.protocol;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mibox.core.live.Source;

/** Keeps what a source delivers. */
public final class Heard implements Source.Receiver {
  /** The first channel's values, by their place on the clock. */
  public final Map<Long, Double> values = new TreeMap<>();

  /** Each as {@code LOST at SAMPLE}. */
  public final List<String> gaps = new ArrayList<>();

  public final List<String> labels = new ArrayList<>();
  public final List<Long> onsets = new ArrayList<>();
  public final List<String> warnings = new ArrayList<>();
  private final int width;
  private long clock;

  public Heard(int width) {
    this.width = width;
  }

  @Override
  public void samples(double[] chunk, int count) {
    for (int t = 0; t < count; t++) {
      values.put(clock++, chunk[t * width]);
    }
  }

  @Override
  public void event(long sample, String label) {
    onsets.add(sample);
    labels.add(label);
  }

  @Override
  public void gap(long lost) {
    gaps.add(lost + " at " + clock);
    clock += lost;
  }

  @Override
  public void warn(String message) {
    warnings.add(message);
  }
}
