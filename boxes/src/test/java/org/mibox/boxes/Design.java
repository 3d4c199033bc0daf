package org.mibox.boxes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.mibox.core.signal.ArrayRecording;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;

/** Ways to lay out a simulated session of left and right. */
enum Design {
  /** 40 shuffled trials. */
  PLAIN,
  PLAIN_WITH_DRIFT,
  /** 20 shuffled trials, each cued again after 1 s. */
  CUED_TWICE,
  /** 20 shuffled stretches of 5 s with a cue every second, and no pause between them. */
  OVERLAPPING,
  /** 12 shuffled cues of 10 s. */
  LONG_BLOCKS,
  /** 8 blocks of 5 trials, in turns. */
  BLOCKS_OF_TRIALS,
  TWO_BLOCKS,
  /** The same, with two trials of each class exchanged. */
  NEARLY_TWO_BLOCKS,
  FILE_FOR_EACH_CLASS;

  private static final int RATE = 100;
  private static final List<String> CHANNELS = List.of("C3", "C4", "Cz");
  private static final List<String> CLASSES = List.of("left", "right");

  /** Class {@code c} multiplies channel {@code c} by {@code effect}; 1 is no effect. */
  List<Recording> record(long seed, double effect) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    if (this == FILE_FOR_EACH_CLASS) {
      return CLASSES.stream()
          .map(name -> record(name, List.of(new Event(0, 48, name)), 48, 48, effect, random))
          .toList();
    }
    List<Integer> order = order(random);
    int each = this == LONG_BLOCKS ? 10 : this == CUED_TWICE || this == OVERLAPPING ? 5 : 4;
    int cues = this == OVERLAPPING ? each : this == CUED_TWICE ? 2 : 1;
    List<Event> events = new ArrayList<>();
    for (int i = 0; i < order.size(); i++) {
      for (int again = 0; again < cues; again++) {
        events.add(
            new Event(i * each + again, this == LONG_BLOCKS ? each : 0, CLASSES.get(order.get(i))));
      }
    }
    int length = order.size() * each + 3;
    return List.of(
        record(name(), events, length, this == BLOCKS_OF_TRIALS ? 5 * each : each, effect, random));
  }

  private List<Integer> order(Random random) {
    int count = this == LONG_BLOCKS ? 12 : this == CUED_TWICE || this == OVERLAPPING ? 20 : 40;
    int block = this == BLOCKS_OF_TRIALS ? 5 : count / 2;
    List<Integer> order =
        new ArrayList<>(IntStream.range(0, count).map(i -> i / block % 2).boxed().toList());
    if (this == NEARLY_TWO_BLOCKS) {
      Collections.swap(order, random.nextInt(block), block + random.nextInt(block));
      Collections.swap(order, random.nextInt(block), block + random.nextInt(block));
    } else if (this != TWO_BLOCKS && this != BLOCKS_OF_TRIALS) {
      Collections.shuffle(order, random);
    }
    return order;
  }

  /** White noise. In blocks each channel's gain jumps every {@code stable} seconds, or drifts. */
  private Recording record(
      String name, List<Event> events, int seconds, int stable, double effect, Random random) {
    boolean jumps = this == LONG_BLOCKS || this == BLOCKS_OF_TRIALS || this == FILE_FOR_EACH_CLASS;
    boolean drifts = this == TWO_BLOCKS || this == NEARLY_TWO_BLOCKS || this == PLAIN_WITH_DRIFT;
    double[][] signal = new double[CHANNELS.size()][seconds * RATE];
    for (int c = 0; c < signal.length; c++) {
      double gain = 1;
      for (int t = 0, cue = 0; t < signal[c].length; t++) {
        if (jumps && t % (stable * RATE) == 0) {
          gain = Math.exp(0.2 * random.nextGaussian());
        } else if (drifts && c == 0) {
          gain = 1 + t / (double) signal[c].length;
        }
        cue += cue + 1 < events.size() && events.get(cue + 1).onset() * RATE <= t ? 1 : 0;
        boolean own = CLASSES.indexOf(events.get(cue).label()) == c;
        signal[c][t] = 30 * (random.nextDouble() - 0.5) * gain * (own ? effect : 1);
      }
    }
    return new ArrayRecording(name, RATE, CHANNELS, signal, events);
  }
}
