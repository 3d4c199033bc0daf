package org.mibox.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScoresTest {
  private static Scores scores(int repeats, int[]... confusion) {
    return new Scores(
        List.of("a", "b"),
        confusion,
        Arrays.stream(confusion).flatMapToInt(Arrays::stream).sum() / repeats,
        repeats);
  }

  @Test
  void aWorkedExample() {
    Scores scores = scores(1, new int[] {20, 5}, new int[] {10, 15});
    assertThat(scores.accuracy()).isEqualTo(0.7);
    assertThat(scores.kappa()).isCloseTo(0.4, within(1e-12));
    // scipy.stats.binomtest(35, 50).proportion_ci(method="wilson")
    assertThat(scores.low()).isCloseTo(0.562496, within(1e-6));
    assertThat(scores.high()).isCloseTo(0.808964, within(1e-6));
    // Of 50 fair tosses, 32 or more come up with p = 0.032, and 31 or more with p = 0.059.
    assertThat(scores.chance()).isEqualTo(32 / 50.0);
    assertThat(scores.beatsChance()).isTrue();
    assertThat(scores(1, new int[] {16, 9}, new int[] {10, 15}).beatsChance()).isFalse();
  }

  @Test
  void repeatsNarrowNothing() {
    Scores once = scores(1, new int[] {20, 5}, new int[] {10, 15});
    Scores fiveTimes = scores(5, new int[] {100, 25}, new int[] {50, 75});
    assertThat(List.of(fiveTimes.trials(), fiveTimes.low(), fiveTimes.chance()))
        .isEqualTo(List.of(50, once.low(), once.chance()));
  }

  @Test
  void alwaysNamingTheCommonestClassDoesNotBeatChance() {
    Scores scores = scores(1, new int[] {90, 0}, new int[] {10, 0});
    assertThat(scores.guessing()).isEqualTo(0.9);
    assertThat(scores.kappa()).isCloseTo(0, within(1e-12));
    assertThat(scores.beatsChance()).isFalse();
  }

  @Test
  void aFewPerfectTrialsProveNothing() {
    assertThat(scores(1, new int[] {2, 0}, new int[] {0, 2}).beatsChance()).isFalse();
    assertThat(scores(1, new int[] {9, 0}, new int[] {0, 0}).beatsChance()).isFalse();
  }
}
