package org.mibox.app.designer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mibox.core.live.StreamInfo;

class TracesTest {
  private static final int RATE = 512;

  @Test
  void aLargeSineOnAnOffsetIsKeptWholeThoughASampleIsMissing() {
    double[] values =
        IntStream.range(0, 4 * RATE)
            .mapToDouble(t -> 80_000 + 400 * Math.sin(2 * Math.PI * 9 * t / RATE))
            .toArray();
    values[3 * RATE + 14] = Double.NaN;
    try (Traces traces = new Traces(new StreamInfo(List.of("Cz"), RATE, true))) {
      traces.add(values, values.length);
      traces.mark("left");
      Map<?, ?> shown = (Map<?, ?>) traces.since(3 * 128);
      List<?> points = (List<?>) shown.get("points");
      assertThat(points).hasSize(128);
      assertThat(points.stream().mapToDouble(point -> Math.abs(((float[]) point)[0])).max())
          .hasValueCloseTo(400.0, within(8.0));
      assertThat(shown.get("marks")).isEqualTo(List.of(Map.of("point", 512L, "label", "left")));
      assertThat(shown.get("quality")).isEqualTo(List.of("noisy"));
    }
  }

  @Test
  void addingAllocatesNothing() {
    double[] chunk = new double[32 * 64];
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    try (Traces traces = new Traces(StreamInfo.of(List.of(), 64, RATE))) {
      traces.add(chunk, 32);
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 1000; i++) {
        traces.add(chunk, 32);
      }
      assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(8000);
    }
  }
}
