package org.mibox.io.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.junit.jupiter.api.io.TempDir;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.ArrayRecording;
import org.mibox.core.signal.Event;
import org.mibox.io.Recordings;
import org.mibox.io.internal.format.Fixtures.Read;
import us.hebi.matlab.mat.format.Mat5;

/** Every format, cut at every byte and with bytes changed at random. */
class DamageTest {
  @TempDir Path folder;

  private Map<String, byte[]> files() throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    double[][] signal = {IntStream.range(0, 37).asDoubleStream().toArray()};
    for (String extension : List.of("edf", "bdf", "ov", "csv")) {
      Path file = folder.resolve("source." + extension);
      Recordings.write(
          new ArrayRecording(
              "a",
              10,
              List.of("C3"),
              new double[][] {Arrays.copyOf(signal[0], extension.equals("ov") ? 3 : 37)},
              List.of(new Event(0.1, 1, "T1"))),
          file);
      files.put(extension, Files.readAllBytes(file));
    }
    files.put("gdf", Fixtures.gdf(new int[] {1, 2, 3, 4}, 1, 769));
    files.put("bci2000", Fixtures.bci2000(0, 1, 1, 0));
    files.put("xdf", Fixtures.xdf(10, 10, 12, 0, 0.5));
    files.put(
        "mat", Fixtures.mat(Map.of("data", Mat5.newCell(1, 1).set(0, Fixtures.bnciRun(1, 2)))));
    files.put("set", Fixtures.mat(Map.of("EEG", Fixtures.eeglab(Fixtures.counting(2, 8), 1))));
    files.put("mat73", BinaryFixtures.mat73(folder.resolve("scratch.h5")));
    files.put("fif", BinaryFixtures.fif(false));
    files.put("epochs", BinaryFixtures.fif(true));
    files.put("cnt", BinaryFixtures.cnt(2, 4, 1, 2, 3, 4, 5, 6, 7, 8));
    files.put(
        "npz",
        BinaryFixtures.npz(
            Map.of(
                "X", BinaryFixtures.npy("<f8", "2, 3", 1, 2, 3, 4, 5, 6),
                "fs", BinaryFixtures.npy("<f8", "", 10))));
    files.put("npy", BinaryFixtures.npy("<f8", "2, 3", 1, 2, 3, 4, 5, 6));
    files.put("vhdr", Fixtures.vhdr("DataPoints=2").getBytes(UTF_8));
    files.put("plain", "time,C3,marker\n0.00,11.5,0\n0.01,12.5,1\n0.02,13.5,0\n".getBytes(UTF_8));
    files.put(
        "openbci",
        "%OpenBCI\n%Sample Rate = 250 Hz\n0, 1.0, 2.0, 3.0, 4.0\n1, 1.0, 2.0, 3.0, 4.0\n"
            .getBytes(UTF_8));
    Files.write(folder.resolve("a.eeg"), new byte[] {1, 0, 2, 0, 3, 0, 4, 0});
    return files;
  }

  private Optional<Read> attempt(byte[] bytes) throws IOException {
    Files.deleteIfExists(folder.resolve("damaged"));
    try {
      // A plain array has no place for its rate.
      String[] options =
          bytes.length > 1 && bytes[1] == 'N' ? new String[] {"rate", "10"} : new String[0];
      return Optional.of(Fixtures.read(Files.write(folder.resolve("damaged"), bytes), options));
    } catch (MiboxException e) {
      assertThat(e.getMessage()).contains("damaged: ").doesNotContain("null");
      return Optional.empty();
    }
  }

  private Stream<DynamicTest> eachFormat(ThrowingConsumer<byte[]> check) throws IOException {
    return files().entrySet().stream()
        .map(file -> DynamicTest.dynamicTest(file.getKey(), () -> check.accept(file.getValue())));
  }

  @TestFactory
  Stream<DynamicTest> aCutFileGivesItsFirstSamplesOrAClearError() throws IOException {
    return eachFormat(
        bytes -> {
          double[] whole = attempt(bytes).orElseThrow().values()[0];
          for (int length = 0; length < bytes.length; length++) {
            for (double[] values :
                attempt(Arrays.copyOf(bytes, length)).stream()
                    .flatMap(read -> Arrays.stream(read.values()).limit(1))
                    .toList()) {
              assertThat(values)
                  .as("cut at %d", length)
                  .isEqualTo(Arrays.copyOf(whole, values.length));
            }
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> aMutatedFileEndsInAResultOrAClearError() throws IOException {
    return eachFormat(
        original -> {
          Random random = new Random(1);
          int refused = 0;
          for (int i = 0; i < Integer.getInteger("mibox.mutations", 500); i++) {
            byte[] bytes = original.clone();
            for (int k = random.nextInt(4); k >= 0; k--) {
              bytes[random.nextInt(bytes.length)] =
                  (byte)
                      (random.nextBoolean()
                          ? random.nextInt()
                          : "09-.e,\" \n\0\177\377".charAt(random.nextInt(12)));
            }
            refused += attempt(bytes).isEmpty() ? 1 : 0;
          }
          assertThat(refused).isPositive();
        });
  }
}
