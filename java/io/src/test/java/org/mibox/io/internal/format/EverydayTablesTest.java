package org.mibox.io.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.ArrayRecording;
import org.mibox.core.signal.Channel;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Segment;
import org.mibox.io.Recordings;
import org.mibox.io.internal.format.Fixtures.Read;

/** Home-made tables and those of consumer headsets, with planted answers. */
class EverydayTablesTest {
  private static final String GUI =
      "%OpenBCI Raw EXG Data\n%Number of channels = 1\n%Sample Rate = 250 Hz\n"
          + "Sample Index, EXG Channel 0, Timestamp, Marker Channel\n";

  @TempDir Path folder;

  private Read read(String text, String... options) throws IOException {
    return read(text.getBytes(UTF_8), options);
  }

  private Read read(byte[] bytes, String... options) throws IOException {
    return Fixtures.read(Files.write(folder.resolve("sub-1_eeg.csv"), bytes), options);
  }

  private static String rows(int count, IntFunction<String> row) {
    return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
  }

  private static double wave(int t) {
    return Math.rint(100 * Math.sin(t)) / 10 + 0.25;
  }

  private static String across(int count, IntFunction<Object> cell) {
    return IntStream.range(0, count)
        .mapToObj(t -> cell.apply(t).toString())
        .collect(Collectors.joining(",", "", "\n"));
  }

  private static List<String> names(Read read) {
    return read.channels().stream().map(Channel::name).toList();
  }

  /** Each character is the label of one second. */
  @ParameterizedTest
  @CsvSource({
    "label,1101001,1 1 0 1 0 0 1",
    "label,0102010,1 2 1",
    "label,012021,0 1 2 0 2 1",
    "label,0000,0",
    "marker,0101,1 1",
    "label,raarbbraar,r a r b r a r"
  })
  void aLabelOnEveryRow(String heading, String seconds, String labels) throws IOException {
    String table = rows(10 * seconds.length(), t -> wave(t) + ",1," + seconds.charAt(t / 10));
    assertThat(read("C3,C4," + heading + "\n" + table, "rate", "10").labels())
        .containsExactly(labels.split(" "));
  }

  @Test
  void aTrialsNumberOrItsClockPartsEqualNeighbours() throws IOException {
    Event[] both = {new Event(0, 2, "left"), new Event(2, 2, "left")};
    assertThat(
            read("Trial No,C3,label\n" + rows(200, t -> t / 100 + ",1,left"), "rate", "50")
                .events())
        .containsExactly(both);
    assertThat(read("time,C3,label\n" + rows(200, t -> t % 100 / 50.0 + ",1,left")).events())
        .containsExactly(both);
    assertThat(read("epoch,C3,label\n" + rows(200, t -> t / 25 + ",1,left"), "rate", "50").events())
        .containsExactly(new Event(0, 4, "left"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "yyyy-MM-dd HH:mm:ss.SSS",
        "yyyy-MM-dd'T'HH:mm:ss.SSSSSS'+05:30'",
        "dd.MM.yyyy HH:mm:ss.SSS",
        "M/d/yyyy h:mm:ss.SSS a",
        "dd-MMM-yyyy HH:mm:ss.SSS",
        "HH:mm:ss:SSS",
        "mm:ss.SSS"
      })
  void datesGiveTheRateAndGapsAcrossMidnight(String pattern) throws IOException {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.US);
    LocalDateTime start = LocalDateTime.of(2020, 1, 31, 23, 59, 59);
    String table =
        rows(
            400,
            t ->
                format.format(start.plusNanos(8_000_000L * (t < 250 ? t : t + 125)))
                    + ","
                    + wave(t));
    for (String header : List.of("Timestamp,C3\n", ",C3\n", "")) {
      Read read = read(header + table);
      assertThat(read.channels()).extracting(Channel::rate).containsExactly(125.0);
      assertThat(read.segments())
          .extracting(one -> Math.rint(one.onset() * 1e4))
          .containsExactly(0.0, 3e4);
    }
  }

  @Test
  void rowsAreChannelsWithNamesOrAnIndex() throws IOException {
    String first = across(20_000, EverydayTablesTest::wave);
    String second = across(20_000, t -> wave(t + 1));
    Read named = read("time," + across(20_000, t -> t / 250.0) + "C3," + first + "C4," + second);
    assertThat(names(named)).containsExactly("C3", "C4");
    assertThat(named.segments()).containsExactly(new Segment(0, 80));
    Read indexed = read("," + across(20_000, t -> t) + "0," + first + "1," + second, "rate", "250");
    assertThat(indexed.values()).isDeepEqualTo(named.values());
    assertThat(named.values()[1][19_999]).isEqualTo(wave(20_000));
    assertThatThrownBy(() -> read(first + across(15_000, t -> 1.5), "rate", "1"))
        .hasMessageContaining("line 2: the row has 15000 samples");
  }

  @Test
  void aNearlySquareTableIsAskedAbout() throws IOException {
    String table = across(100, EverydayTablesTest::wave).repeat(64);
    assertThatThrownBy(() -> read(table, "rate", "1")).hasMessageContaining("--mat-axes");
    assertThat(read(table, "rate", "1", "mat-axes", "channels,samples").channels()).hasSize(64);
    assertThat(read(table, "rate", "1", "mat-axes", "samples,channels").channels()).hasSize(100);
  }

  @Test
  void pandasHeadingsMayHaveALabelBesideThem() throws IOException {
    Read read = read("0,1,2,label\n1.5,2.5,3.5,left\n1.5,2.5,3.5,left\n", "rate", "100");
    assertThat(names(read)).containsExactly("0", "1", "2", "label");
    assertThat(read.values()[0]).containsExactly(1.5, 1.5);
    assertThat(read(",0.0,1.0\n0,1.5,2.5\n", "rate", "1").values()[2]).containsExactly(2.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Sampling Rate (Hz),128", "# sfreq: 128", "sample_freq = 128.0"})
  void aTitleGivesTheRate(String title) throws IOException {
    assertThat(read(title + "\n" + rows(5, t -> "1.5,2.5,3.5")).channels())
        .extracting(Channel::rate)
        .containsExactly(128.0, 128.0, 128.0);
  }

  @Test
  void aLateMarkerIsNoStrayComma() throws IOException {
    IntFunction<String> row = t -> t / 100.0 + "," + wave(t);
    String late = rows(1500, t -> row.apply(t) + (t < 1200 ? "" : t == 1300 ? ",2" : ",0"));
    assertThat(read("time,C3\n" + late).events()).containsExactly(new Event(13, 0, "2"));
    String stray = "time,C3\n" + rows(50, t -> row.apply(t) + (t == 20 ? ",5" : ""));
    assertThatThrownBy(() -> read(stray)).hasMessageContaining("--marker 3");
    assertThat(read(stray, "marker", "3").events()).containsExactly(new Event(0.2, 0, "5"));
  }

  @Test
  void manyEmptyColumnsGiveOneWarning() throws IOException {
    String table = "C3," + across(127, c -> "PM" + c) + rows(200, t -> "1.5" + ",".repeat(127));
    assertThat(read(table, "rate", "1").warnings()).hasLineCount(1).contains("127 columns");
  }

  private static String mindMonitor(int milliseconds) {
    return "TimeStamp,Alpha_TP9,RAW_TP9,Mellow,Elements\n"
        + "2020-01-01 12:00:00.000,,,,/muse/event/connected Muse-1\n".repeat(2)
        + rows(
            9,
            t ->
                "2020-01-01 12:00:0"
                    + BigDecimal.valueOf(milliseconds * (long) t, 3)
                    + ",0.5,"
                    + wave(t)
                    + ",3");
  }

  @Test
  void mindMonitorNeedsEverySample() throws IOException {
    Read read = read(mindMonitor(4));
    assertThat(read.channels().get(1))
        .isEqualTo(new Channel("RAW_TP9", Channel.Type.EEG, "uV", 256));
    assertThat(read.types()).containsOnlyOnce(Channel.Type.EEG);
    assertThat(read.values()[1]).hasSize(9);
    assertThatThrownBy(() -> read(mindMonitor(1000), "rate", "256"))
        .hasMessageContaining("interval");
  }

  @Test
  void lostPacketsAreGapsHoweverTheBoardCounts() throws IOException {
    List<IntUnaryOperator> boards =
        List.of(
            t -> t % 256,
            t -> 2 * t % 256,
            t -> (2 * t + 1) % 256,
            t -> t % 201,
            t -> t / 2 % 100 + 100,
            t -> t % 201 == 0 ? 0 : 100 + (t % 201 + 1) / 2);
    for (IntUnaryOperator counter : boards) {
      IntFunction<String> row =
          t ->
              counter.applyAsInt(t)
                  + ", 1.5, "
                  + (1_700_000_000_000L + 4 * t)
                  + (t == 500 ? ", 7" : ", 0");
      assertThat(read(GUI + rows(1000, row)).segments()).containsExactly(new Segment(0, 4));
      Read read = read(GUI + rows(994, t -> row.apply(t < 250 ? t : t + 6)));
      assertThat(read.segments()).containsExactly(new Segment(0, 1), new Segment(1.024, 2.976));
      assertThat(read.events()).containsExactly(new Event(2, 0, "7"));
      assertThat(read.warnings()).contains("6 lost samples in 1 gap");
    }
  }

  @Test
  void brainFlowsStampsCountTheWholeCycles() throws IOException {
    IntFunction<String> row =
        t ->
            t % 256
                + "\t1.5".repeat(21)
                + "\t"
                + BigDecimal.valueOf(1_700_000_000_000L + 4 * t, 3)
                + "\t0";
    assertThat(read(rows(1500, t -> row.apply(t < 1250 ? t : t + 750))).segments())
        .containsExactly(new Segment(0, 5), new Segment(8, 1));
  }

  @Test
  void aUnicornNeedsNoHeader() throws IOException {
    Read read =
        read(
            rows(
                500, t -> (wave(t) + ",").repeat(14) + "80," + (t < 250 ? t + 1 : t + 251) + ",1"));
    assertThat(read.types()).filteredOn(Channel.Type.EEG::equals).hasSize(8);
    assertThat(read.segments()).containsExactly(new Segment(0, 1), new Segment(2, 1));
  }

  @Test
  void countersShowByTheirValuesAndSlowWavesDoNot() throws IOException {
    Read read =
        read(
            rows(
                600,
                t ->
                    t / 2 % 100
                        + ","
                        + (1_700_000_000L + t + t / 7)
                        + ","
                        + Math.round(40 * Math.sin(t / 50.0))
                        + ","
                        + wave(t)),
            "rate",
            "100");
    assertThat(read.types())
        .containsExactly(
            Channel.Type.OTHER, Channel.Type.OTHER, Channel.Type.EEG, Channel.Type.EEG);
  }

  @ParameterizedTest
  @CsvSource({"GBK,左手,右手,甲", "Shift_JIS,左,右,開始", "EUC-KR,왼손,오른손,가"})
  void codePagesAreReadWhereSureAndElseAskedFor(
      String charset, String left, String right, String other) throws IOException {
    String table = "time,C3,marker\n0,1,%s\n0.01,1,%s\n";
    assertThat(read(String.format(table, left, right).getBytes(charset)).labels())
        .containsExactly(left, right);
    byte[] unsure = String.format(table, other, "").getBytes(charset);
    assertThat(read(unsure).warnings()).contains("give --encoding");
    assertThat(read(unsure, "encoding", charset).labels()).containsExactly(other);
    assertThat(read(String.format(table, left, ""), "encoding", charset).labels())
        .containsExactly(left);

    Path edf = folder.resolve("a.edf");
    String raw = new String(other.getBytes(charset), ISO_8859_1);
    String place = "#".repeat(raw.length());
    Recordings.write(
        new ArrayRecording(
            "a", 1, List.of("C3"), new double[][] {{1, 2}}, List.of(new Event(1, 0, place))),
        edf);
    Files.writeString(edf, Files.readString(edf, ISO_8859_1).replace(place, raw), ISO_8859_1);
    assertThat(Fixtures.read(edf).warnings()).contains("give --encoding");
    assertThat(Fixtures.read(edf, "encoding", charset).labels()).containsExactly(other);

    Files.write(
        folder.resolve("sub-1_events.tsv"),
        ("onset\tduration\ttrial_type\n0\t0\t" + other).getBytes(charset));
    assertThat(read("time,C3\n0,1\n0.01,1\n", "encoding", charset).labels()).containsExactly(other);
  }

  @Test
  void westernAccentsRaiseNoDoubt() throws IOException {
    Read read = read("time,C3 (µV),marker\n0,1,Füße\n0.01,1,ação à pé\n".getBytes(ISO_8859_1));
    assertThat(read.labels()).containsExactly("Füße", "ação à pé");
    assertThat(read.warnings()).isEmpty();
    assertThatThrownBy(() -> read("", "encoding", "klingon")).hasMessageContaining("such as GBK");
  }

  @Test
  void cutAndDamagedTablesEndInAResultOrAClearError() throws IOException {
    Random random = new Random(15);
    for (String table :
        List.of(
            mindMonitor(4),
            GUI + rows(12, t -> (250 + t + t / 9) % 256 + ", 1.5, 1700000000, 0"),
            ",0,1,trial,label\n" + rows(12, t -> t + ",1.5,2.5," + t / 4 + "," + t / 8),
            "C3," + across(70, t -> t % 7) + "左手," + across(70, t -> t % 5))) {
      byte[] whole = table.getBytes("GBK");
      int refused = 0;
      for (int i = 0; i < 150; i++) {
        byte[] bytes =
            Arrays.copyOf(whole, i % 3 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
        bytes[random.nextInt(bytes.length)] = (byte) "09-.e,:\" \n\377".charAt(random.nextInt(11));
        try {
          read(bytes, "rate", "4");
        } catch (MiboxException e) {
          assertThat(e.getMessage()).contains("sub-1_eeg.csv: ").doesNotContain("null");
          refused++;
        }
      }
      assertThat(refused).isBetween(1, 149);
    }
  }
}
