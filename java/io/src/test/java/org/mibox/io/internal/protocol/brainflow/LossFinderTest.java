package org.mibox.io.internal.protocol.brainflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mibox.core.live.StreamInfo;
import org.mibox.io.internal.protocol.Heard;

class LossFinderTest {
  private static final int RATE = 200;
  private static final int LENGTH = 6000;
  private static final int OTHER_BOARD = 56;

  /** Each sample's value is its true place. */
  private static Heard play(
      int board, IntToDoubleFunction number, IntToDoubleFunction stamp, IntPredicate lost) {
    Heard heard = new Heard(1);
    LossFinder finder = new LossFinder(StreamInfo.of(List.of(), 1, RATE), Counter.of(board));
    for (int t = 0; t < LENGTH; t++) {
      if (!lost.test(t)) {
        double marker = t == 2000 ? 7 : 0;
        finder.add(
            new double[] {t}, number.applyAsDouble(t), stamp.applyAsDouble(t), marker, heard);
        finder.flush(heard);
      }
    }
    return heard;
  }

  private static double onTime(int sample) {
    return (double) sample / RATE;
  }

  /** A loss of 400 or 512 takes the counter of a Ganglion or a Cyton to where it would be. */
  @ParameterizedTest
  @CsvSource({
    "38, 12, 65450, 1, 65536, 0, 120",
    "21, 12, 0, 1, 65536, 0, 12",
    "1, 2, 0, 1, 100, 100, 120",
    "46, 2, 0, 1, 100, 0, 2",
    "46, 2, 0, 1, 100, 100, 320",
    "46, 2, 0, 1, 100, 100, 400",
    "0, 1, 0, 1, 256, 0, 1",
    "0, 1, 0, 1, 256, 0, 512",
    "2, 1, 0, 2, 256, 0, 300",
    "56, 1, 0, 0, 1, 0, 120",
    "17, 1, 0, 1, 256, 0, 3",
    "24, 1, 0, 1, 100000, 0, 3",
    "23, 1, 0, 1, 1000, 0, 3",
    "67, 4, 0, 3, 256, 0, 120"
  })
  void everySampleAfterALossIsInItsPlace(
      int board, int perPacket, int first, int step, int modulus, int base, int lost) {
    Heard heard =
        play(
            board,
            t -> base + (first + t / perPacket * step) % modulus,
            LossFinderTest::onTime,
            t -> t >= 960 && t < 960 + lost);
    assertThat(heard.values).hasSize(LENGTH - lost);
    heard.values.forEach((place, value) -> assertThat(value).isEqualTo((double) place));
    assertThat(heard.onsets).containsExactly(2000L);
  }

  @Test
  void theWholeSampleOfAnOlderGanglionIsNoLoss() {
    IntToDoubleFunction number = t -> t % 201 == 0 ? 0 : 100 + Math.floorDiv(t % 201 + 1, 2);
    assertThat(play(1, number, LossFinderTest::onTime, t -> false).gaps).isEmpty();
    assertThat(play(1, number, LossFinderTest::onTime, t -> t > 20 && t <= 140).gaps)
        .containsExactly("120 at 21");
  }

  @Test
  void aCounterThatStartsAgainIsAGapOfUnknownLength() {
    IntToDoubleFunction number = t -> Math.floorDiv(t % 3600, 12);
    assertThat(play(38, number, LossFinderTest::onTime, t -> false).gaps)
        .containsExactly("0 at 3600");
  }

  /** Bunches of 0.5 s, 1.5 s held up and sent at twice the speed, and a clock 1 % slow or fast. */
  @ParameterizedTest
  @ValueSource(ints = {0, OTHER_BOARD})
  void samplesThatComeLateAreNotLost(int board) {
    List<IntToDoubleFunction> deliveries =
        List.of(
            t -> onTime(t / 100 * 100 + 99),
            t -> t < 1000 ? onTime(t) : Math.max(onTime(t), 6.5 + onTime(t - 1000) / 2),
            t -> 1.01 * onTime(t),
            t -> 0.99 * onTime(t));
    for (IntToDoubleFunction stamp : deliveries) {
      Heard heard = play(board, t -> t % 256, stamp, t -> false);
      assertThat(heard.gaps).isEmpty();
      assertThat(heard.values).hasSize(LENGTH);
    }
  }

  @Test
  void stampsWithJitterCountEachLossToWithinTwoSamples() {
    Random random = new Random(1);
    Heard heard =
        play(
            OTHER_BOARD,
            t -> 0,
            t -> onTime(t / 4 * 4 + 3) + 0.02 * random.nextDouble(),
            t -> t % 1000 >= 400 && t % 1000 < 520);
    assertThat(heard.gaps)
        .hasSize(6)
        .allMatch(gap -> Math.abs(Integer.parseInt(gap.split(" ", -1)[0]) - 120) <= 2);
  }
}
