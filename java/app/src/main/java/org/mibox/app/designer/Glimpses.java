package org.mibox.app.designer;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.mibox.core.live.StreamInfo;
import org.mibox.core.signal.ArrayRecording;
import org.mibox.core.signal.Recording;
import org.mibox.internal.pool.Signature;

/**
 * A stream's first samples, by which a pool knows a recording of its own, and its latest, which
 * tell the channels that work.
 */
final class Glimpses {
  private final StreamInfo info;
  private final double[][] first;
  private final double[][] latest;
  private long samples;

  Glimpses(StreamInfo info) {
    this.info = info;
    first = new double[info.channels().size()][Signature.SAMPLES];
    latest = new double[first.length][Signature.SAMPLES];
  }

  void add(double[] values, int count) {
    for (int t = 0; t < count; t++, samples++) {
      for (int c = 0; c < latest.length; c++) {
        latest[c][(int) (samples % Signature.SAMPLES)] = values[t * latest.length + c];
        if (samples < Signature.SAMPLES) {
          first[c][(int) samples] = values[t * latest.length + c];
        }
      }
    }
  }

  boolean isReady() {
    return samples >= Signature.SAMPLES;
  }

  /** The first are left out if a channel was flat then, as the cap may not have been on. */
  List<Recording> recordings(String name) {
    boolean worked =
        Arrays.stream(first).allMatch(channel -> Arrays.stream(channel).distinct().count() > 1);
    return (worked ? Stream.of(latest, first) : Stream.<double[][]>of(latest))
        .<Recording>map(
            signal ->
                new ArrayRecording(
                    name,
                    info.rate(),
                    info.channels(),
                    Arrays.stream(signal).map(double[]::clone).toArray(double[][]::new),
                    List.of()))
        .toList();
  }
}
