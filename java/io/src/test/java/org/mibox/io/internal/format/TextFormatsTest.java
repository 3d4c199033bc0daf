package org.mibox.io.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Channel;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Segment;
import org.mibox.io.internal.format.Fixtures.Read;

class TextFormatsTest {
  private static final String PLAIN =
      "time,C3 (µV),C4 [mV],marker\n"
          + "0.000,1.5,0.002,\n"
          + "0.004,-2.5,0.004,pié\n"
          + "0.008,3.5,0.008,769.0\n";

  @TempDir Path folder;

  private Read read(String text, String... options) throws IOException {
    return Fixtures.read(Files.writeString(folder.resolve("sub-1_eeg.csv"), text), options);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void everyWayOfSavingGivesTheSame(String charset) throws IOException {
    for (String text :
        List.of(
            PLAIN,
            PLAIN.replace("\n", "\r\n\r\n"),
            PLAIN.replace('\n', '\r'),
            PLAIN.replace(',', ';').replace('.', ','),
            PLAIN.replace(',', '\t'),
            "Session 1, day 2\n,,,\n" + PLAIN.replace("time", "TIME").replace("marker", " Marker"),
            PLAIN.replaceAll("(-?\\d+)\\.(\\d+)", "\"$1,$2\""))) {
      Read read = Fixtures.read(Files.write(folder.resolve("a"), text.getBytes(charset)));
      assertThat(read.values())
          .as(text)
          .isDeepEqualTo(new double[][] {{1.5, -2.5, 3.5}, {2, 4, 8}, {0, 0, 769}});
      assertThat(read.events())
          .containsExactly(new Event(0.004, 0, "pié"), new Event(0.008, 0, "769"));
      assertThat(read.channels().get(0)).isEqualTo(new Channel("C3", Channel.Type.EEG, "uV", 250));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "C3,C4/1,2/3,4|--rate",
        "time,C3/0,1/4,2/8,3|milliseconds",
        "time;C3/0;1.234/0,004;2,5|decimal mark",
        "time,C3/0,1/0.004,oops/0.008,1|line 3: \"oops\"",
        "time,C3/0,000,1,5/0,004,2,5|decimal commas",
        "Dear reader,/no signal here|not a recording"
      })
  void whatIsAmbiguousIsRefused(String text, String cause) {
    assertThatThrownBy(() -> read(text.replace('/', '\n')))
        .isInstanceOf(MiboxException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void rowsBelowTheHeaderAreNeverTakenForIt() throws IOException {
    assertThat(read("C3,C4\nNaN,NaN\n1,2\n", "rate", "1").values()[1])
        .containsExactly(Double.NaN, 2);
    assertThat(read("time,C3,C4\n[ms],[mV],-\n0,1,2\n4,3,4\n").values())
        .isDeepEqualTo(new double[][] {{1000, 3000}, {2, 4}});
    assertThatThrownBy(() -> read("time,C3,C4\n#REF!,x,2\n0.004,3,4\n0.008,3,4\n"))
        .hasMessageContaining("line 2");
  }

  @Test
  void aJumpInTimeIsAGap() throws IOException {
    String rows =
        IntStream.range(0, 100)
            .mapToObj(t -> 4 * (t < 50 ? t : t + 200) + ",1," + (t == 60 ? 2 : 0) + "\n")
            .collect(Collectors.joining());
    Read read = read("time (ms),C3,code\n" + rows, "marker", "CODE");
    assertThat(read.segments()).containsExactly(new Segment(0, 0.2), new Segment(1, 0.2));
    assertThat(read.events()).containsExactly(new Event(1.04, 0, "2"));
  }

  @Test
  void voltsAreNoticedAndScaledOnRequest() throws IOException {
    assertThat(read("C3\n5e-5\n", "rate", "250").warnings()).contains("--unit V");
    assertThat(read("C3\n5e-5\n", "rate", "250", "unit", "V").values()[0]).containsExactly(50);
  }

  @Test
  void openVibeJoinsEventsWithColons() throws IOException {
    assertThat(
            read("Time:8Hz,Epoch,C3,Event Id,Event Date,Event Duration\n"
                    + "0,0,1,768:786,2.0:2.0,0:0\n")
                .events())
        .containsExactly(new Event(2, 0, "768"), new Event(2, 0, "786"));
  }

  @Test
  void openBciKeepsItsChannelCount() throws IOException {
    String header = "%OpenBCI Raw EEG Data\n%Sample Rate = 250,0 Hz\n%Number of channels = ";
    assertThat(read(header + "2\n7, 12,50, -3,25\n").values())
        .isDeepEqualTo(new double[][] {{12.5}, {-3.25}});
    assertThat(
            read(header + "4\n0, 1.0, 2.0, 3.0, 4.0, 0.1, 0.2, 0.3, 1557936053329, 10:30:27.541\n")
                .channels())
        .hasSize(4);
  }

  @Test
  void aBrainFlowBoardShowsByItsPace() throws IOException {
    String rows =
        IntStream.range(0, 50)
            .mapToObj(
                t ->
                    t
                        + "\t1.0".repeat(29)
                        + "\t"
                        + BigDecimal.valueOf(1_700_000_000_000L + 8 * t, 3)
                        + "\t"
                        + (t == 25 ? 769 : 0)
                        + "\n")
            .collect(Collectors.joining());
    assertThat(read(rows).events()).containsExactly(new Event(0.2, 0, "769"));
    assertThat(read(rows, "board", "synthetic").events()).containsExactly(new Event(0.1, 0, "769"));
  }

  @Test
  void bidsTablesGiveTypesAndEvents() throws IOException {
    Files.writeString(
        folder.resolve("sub-1_channels.tsv"),
        "\ufeffname\ttype\tunits\tstatus\nC3\tVEOG\tuV\tgood\nC4\tEEG\tuV\tbad\n");
    Files.writeString(
        folder.resolve("sub-1_events.tsv"),
        "onset\tduration\ttrial_type\tvalue\n0.004\tn/a\tleft\t1\n0.008\t4\tn/a\t2.0\n");
    assertThat(read(PLAIN).events())
        .containsExactly(new Event(0.004, 0, "left"), new Event(0.008, 4, "2"));
    assertThat(read(PLAIN).types())
        .containsExactly(Channel.Type.EOG, Channel.Type.OTHER, Channel.Type.TRIGGER);
    Files.writeString(folder.resolve("sub-1_channels.tsv"), "name\ttype\nC3\tEGG\n");
    assertThat(read(PLAIN).warnings()).contains("only --eeg decodes: C3 (EGG)");
  }
}
