package org.mibox.io.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mibox.io.internal.format.Fixtures.counting;
import static org.mibox.io.internal.format.Fixtures.mat;
import static org.mibox.io.internal.format.Fixtures.row;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mibox.core.signal.ArrayRecording;
import org.mibox.core.signal.Channel;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Segment;
import org.mibox.io.ReadOptions;
import org.mibox.io.Recordings;
import org.mibox.io.internal.encoding.ChannelKinds;
import org.mibox.io.internal.format.Fixtures.Read;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;

class BinaryFormatsTest {
  @TempDir Path folder;

  /** With a name that says nothing of the format. */
  private Read read(byte[] bytes, String... options) throws IOException {
    return Fixtures.read(Files.write(folder.resolve("recording"), bytes), options);
  }

  private String file(String name, byte[] bytes) throws IOException {
    return Files.write(folder.resolve(name), bytes).toString();
  }

  @Test
  void gdfEventsOnOneSampleStayApart() throws IOException {
    assertThat(read(Fixtures.gdf(new int[2000], 1000, 768, 1000, 1023, 1500, 769)).events())
        .containsExactly(
            new Event(3.996, 0, "768"), new Event(3.996, 0, "1023"), new Event(5.996, 0, "769"));
  }

  @Test
  void aRunAtTheDigitalMinimumIsAGap() throws IOException {
    int[] samples = IntStream.range(0, 1100).map(t -> t >= 500 && t < 600 ? -32768 : t).toArray();
    Read read = read(Fixtures.gdf(samples, 701, 769));
    assertThat(read.segments()).containsExactly(new Segment(0, 2), new Segment(2.4, 2));
    assertThat(read.values()[0]).hasSize(1000).containsSequence(498, 499, 600, 601);
    assertThat(read.events()).containsExactly(new Event(2.8, 0, "769"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2\n1\n",
        "2 1",
        "2;1",
        "Session 2\n\nLabel\r\n2,0\r\n1,0",
        "trial,class\n1,2\n2,1",
        "Right\nleft hand",
        "1\n-1",
        "7.7000000e+02\n7.6900000e+02"
      })
  void unknownCuesTakeTheirClassesFromAFile(String labels) throws IOException {
    byte[] gdf = Fixtures.gdf(new int[9], 1, 783, 2, 768, 5, 783);
    assertThat(read(gdf).labels()).containsExactly("783", "768", "783");
    assertThat(read(gdf, "labels", file("l", labels.getBytes(UTF_16))).labels())
        .containsExactly("770", "768", "769");
  }

  @Test
  void labelsMustCountTheCues() throws IOException {
    byte[] gdf = Fixtures.gdf(new int[9], 1, 783, 5, 783);
    assertThat(read(gdf, "labels", file("l", mat(Map.of("classlabel", row(4, 3))))).labels())
        .containsExactly("772", "771");
    assertThatThrownBy(() -> read(gdf, "labels", file("l", "2\n1\n1".getBytes(UTF_8))))
        .hasMessageContaining("3 labels for 2 unlabelled cues");
  }

  @Test
  void bci2000GainsMayCarryAUnit() throws IOException {
    Read read = read(Fixtures.bci2000(0, 33, 33, 0, 2));
    assertThat(read.values()[0]).containsOnly(50);
    assertThat(read.values()[1]).containsOnly(50);
    assertThat(read.channels().get(1)).isEqualTo(new Channel("my C4", Channel.Type.EEG, "uV", 256));
    assertThat(read.events())
        .containsExactly(
            new Event(1 / 256.0, 0, "TargetCode=33"), new Event(4 / 256.0, 0, "TargetCode=2"));
  }

  @Test
  void onlyTheLowBitsOfStatusAreCodes() throws IOException {
    String header =
        "\377BIOSEMI"
            + " ".repeat(160)
            + "01.01.2000.00.00%-8s%-44s%-8s%-8s%-4s%-96s%-8s%-8s%-8s%-8s%-88s%-40s"
                .formatted(512, "24BIT", 1, 5, 1, "Status", "Boolean", -1, 1, -8388608, 8388607, 5);
    ByteBuffer out = Fixtures.buffer(527).put(header.getBytes(ISO_8859_1));
    IntStream.of(0x980000, 0x980080, 0x980080, 0x880000, 0x988001)
        .forEach(raw -> out.putShort((short) raw).put((byte) (raw >> 16)));
    assertThat(read(out.array()).events())
        .containsExactly(new Event(1, 0, "128"), new Event(4, 0, "32769"));
  }

  @Test
  void emotivsHeaderAndExtraSignalsAreUnderstood() throws IOException {
    List<String> names =
        List.of(
            "COUNTER",
            "INTERPOLATED",
            "AF3",
            "CQ_AF3",
            "FwBufferSize",
            "MarkerIndex",
            "MarkerValueInt");
    double[][] signal = new double[names.size()][4];
    signal[6][2] = 21;
    Recordings.writeEdf(new ArrayRecording("a", 4, names, signal, List.of()), folder.resolve("a"));
    byte[] bytes = Files.readAllBytes(folder.resolve("a"));
    Read read = read(ByteBuffer.wrap(bytes).put("20160817".getBytes(US_ASCII)).array());
    assertThat(read.channels())
        .filteredOn(c -> c.type() == Channel.Type.EEG)
        .extracting(Channel::name)
        .containsExactly("AF3");
    assertThat(read.events()).containsExactly(new Event(0.5, 0, "21"));
    assertThat(read.warnings()).contains("20160817");
    assertThat(read(bytes, "eeg", "fwbuffersize").types().get(4)).isEqualTo(Channel.Type.EEG);
  }

  @Test
  void xdfMarkersFollowTheTrueRate() throws IOException {
    Read read = read(Fixtures.xdf(500, 499.83, 900_000, 100, 1900));
    assertThat(read.channels().get(0).rate()).isEqualTo(500);
    assertThat(read.events().get(0).onset() * 500).isCloseTo(899_694, within(0.01));
  }

  @Test
  void xdfMarkersKeepTheirTimesAlsoWhenGzipped() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(Fixtures.xdf(10, 10, 40, 0, 1.0, 1.3, 2.9));
    }
    assertThat(read(packed.toByteArray()).events().stream().mapToDouble(Event::onset).toArray())
        .containsExactly(new double[] {1.0, 1.3, 2.9}, within(1e-9));
    assertThatThrownBy(() -> read(Fixtures.xdf(10, 10, 40, 1.7e9, 5000)))
        .hasMessageContaining("do not overlap");
  }

  @Test
  void xdfGoesOnAtTheBoundaryAfterDamage() throws IOException {
    byte[] whole = Fixtures.xdf(10, 10, 40, 0, 1.0);
    int marker = whole.length - 28;
    ByteBuffer out = Fixtures.buffer(whole.length + 25).put(whole, 0, marker);
    out.put(HexFormat.of().parseHex("070707070701120500" + "43a546dccbf5410fb30ed5467383cbe4"));
    Read read = read(out.put(whole, marker, 28).array());
    assertThat(read.values()[0]).hasSize(40);
    assertThat(read.labels()).containsExactly("left");
    assertThat(read.warnings()).contains("skipped damaged chunks");
  }

  @Test
  void anXdfStreamIsChosenByNameOrNumber() throws IOException {
    byte[] file = Fixtures.xdf(10, 10, 40, 0, 1.0);
    assertThat(read(file, "stream", "AMP").values()[0]).hasSize(40);
    assertThat(read(file, "stream", "1").values()[0]).hasSize(40);
    assertThatThrownBy(() -> read(file, "stream", "cues")).hasMessageContaining("amp");
  }

  @Test
  void openVibeUnitsScaleTheChosenStream() throws IOException {
    byte[] file =
        Fixtures.ov(new double[] {4256, 65539, 4256, 0}, new double[] {1, 2}, new double[] {3, 4});
    assertThat(read(file).values()).isDeepEqualTo(new double[][] {{1e3}, {2e6}});
    assertThat(read(file).warnings()).contains("choose with --stream");
    assertThat(read(file, "stream", "3").values()).isDeepEqualTo(new double[][] {{3e3}, {4e6}});
    assertThatThrownBy(() -> read(file, "stream", "1")).hasMessageContaining("no signal stream");
  }

  @ParameterizedTest
  @CsvSource({
    "Stimulus, TRIGGER",
    "TTL, TRIGGER",
    "STI 014, TRIGGER",
    "Label, TRIGGER",
    "Sample Index, OTHER",
    "EOG-left, EOG",
    "EEG-C3, EEG"
  })
  void aChannelsNameGivesItsType(String name, Channel.Type type) {
    assertThat(ChannelKinds.type(name, "uV")).isEqualTo(type);
  }

  @Test
  void bnciRunsAreSegmentsWithNamedClasses() throws IOException {
    Read read =
        read(
            mat(
                Map.of(
                    "data",
                    Mat5.newCell(1, 2)
                        .set(0, Fixtures.bnciRun(1, 2))
                        .set(1, Fixtures.bnciRun(2, 2)))));
    assertThat(read.segments()).containsExactly(new Segment(0, 2), new Segment(3, 2));
    assertThat(read.values()[1]).containsSequence(39, 20);
    assertThat(read.events())
        .extracting(e -> e.onset() + " " + e.label())
        .containsExactly("0.0 770", "1.0 1023", "1.0 771", "3.0 771", "4.0 1023", "4.0 771");
  }

  @Test
  void berlinFilesHoldTenthsOfAMicrovolt() throws IOException {
    Matrix signal = Mat5.newMatrix(new int[] {30, 2}, MatlabType.Int16);
    signal.setDouble(0, 1, 500);
    Read read =
        read(
            mat(
                Map.of(
                    "cnt",
                    signal,
                    "mrk",
                    Mat5.newStruct().set("pos", row(1, 11, 21)).set("y", row(1, -1, Double.NaN)),
                    "nfo",
                    Mat5.newStruct()
                        .set("fs", row(100))
                        .set("clab", Fixtures.words("C3", "C4"))
                        .set("xpos", row(1, 2))
                        .set("classes", Fixtures.words("left", "foot")))));
    assertThat(read.values()[1]).startsWith(50, 0);
    assertThat(read.channels()).extracting(Channel::name).containsExactly("C3", "C4");
    assertThat(read.labels()).containsExactly("771", "769", "783");
  }

  @Test
  void aTrialArrayHasASegmentForEachTrial() throws IOException {
    Read first = read(mat(Map.of("X", counting(3, 2, 10), "Y", row(1, -1, 1))), "rate", "10");
    assertThat(first.values()[1]).hasSize(30).startsWith(3, 9).containsSequence(57, 4);
    assertThat(first.events())
        .extracting(Event::onset)
        .isEqualTo(first.segments().stream().map(Segment::onset).toList());
    byte[] both =
        mat(
            Map.of(
                "x_train",
                counting(10, 2, 3),
                "y_train",
                row(1, 2, 1),
                "x_test",
                counting(10, 2, 3)));
    assertThatThrownBy(() -> read(both))
        .hasMessageContaining("--mat-signal one of x_test, x_train");
    assertThat(read(both, "rate", "10", "mat-signal", "x_train").labels())
        .containsExactly("769", "770", "769");
    Read test =
        read(both, "rate", "10", "mat-signal", "x_test", "mat-axes", "samples,channels,trials");
    assertThat(test.labels()).containsExactly("783", "783", "783");
    assertThat(test.values()[1]).startsWith(10, 11).containsSequence(19, 30);
  }

  @Test
  void eeglabDataLieInsideOrBeside() throws IOException {
    Read inside = read(mat(Map.of("EEG", Fixtures.eeglab(counting(2, 8), 1))));
    assertThat(inside.segments()).containsExactly(new Segment(0, 0.5), new Segment(0.5, 1.5));
    assertThat(inside.types()).containsExactly(Channel.Type.EEG, Channel.Type.EOG);
    ByteBuffer floats = Fixtures.buffer(64);
    IntStream.range(0, 16).forEach(floats::putFloat);
    file("a.set", mat(Map.of("EEG", Fixtures.eeglab(Mat5.newString("a.fdt"), 2))));
    Read beside = Fixtures.read(Path.of(file("a.fdt", floats.array())));
    assertThat(beside.values()).isDeepEqualTo(inside.values());
    assertThat(beside.events()).endsWith(new Event(2.25, 0, "769"));
  }

  @Test
  void brainVisionMayBeTextOrBigEndian() throws IOException {
    file("a.vmrk", "[Marker Infos]\nMk1=Stimulus,S  1,2,1,0\nMk2=New Segment,,2".getBytes(UTF_8));
    file("a.eeg", "C3 1 3\r\nC4 2,0 4,0\r\n".getBytes(UTF_8));
    Read text =
        read(
            Fixtures.vhdr(
                    "DataFormat=ASCII\nDataOrientation=VECTORIZED\n[ASCII Infos]\nSkipColumns=1")
                .getBytes(ISO_8859_1));
    file("a.eeg", new byte[] {0, 1, 0, 2, 0, 3, 0, 4});
    Read binary = read(Fixtures.vhdr("[Binary Infos]\nUseBigEndianOrder=YES").getBytes(UTF_16));
    assertThat(text.values())
        .isDeepEqualTo(binary.values())
        .isDeepEqualTo(new double[][] {{0.5, 1.5}, {4000, 8000}});
    assertThat(binary.channels().get(1).name()).isEqualTo("C,4");
    assertThat(binary.events()).startsWith(new Event(0.004, 0.004, "Stimulus/S  1"));
    assertThat(binary.segments()).hasSize(2);
  }

  @Test
  void aWrongOptionListsTheRightOnes() {
    assertThatThrownBy(() -> ReadOptions.DEFAULT.with("speed", "1"))
        .hasMessageContainingAll("labels, ", "rejected, rate, unit");
    assertThatThrownBy(() -> ReadOptions.DEFAULT.with("unit", "kg"))
        .hasMessageContaining("no voltage");
    assertThat(ReadOptions.DEFAULT.with("rate", "250")).isNotEqualTo(ReadOptions.DEFAULT);
  }
}
