package org.mibox.app;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.mibox.core.signal.ArrayRecording;
import org.mibox.core.signal.Channel;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;
import org.mibox.io.Recordings;
import org.mibox.io.sim.Simulation;

/** A recording in memory, for a test to change and write. */
record Planted(double rate, List<String> names, double[][] signal, List<Event> events) {
  static Planted of(Recording recording) {
    int samples = (int) recording.samples(recording.rate());
    int width = recording.channels().size();
    double[] values = new double[samples * width];
    recording.read(IntStream.range(0, width).toArray(), 0, samples, values);
    double[][] signal = new double[width][samples];
    for (int i = 0; i < values.length; i++) {
      signal[i % width][i / width] = values[i];
    }
    return new Planted(
        recording.rate(),
        new ArrayList<>(recording.channels().stream().map(Channel::name).toList()),
        signal,
        new ArrayList<>(recording.events()));
  }

  /** Twenty trials of each hand, at 200 Hz. */
  static Planted simulated(double desynchronisation, long seed) {
    return of(
        Simulation.DEFAULT
            .withTrials(2, 20)
            .withAmplifier(8, 200)
            .covering(List.of("Fp1", "Fp2", "F7", "F8", "T7", "C3", "C4"), 200)
            .withDesynchronisation(desynchronisation)
            .record(seed));
  }

  Planted relabelled(Map<String, String> labels) {
    events.replaceAll(
        own ->
            new Event(own.onset(), own.duration(), labels.getOrDefault(own.label(), own.label())));
    return this;
  }

  /** Adds a function of the seconds since the cue to a channel, for 4 s after each such cue. */
  Planted plant(String label, String channel, DoubleUnaryOperator microvolts) {
    double[] row = signal[names.indexOf(channel)];
    for (Event cue : events) {
      for (int t = 0; cue.label().equals(label) && t < 4 * rate; t++) {
        row[(int) (cue.onset() * rate) + t] += microvolts.applyAsDouble(t / rate);
      }
    }
    return this;
  }

  Path write(Path file) {
    Recordings.write(new ArrayRecording("edited", rate, names, signal, events), file);
    return file;
  }
}
