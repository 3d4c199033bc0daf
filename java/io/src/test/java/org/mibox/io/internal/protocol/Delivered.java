package org.mibox.io.internal.protocol;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.mibox.core.live.Source;

/**
 * Keeps all that a source delivers. Events read {@code label@sample}, and gaps {@code lost@sample}.
 */
public final class Delivered implements Source.Receiver {
  public final List<double[]> chunks = new ArrayList<>();
  public final List<String> events = new ArrayList<>();
  public final List<String> gaps = new ArrayList<>();
  public final List<String> warnings = new ArrayList<>();
  public long clock;
  private final Source source;

  public Delivered(Source source) {
    this.source = source;
  }

  /** Polls until the condition holds. */
  public Delivered until(BooleanSupplier condition) throws IOException {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start > 20e9) {
        throw new AssertionError("stuck at sample " + clock + ", after " + events + gaps);
      }
      source.poll(this);
    }
    return this;
  }

  public Delivered upTo(long sample) throws IOException {
    return until(() -> clock >= sample);
  }

  public double[] values() {
    return chunks.stream().flatMapToDouble(Arrays::stream).toArray();
  }

  @Override
  public void samples(double[] values, int count) {
    chunks.add(Arrays.copyOf(values, count * source.info().channels().size()));
    clock += count;
  }

  @Override
  public void event(long sample, String label) {
    events.add(label + "@" + sample);
  }

  @Override
  public void gap(long lost) {
    gaps.add(lost + "@" + clock);
    clock += lost;
  }

  @Override
  public void warn(String message) {
    warnings.add(message);
  }
}
