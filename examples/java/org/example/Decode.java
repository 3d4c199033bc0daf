package org.example;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.mibox.core.signal.Channel;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Classes;
import org.mibox.graph.Decoder;
import org.mibox.graph.Experiment;
import org.mibox.graph.Model;
import org.mibox.graph.Scenario;
import org.mibox.io.Recordings;

/** Trains on one recording, and streams a second through the model as an amplifier would. */
public final class Decode {
  private static final int CHUNK = 16;

  private Decode() {}

  public static void main(String[] files) {
    try (Recording first = Recordings.open(Path.of(files[0]));
        Recording second = Recordings.open(Path.of(files[1]))) {
      List<Recording> training = List.of(first);
      stream(
          second,
          new Experiment(Scenario.bundled("default"), Classes.conventional(training))
              .train(training));
    }
  }

  private static void stream(Recording recording, Model model) {
    List<String> names = recording.channels().stream().map(Channel::name).toList();
    int[] channels = IntStream.range(0, names.size()).toArray();
    double rate = recording.rate();
    Decoder.Listener print =
        (sample, probabilities) -> System.out.println(sample / rate + " " + probabilities[0]);
    try (Decoder decoder = model.openSliding(names, rate, 1, print)) {
      double[] chunk = new double[CHUNK * channels.length];
      for (long t = 0; t + CHUNK <= recording.samples(rate); t += CHUNK) {
        recording.read(channels, t, CHUNK, chunk);
        decoder.push(chunk, CHUNK);
      }
    }
  }
}
