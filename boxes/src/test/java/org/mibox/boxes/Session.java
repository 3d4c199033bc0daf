package org.mibox.boxes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mibox.core.signal.ArrayRecording;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Decision;

/**
 * A small planted session that a test can spoil: class {@code c} raises the power of channel {@code
 * c}.
 */
final class Session {
  static final double RATE = 100;

  String name = "session.edf";
  double rate = RATE;
  List<String> channels;
  double[][] signal;
  List<Event> events = new ArrayList<>();

  Session(int classes, int trials, int channelCount, double gain, long seed) {
    Random random = new Random(seed);
    List<String> known = List.of("C3", "C4", "Cz", "FC5", "Pz", "Fz");
    channels =
        IntStream.range(0, channelCount)
            .mapToObj(c -> c < known.size() ? known.get(c) : "E" + c)
            .toList();
    signal = new double[channelCount][400 * trials];
    List<Integer> labels =
        new ArrayList<>(IntStream.range(0, trials).map(i -> i % classes).boxed().toList());
    Collections.shuffle(labels, random);
    for (int c = 0; c < channelCount; c++) {
      int channel = c;
      Arrays.setAll(
          signal[c], t -> random.nextGaussian() * (labels.get(t / 400) == channel ? gain : 1));
    }
    IntStream.range(0, trials)
        .forEach(i -> events.add(new Event(4.0 * i, 0, String.valueOf(769 + labels.get(i)))));
  }

  /** Two classes that are easy, but not certain. */
  static Session of(long seed) {
    return new Session(2, 40, 6, 1.25, seed);
  }

  /** Makes the class's power a rhythm near 10 Hz, over white noise that no class changes. */
  Session inMuBand() {
    Random random = new Random(Arrays.hashCode(signal[0]));
    for (double[] channel : signal) {
      for (int t = 2; t < channel.length; t++) {
        channel[t] = 0.1 * channel[t] + 1.55 * channel[t - 1] - 0.92 * channel[t - 2];
      }
      Arrays.setAll(channel, t -> channel[t] + random.nextGaussian());
    }
    return this;
  }

  Session named(String other) {
    name = other;
    return this;
  }

  Session plus(String channel, double value) {
    channels = Stream.concat(Stream.of(channel), channels.stream()).toList();
    signal =
        Stream.concat(
                Stream.of(DoubleStream.generate(() -> value).limit(signal[0].length).toArray()),
                Arrays.stream(signal))
            .toArray(double[][]::new);
    return this;
  }

  static List<Recording> recordings(Session... sessions) {
    return Arrays.stream(sessions)
        .<Recording>map(s -> new ArrayRecording(s.name, s.rate, s.channels, s.signal, s.events))
        .toList();
  }

  static double[] probabilities(List<Decision> decisions) {
    return decisions.stream()
        .flatMap(decision -> decision.probabilities().values().stream())
        .mapToDouble(p -> p)
        .toArray();
  }
}
