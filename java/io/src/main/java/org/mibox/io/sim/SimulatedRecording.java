package org.mibox.io.sim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.mibox.core.signal.Channel;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;
import org.mibox.core.signal.Segment;
import org.mibox.internal.Seeds;

/** Generates its samples as they are read; reading backwards starts again from the seed. */
final class SimulatedRecording implements Recording {
  private static final int FIRST_CUE_CODE = 769;
  private static final int IMAGERY_SECONDS = 4;

  private final Simulation plan;
  private final long seed;
  private final long brainSeed;
  private final List<String> electrodes;
  private final List<Integer> labels = new ArrayList<>();
  private final long[] cues;
  private final double[] sample;
  private Brain brain;
  private long position;

  private final @Nullable IntSupplier steering;

  SimulatedRecording(Simulation plan, long seed, @Nullable IntSupplier steering) {
    this.steering = steering;
    this.plan = plan;
    this.seed = seed;
    electrodes = Scalp.ELECTRODES.subList(0, plan.channels);
    Random random = new Random(Seeds.derive(seed, "cues"));
    for (int i = 0; steering == null && i < plan.classes * plan.trialsPerClass; i++) {
      labels.add(i % plan.classes);
    }
    Collections.shuffle(labels, random);
    cues =
        LongStream.range(0, labels.size())
            .map(i -> (2 + 6 * i) * plan.rate + random.nextInt(plan.rate / 2))
            .toArray();
    brainSeed = Seeds.derive(seed, "brain");
    brain = new Brain(electrodes, plan.rate, brainSeed, Day.number(plan.day));
    sample = new double[plan.channels];
  }

  @Override
  public String name() {
    return "simulated recording " + seed;
  }

  @Override
  public boolean simulated() {
    return true;
  }

  @Override
  public List<Channel> channels() {
    return electrodes.stream()
        .map(name -> new Channel(name, Channel.Type.EEG, Channel.MICROVOLTS, plan.rate))
        .toList();
  }

  @Override
  public List<Event> events() {
    return IntStream.range(0, cues.length)
        .mapToObj(
            i ->
                new Event(
                    (double) cues[i] / plan.rate,
                    IMAGERY_SECONDS,
                    String.valueOf(FIRST_CUE_CODE + labels.get(i))))
        .toList();
  }

  @Override
  public List<Segment> segments() {
    return List.of(new Segment(0, steering != null ? 86_400 : 2 + 6.0 * cues.length));
  }

  @Override
  public void read(int[] channels, long first, int count, double[] out) {
    if (first < position) {
      brain = new Brain(electrodes, plan.rate, brainSeed, Day.number(plan.day));
      position = 0;
    }
    for (; position < first + count; position++) {
      brain.next(imaginedAt(position), plan.desynchronisation, sample);
      for (int c = 0; position >= first && c < channels.length; c++) {
        out[(int) (position - first) * channels.length + c] = sample[channels[c]];
      }
    }
  }

  private int imaginedAt(long time) {
    if (steering != null) {
      int asked = steering.getAsInt();
      return asked >= 0 && asked < 4 ? asked : Brain.RESTING;
    }
    int found = Arrays.binarySearch(cues, time);
    int trial = found >= 0 ? found : -found - 2;
    return trial >= 0 && time < cues[trial] + (long) IMAGERY_SECONDS * plan.rate
        ? labels.get(trial)
        : Brain.RESTING;
  }
}
