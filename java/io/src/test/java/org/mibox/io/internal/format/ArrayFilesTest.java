package org.mibox.io.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mibox.io.internal.format.BinaryFixtures.cnt;
import static org.mibox.io.internal.format.BinaryFixtures.npy;
import static org.mibox.io.internal.format.BinaryFixtures.npz;
import static org.mibox.io.internal.format.Fixtures.counting;
import static org.mibox.io.internal.format.Fixtures.mat;
import static org.mibox.io.internal.format.Fixtures.row;
import static org.mibox.io.internal.format.Fixtures.words;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Channel;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Segment;
import org.mibox.io.internal.format.Fixtures.Read;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;

/** NumPy, FIF and Neuroscan files, and the home-made layouts of MAT variables. */
class ArrayFilesTest {
  @TempDir Path folder;

  private Read read(byte[] bytes, String... options) throws IOException {
    return Fixtures.read(Files.write(folder.resolve("a"), bytes), options);
  }

  private void assertRefused(byte[] bytes, String... parts) {
    assertThatThrownBy(() -> read(bytes))
        .isInstanceOf(MiboxException.class)
        .hasMessageContainingAll(parts);
  }

  private static Matrix table(int columns, double... byRow) {
    Matrix table = Mat5.newMatrix(byRow.length / columns, columns);
    IntStream.range(0, byRow.length)
        .forEach(i -> table.setDouble(i / columns, i % columns, byRow[i]));
    return table;
  }

  private static byte[] ramp(String shape, int count) {
    return npy("<f8", shape, IntStream.range(0, count).asDoubleStream().toArray());
  }

  @Test
  void aPlainArrayNeedsItsRate() throws IOException {
    assertRefused(ramp("2, 3", 6), "--rate");
    assertThat(read(ramp("2, 3", 6), "rate", "10").values()[1]).containsExactly(3, 4, 5);
    assertThat(read(ramp("3, 2", 6), "rate", "10").values()[1]).containsExactly(1, 3, 5);
  }

  @Test
  void classesMayLieInAnotherArrayFile() throws IOException {
    Path labels = Files.write(folder.resolve("y.npy"), npy("<f8", "3, 2", 0, 1, 1, 0, 0, 1));
    assertThat(read(ramp("3, 2, 5", 30), "rate", "10", "labels", labels.toString()).labels())
        .containsExactly("770", "769", "770");
  }

  @Test
  void picklesAreNeverRead() throws IOException {
    assertRefused(npy("|O", "2, 3"), "pickled objects", "np.savez");
    Read read = read(npz(Map.of("X", ramp("2, 3", 6), "info", npy("|O", ""))), "rate", "10");
    assertThat(read.warnings()).contains("\"info\" holds pickled objects");
  }

  @Test
  void anArrayLargerThanItsFileIsRefusedUnread() {
    assertRefused(npy("<f8", "2000000000, 2000000000"), "more than the file can hold");
  }

  @Test
  void numpyCountsSamplesFromZero() throws IOException {
    byte[] signal = ramp("2, 30", 60);
    byte[] listed = npz(Map.of("eeg", signal, "onsets", npy("<f8", "2,", 0, 20)));
    assertThat(read(listed, "rate", "10").events()).map(Event::onset).containsExactly(0.0, 2.0);
    byte[] mne = npz(Map.of("a", signal, "events", npy("<f8", "2, 3", 5, 0, 7, 20, 0, 8)));
    assertThat(read(mne, "rate", "10").events())
        .containsExactly(new Event(0.5, 0, "7"), new Event(2, 0, "8"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Fs", "fs_Hz", "sampFreq", "Sampling_Frequency", "sample_rate", "SR"})
  void theRateHasManyNames(String name) throws IOException {
    Read read =
        read(mat(Map.of("a", counting(9, 2), name, row(128), "Electrodes", words("C3", "C4"))));
    assertThat(read.channels()).map(Channel::rate).containsOnly(128.0);
    assertThat(read.channels()).map(Channel::name).containsExactly("C3", "C4");
  }

  @Test
  void doubtsAreNotSettledInSilence() throws IOException {
    Matrix signal = counting(4, 2);
    assertRefused(
        mat(Map.of("a", signal, "sr", row(1), "fs_hz", row(2))), "different rates", "--rate");
    assertRefused(
        mat(
            Map.of(
                "a", signal, "fs", row(1), "marker", row(0, 1, 0, 0), "trigger", row(0, 0, 2, 0))),
        "--marker one of marker, trigger");
    assertRefused(
        mat(Map.of("data", signal, "fs", row(1), "onsets", counting(2, 2))), "no known layout");
    assertRefused(
        mat(Map.of("X", counting(3, 2, 9), "fs", row(1), "y", table(2, 1, 0, 1, 1, 0, 1))),
        "trial 2 in several");
  }

  @Test
  void aMarkerLastsUntilItChanges() throws IOException {
    byte[] file = mat(Map.of("a", counting(6, 2), "fs", row(2), "Marker", row(0, 5, 5, 3, 0, 0)));
    assertThat(read(file).events()).containsExactly(new Event(0.5, 1, "5"), new Event(1.5, 0, "3"));
  }

  @Test
  void openVibesStimulationsAreOnTheClockOfItsSamples() throws IOException {
    Read read =
        read(
            mat(
                Map.of(
                    "samples", counting(4, 2),
                    "samplingFreq", row(2),
                    "sampleTime", row(10, 10.5, 20, 20.5),
                    "stims", table(3, 10.5, 769, 0, 20, 770, 1))));
    assertThat(read.events()).containsExactly(new Event(0.5, 0, "769"), new Event(1, 1, "770"));
    assertThat(read.segments()).containsExactly(new Segment(0, 1), new Segment(1, 1));
  }

  @Test
  void gtecsAttributesNameClassesAndArtefacts() throws IOException {
    Read read =
        read(
            mat(
                Map.of(
                    "data", counting(2, 8, 3),
                    "samplingfrequency", row(4),
                    "pretrigger", row(2),
                    "attribute", table(2, 0, 1, 1, 0, 0, 1),
                    "attributename", words("ARTIFACT", "LEFT", "FOOT"))));
    assertThat(read.events())
        .filteredOn(event -> !event.label().equals("768"))
        .containsExactly(
            new Event(0.5, 0, "left"), new Event(3, 0, "1023"), new Event(3.5, 0, "foot"));
  }

  @Test
  void fieldTripsTrialsMayDifferInLength() throws IOException {
    Read read =
        read(
            mat(
                Map.of(
                    "trial", Mat5.newCell(1, 2).set(0, counting(2, 3)).set(1, counting(2, 2)),
                    "time", Mat5.newCell(1, 2).set(0, row(-0.5, 0, 0.5)).set(1, row(0, 0.5)),
                    "label", words("C3", "C4"),
                    "trialinfo", table(1, 770, 769),
                    "fsample", row(2))));
    assertThat(read.values()[1]).containsExactly(1, 3, 5, 1, 3);
    assertThat(read.events()).containsExactly(new Event(0.5, 0, "770"), new Event(3, 0, "769"));
  }

  @Test
  void aSkipInFifIsAGap() throws IOException {
    Read read = read(BinaryFixtures.fif(false));
    assertThat(read.values()[0]).containsExactly(1e6, 2e6, 3e6, 4e6);
    assertThat(read.segments()).containsExactly(new Segment(0, 0.2), new Segment(1.2, 0.2));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4})
  void theSizeOfNeuroscansValuesIsFoundWithOrWithoutTheirCount(int bytes) throws IOException {
    int[] values = new Random(1).ints(400, -500, 500).toArray();
    double[] second =
        IntStream.range(0, 200).mapToDouble(t -> (values[2 * t + 1] - 10) / 2.0).toArray();
    for (int declared : new int[] {200, 0}) {
      Read read = read(cnt(bytes, declared, values));
      assertThat(read.values()[1]).containsExactly(second, within(1e-4));
      assertThat(read.events()).containsExactly(new Event(0.02, 0, "7"));
      assertThat(read.warnings().contains("look like " + 8 * bytes + " bits"))
          .isEqualTo(declared == 0);
    }
    byte[] flat = cnt(bytes, 0, new int[400]);
    assertRefused(flat, "--cnt-bits 16 or 32");
    assertThat(read(flat, "cnt-bits", String.valueOf(8 * bytes)).values()[0]).hasSize(200);
  }

  @Test
  void filesThatAreNotReadGetAWayOut() {
    assertRefused("RIFF\0\0\0\0CNT LIST".getBytes(ISO_8859_1), "ANT Neuro", "BrainVision");
    assertRefused(Arrays.copyOf(BinaryFixtures.fif(false), 36), "neither a continuous recording");
    assertRefused(new byte[] {1, 0, 2, 0}, "known format", "Export it as EDF", "FIF");
  }
}
