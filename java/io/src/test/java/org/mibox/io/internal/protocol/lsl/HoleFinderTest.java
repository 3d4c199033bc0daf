package org.mibox.io.internal.protocol.lsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HoleFinderTest {
  private static final double RATE = 250;

  private final Random random = new Random(1);
  private final List<Integer> passed = new ArrayList<>();
  private final List<Integer> gapsAfter = new ArrayList<>();
  private final List<Long> losses = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /** Sends 24 s, less what is lost. Whatever the stamps, each sample must come out, in order. */
  private void send(IntPredicate lost, IntToDoubleFunction stamp) {
    HoleFinder finder =
        new HoleFinder(
            RATE,
            1,
            new HoleFinder.Listener() {
              @Override
              public void sample(double[] values, int at, double time) {
                passed.add((int) values[at]);
              }

              @Override
              public void gap(long count) {
                gapsAfter.add(passed.get(passed.size() - 1));
                losses.add(count);
              }

              @Override
              public void warn(String message) {
                warnings.add(message);
              }
            });
    List<Integer> sent = IntStream.range(0, 6000).filter(lost.negate()).boxed().toList();
    sent.forEach(n -> finder.add(new double[] {0, n}, 1, 1000 + stamp.applyAsDouble(n)));
    finder.flush();
    assertThat(passed).isEqualTo(sent);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 12, 150, 400})
  void amongEvenStampsEveryLossIsCounted(int size) {
    send(n -> n >= 1000 && n % 1000 < size, n -> n / (RATE * 1.001));
    assertThat(gapsAfter).containsExactly(999, 1999, 2999, 3999, 4999);
    assertThat(losses).containsOnly((long) size);
  }

  @ParameterizedTest
  @ValueSource(ints = {250, 500})
  void holesAmongChunksThatAreStampedAsTheyCome(int every) {
    double[] delays = random.doubles(600, 0, 0.02).toArray();
    send(n -> n >= every && n % every < 150, n -> n / RATE + delays[n / 10]);
    assertThat(gapsAfter).hasSize(6000 / every - 1).allMatch(n -> (n + 1) % every == 0);
    assertThat(losses).allSatisfy(lost -> assertThat(lost).isCloseTo(150, within(5L)));
  }

  private double inBursts(int n, double[] delays) {
    return n / 120 * 0.48 + delays[n / 120] + n % 120 * 1e-5;
  }

  @Test
  void burstsLoseNothingEvenIfOneIsLate() {
    double[] delays = random.doubles(50, 0, 0.03).toArray();
    delays[20] = 0.2;
    send(n -> false, n -> inBursts(n, delays));
    assertThat(losses).isEmpty();
    assertThat(warnings).isEmpty();
  }

  @Test
  void aBurstThatIsTooShortIsALoss() {
    send(n -> n >= 1200 && n < 1260, n -> inBursts(n, new double[50]));
    assertThat(gapsAfter).containsExactly(1199);
    assertThat(losses).containsExactly(60L);
  }

  @Test
  void aSenderThatHangsAndCatchesUpLosesNothing() {
    send(n -> false, n -> Math.max(n / RATE, n < 1000 ? 0 : 4.5) + 1e-3 * random.nextDouble());
    assertThat(losses).isEmpty();
  }

  @Test
  void lossesThatHideInJitterAreWarnedOf() {
    send(n -> n % 10 < 3, n -> n / RATE + 1e-3 * random.nextDouble());
    assertThat(warnings).singleElement().asString().contains("declares 250 Hz", "give 175 Hz");
  }

  @Test
  void aClockThatJumpsIsAGapOfNoKnownSizeAndAMissingStampIsNone() {
    send(n -> false, n -> n == 100 ? Double.NaN : n / RATE - (n < 3000 ? 0 : 50));
    assertThat(gapsAfter).containsExactly(2999);
    assertThat(losses).containsExactly(0L);
  }
}
