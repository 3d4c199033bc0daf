package org.mibox.io.internal.protocol.lsl;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.mibox.io.internal.protocol.Heard;

class StampClockTest {
  private final StampClock clock = new StampClock(100);
  private final Heard heard = new Heard(1);

  /** Three seconds, stamped from 0, with triggers at some samples. */
  private void play(Map<Integer, String> triggers) {
    for (int t = 0; t < 300; t++) {
      clock.add(t / 100.0);
      if (triggers.containsKey(t)) {
        clock.trigger(triggers.get(t), heard);
      }
      clock.place(heard);
    }
  }

  @Test
  void aCueThatComesByBothWaysCountsOnceWhicheverIsFirst() {
    clock.mark("1", 0.97);
    clock.mark("1", 2.03);
    play(Map.of(100, "1", 200, "1"));
    assertThat(heard.onsets).containsExactly(97L, 200L);
  }

  @Test
  void otherLabelsLaterOnesAndRepeatsByOneWayAllCount() {
    clock.mark("2", 1.01);
    clock.mark("1", 1.1);
    clock.mark("1", 1.12);
    play(Map.of(100, "1"));
    assertThat(heard.labels).containsExactly("1", "2", "1", "1");
    assertThat(heard.onsets).containsExactly(100L, 101L, 110L, 112L);
  }
}
