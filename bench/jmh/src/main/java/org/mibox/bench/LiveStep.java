package org.mibox.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.mibox.core.signal.Channel;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Decoder;
import org.mibox.graph.Model;
import org.mibox.io.Recordings;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One chunk in and one decision out, for the files that the properties model and signal name. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 7, time = 1)
public class LiveStep {
  private static final int CHUNK = 32;

  private final double[][] chunks = new double[64][];
  private final Decoder decoder;
  private int next;
  private double latest;

  public LiveStep() {
    try (Recording recording = Recordings.open(Path.of(System.getProperty("signal")))) {
      List<String> names = recording.channels().stream().map(Channel::name).toList();
      for (int i = 0; i < chunks.length; i++) {
        chunks[i] = new double[CHUNK * names.size()];
        recording.read(
            IntStream.range(0, names.size()).toArray(), (long) i * CHUNK, CHUNK, chunks[i]);
      }
      double rate = recording.rate();
      decoder =
          Model.read(Path.of(System.getProperty("model")))
              .openSliding(names, rate, CHUNK / rate, (sample, p) -> latest = p[0]);
    }
  }

  /** Returns the decision, so that it cannot be left out. */
  @Benchmark
  public double step() {
    decoder.push(chunks[next], CHUNK);
    next = (next + 1) % chunks.length;
    return latest;
  }
}
