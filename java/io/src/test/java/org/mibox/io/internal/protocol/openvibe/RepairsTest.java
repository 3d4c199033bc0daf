package org.mibox.io.internal.protocol.openvibe;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mibox.core.live.StreamInfo;
import org.mibox.io.internal.protocol.Heard;

/** The stimulations are dated as the Acquisition Server's source dates them. */
class RepairsTest {
  private static final int LENGTH = 4096;

  private final List<long[]> stimulations = new ArrayList<>();

  private void stimulate(long code, long sample) {
    stimulations.add(new long[] {code, sample, 0});
  }

  private void pad(int first, int count) {
    stimulations.add(new long[] {Repairs.BEFORE_PADDING, first - 1, count});
    stimulate(Repairs.LAST_PADDED, first - 1L + count);
  }

  /** Two channels at 250 Hz that count from 1, but for the first's zeros where it is dead. */
  private Heard play(int chunk, IntPredicate dead) {
    Heard heard = new Heard(2);
    Repairs repairs = new Repairs(StreamInfo.of(List.of(), 2, 250));
    for (int first = 0; first < LENGTH; first += chunk) {
      for (long[] each : stimulations) {
        if (each[1] >= first && each[1] < first + chunk) {
          repairs.hear(each[0], each[1], each[2]);
        }
      }
      double[] values = new double[2 * chunk];
      for (int t = 0; t < chunk; t++) {
        values[2 * t] = dead.test(first + t) ? 0 : first + t + 1;
        values[2 * t + 1] = first + t + 1;
      }
      repairs.pass(values, chunk, heard);
    }
    return heard;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 32, 512})
  void madeUpSamplesAreLostWhereverTheChunksEnd(int chunk) {
    pad(96, 120);
    stimulate(Repairs.FIRST_NAN, 500);
    stimulate(Repairs.LAST_NAN, 500);
    stimulate(Repairs.FIRST_NAN, 1000);
    stimulate(Repairs.LAST_NAN, 1099);
    stimulate(Repairs.REMOVED, 2048);
    Heard heard = play(chunk, t -> t == 500 || (t >= 1000 && t < 1100));
    assertThat(heard.gaps).containsExactly("120 at 96", "1 at 500", "100 at 1000", "0 at 2048");
    assertThat(heard.warnings).hasSize(4);
    assertThat(heard.values).hasSize(LENGTH - 221);
    heard.values.forEach((place, value) -> assertThat(value).isEqualTo(place + 1.0));
  }

  @Test
  void aClockThatDriftsDoesNotSilenceTheDecoder() {
    for (int first = 100; first < LENGTH; first += 300) {
      pad(first, 2);
      stimulate(Repairs.REMOVED, first + 100L);
    }
    Heard heard = play(32, t -> false);
    assertThat(heard.gaps).containsExactly("0 at 200", "0 at 500");
    assertThat(heard.warnings).filteredOn(text -> text.contains("goes on")).hasSize(1);
  }

  @Test
  void aLossThatIsPaddedLittleByLittleIsAGap() {
    for (int first = 100; first < 260; first += 32) {
      pad(first, 2);
    }
    assertThat(play(32, t -> false).gaps).containsExactly("2 at 164", "2 at 196", "2 at 228");
  }

  @Test
  void aChannelThatStaysNanBecomesADeadElectrode() {
    stimulate(Repairs.FIRST_NAN, 1000);
    stimulate(Repairs.LAST_NAN, 2999);
    Heard heard = play(32, t -> t >= 1000 && t < 3000);
    assertThat(heard.gaps).containsExactly("500 at 1000");
    assertThat(heard.values).containsEntry(2999L, Double.NaN).containsEntry(3000L, 3001.0);
  }

  @Test
  void aStimulationThatComesLateStillBreaksTheSignal() {
    Heard heard = new Heard(1);
    Repairs repairs = new Repairs(StreamInfo.of(List.of(), 1, 250));
    repairs.pass(new double[32], 32, heard);
    repairs.hear(Repairs.BEFORE_PADDING, 9, 0);
    repairs.hear(Repairs.LAST_PADDED, 19, 0);
    repairs.pass(new double[32], 32, heard);
    assertThat(heard.gaps).containsExactly("0 at 32");
    assertThat(heard.values).hasSize(64);
  }

  @Test
  void besideADeadElectrodeAValueThatRepeatsByChanceIsKept() {
    Heard heard = new Heard(2);
    Repairs repairs = new Repairs(StreamInfo.of(List.of(), 2, 250));
    repairs.hear(Repairs.FIRST_NAN, 10, 0);
    for (int t = 0; t < 1000; t++) {
      repairs.pass(new double[] {t / 2 % 5 - 2, t < 10 ? t : 9}, 1, heard);
    }
    assertThat(heard.gaps).containsExactly("500 at 10");
    assertThat(heard.values).hasSize(500).doesNotContainValue(Double.NaN);
  }

  @Test
  void anArtefactThatAPersonMarksCostsNoSignal() {
    stimulate(Repairs.FIRST_NAN, 1000);
    Heard heard = play(32, t -> t == 2000);
    assertThat(heard.values).hasSizeGreaterThan(LENGTH - 5).containsEntry(2000L, 0.0);
  }
}
