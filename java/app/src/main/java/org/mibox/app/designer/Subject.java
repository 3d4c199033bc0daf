package org.mibox.app.designer;

import java.util.List;
import java.util.Random;
import org.mibox.app.live.SampleClock;

/**
 * The simulated person, who imagines what a cue or a key says, and one of whose electrodes may be
 * loose.
 */
final class Subject {
  private static final List<String> CLASSES = List.of("left", "right", "feet", "tongue", "fists");
  private static final int FISTS = CLASSES.indexOf("fists");
  private static final double LOOSE_MICROVOLTS = 300;

  private final Random random = new Random();
  private volatile int imagined = -1;
  private volatile double until;
  private volatile int loose = -1;
  private int hand;

  /** Any other name is rest. */
  void imagine(String name, double millis) {
    imagined = CLASSES.indexOf(name);
    until = SampleClock.now() + millis;
  }

  /**
   * The simulator's class for the next sample, or -1 at rest. For both fists, the hands take turns.
   */
  int imagined() {
    int now = SampleClock.now() < until ? imagined : -1;
    hand = 1 - hand;
    return now == FISTS ? hand : now;
  }

  /** Takes a channel's index, or -1 for none. */
  void loosen(int channel) {
    loose = channel;
  }

  int loose() {
    return loose;
  }

  /** Puts noise in place of the loose channel. */
  void disturb(double[] values, int count, int width) {
    int channel = loose;
    for (int t = 0; t < count && channel >= 0; t++) {
      values[t * width + channel] = LOOSE_MICROVOLTS * random.nextGaussian();
    }
  }
}
