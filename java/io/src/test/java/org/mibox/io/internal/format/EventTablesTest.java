package org.mibox.io.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;
import org.mibox.io.ReadOptions;
import org.mibox.io.Recordings;

/** A signal of 10 s at 250 Hz, with cues planted at 2 s and 8 s. */
class EventTablesTest {
  @TempDir Path folder;

  private Path signal(String heading, IntFunction<Object> value) throws IOException {
    return Files.writeString(
        folder.resolve("signal.csv"),
        IntStream.range(0, 2500)
            .mapToObj(i -> value.apply(i) + "," + i % 7 + ".5\n")
            .collect(Collectors.joining("", heading + ",C3\n", "")));
  }

  private Path plain() throws IOException {
    return signal("C4", i -> i % 5);
  }

  private List<Event> events(Path signal, String table, String... options) throws IOException {
    return events(signal, table.replace('/', '\n').getBytes(UTF_8), options);
  }

  private List<Event> events(Path signal, byte[] table, String... options) throws IOException {
    Path file = Files.write(folder.resolve("cues.txt"), table);
    ReadOptions all = ReadOptions.DEFAULT.with("rate", "250").with("events", file.toString());
    for (int i = 0; i < options.length; i += 2) {
      all = all.with(options[i], options[i + 1]);
    }
    try (Recording recording = Recordings.open(signal, all)) {
      return recording.events();
    }
  }

  private static void assertPlanted(List<Event> events) {
    assertThat(events).extracting(Event::label).containsExactly("1", "2");
    assertThat(events.stream().mapToDouble(Event::onset).toArray())
        .containsExactly(new double[] {2, 8}, within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "onset,label/2,1/8,2",
        "label;Time (s)/2;8,0/1;2,0",
        "A title/# onset, duration, description/2.0, 0, 1/8.0, 0, 2",
        "time,event/2000,1/8000,2",
        "onset_ms,type,value/2000,cue,1/8000,cue,2",
        "sampleIndex,marker/500,1.0/2000,2.0",
        "latency,type/2,1/8,2",
        "pos,type/501,1/2001,2",
        "500 0 1/2000 0 2",
        "2.0,1/8.0,2",
        "2.0,1,/8.0,2,",
        "time,cue/[samples],-/500,1/2000,2",
        "time,cue/00:00:02.000,1/00:00:08.000,2",
        "timestamp,seconds,cue/1700000002,2,1/1700000008,8,2"
      })
  void timesFromTheStart(String table) throws IOException {
    assertPlanted(events(plain(), table));
  }

  @Test
  void timesOfTheSignalsOwnColumn() throws IOException {
    // The clock runs 1 % fast, which a subtraction of its first value would miss.
    Path unix = signal("timestamp", i -> 1.7e9 + i * 0.00404);
    assertPlanted(events(unix, "time,event/1700000002.02,1/1700000008.08,2"));
    assertPlanted(events(unix, "time,event/1700000002020,1/1700000008080,2"));
    assertPlanted(events(signal("Sample", i -> i + 70), "sample,event/570,1/2070,2"));
    Path late = signal("time", i -> 1.5 + i / 250.0);
    assertPlanted(events(late, "time,event/3.5,1/9.5,2"));
    assertThatThrownBy(() -> events(late, "onset,event/3.5,1/9.5,2"))
        .hasMessageContaining("--event-unit clock or s");
    assertPlanted(events(late, "onset,event/3.5,1/9.5,2", "event-unit", "clock"));
  }

  @Test
  void datesAndClockTimes() throws IOException {
    Instant start = Instant.parse("2024-03-01T23:59:55Z");
    Path dated = signal("time", i -> start.plusMillis(4L * i));
    assertPlanted(events(dated, "onset,cue/2024-03-01 23:59:57,1/2024-03-02 00:00:03,2"));
    assertPlanted(events(dated, "onset,cue/23:59:57.000,1/00:00:03.000,2"));
    assertThatThrownBy(() -> events(dated, "onset,cue/2024-03-02 23:59:57,1"))
        .hasMessageContaining("do not fit");
  }

  @Test
  void unixTimeInABrainFlowFile() throws IOException {
    // A Cyton's 24 columns, whose stamps arrive ten at a time.
    Path cyton =
        Files.write(
            folder.resolve("cyton.csv"),
            IntStream.range(0, 2500)
                .mapToObj(
                    i ->
                        i % 256
                            + "\t1.5".repeat(21)
                            + "\t"
                            + (1.7e9 + (i - i % 10) / 250.0)
                            + "\t0")
                .toList());
    assertPlanted(events(cyton, "time,event/1700000002,1/1700000008,2"));
  }

  @Test
  void eventsKeepTheirPlaceAcrossAGap() throws IOException {
    Path gapped = signal("time", i -> 100 + i / 250.0 + (i < 1000 ? 0 : 3));
    assertPlanted(events(gapped, "time,event/102,1/108,2"));
    assertPlanted(events(gapped, "sample,event/500,1/1250,2"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time,event/500,1/2000,2 | --event-unit ms or samples",
        "time,event/1700000002,1/1700000008,2 | no time column",
        "time,event/20000,1/80000,2 | do not fit the signal's 10 s",
        "time (s),event/500,1/2000,2 | do not fit the signal's 10 s",
        "a,b,c/2,5,1/8,9,2 | --event-columns",
        "time,event/2,1/,2 | line 3: the event has no time",
        "time,event/2,1/soon,2 | line 3",
        "time,event/soon,1/8,2 | line 2",
        "sample;event/500;1/2.000;2 | thousands separator",
        "soon,left/2,right/8,left | --event-columns",
        "time,event | no event"
      })
  void whatIsUnclearIsRefusedWithTheWayOut(String table, String message) {
    assertThatThrownBy(() -> events(plain(), table))
        .isInstanceOf(MiboxException.class)
        .hasMessageContainingAll("cues.txt", message);
  }

  @Test
  void optionsSettleIt() throws IOException {
    assertPlanted(events(plain(), "time,event/500,1/2000,2", "event-unit", "samples"));
    assertPlanted(events(plain(), "a,b,c/2,5,1/8,9,2", "event-columns", "a,3"));
  }

  @Test
  void durationsHaveTheUnitOfTheTimesOrTheirOwn() throws IOException {
    for (String table :
        List.of(
            "sample,duration,label/500,750,a",
            "onset,duration (ms),label/2,3000,a",
            "start_ms,end_ms,label/2000,5000,a")) {
      assertThat(events(plain(), table)).containsExactly(new Event(2, 3, "a"));
    }
  }

  @Test
  void aFaultyTableBesideTheSignalOnlyWarns() throws IOException {
    Files.writeString(folder.resolve("signal.csve"), "Latency,Event\n90000,1\n");
    try (Recording recording = Recordings.open(plain(), ReadOptions.DEFAULT.with("rate", "250"))) {
      assertThat(recording.events()).isEmpty();
      assertThat(recording.warnings()).anyMatch(text -> text.contains("took no events from"));
    }
  }

  @Test
  void tooLongATableIsRefused() {
    assertThatThrownBy(() -> events(plain(), "time,event/" + "2,1/".repeat(200_001)))
        .hasMessageContaining("over 200,000 rows");
  }

  @Test
  void aCutOrDamagedTableGivesEventsOnTheSignalOrAClearError() throws IOException {
    Path signal =
        Files.writeString(folder.resolve("short.csv"), "time,C3\n7,1\n7.004,2\n7.008,4\n7.012,3\n");
    byte[] whole = "time,duration,label\n7.004,0.004,left\n7.008,0,\"right\"\n".getBytes(UTF_8);
    assertThat(events(signal, whole)).extracting(Event::label).containsExactly("left", "right");
    Random random = new Random(15);
    for (int round = 0; round < 400; round++) {
      byte[] bytes = Arrays.copyOf(whole, Math.min(round, whole.length));
      for (int n = round > whole.length ? 1 + random.nextInt(3) : 0; n > 0; n--) {
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(round % 2 == 0 ? 64 : 256);
      }
      try {
        assertThat(events(signal, bytes)).allMatch(e -> e.onset() >= 0 && e.onset() <= 0.016);
      } catch (MiboxException e) {
        assertThat(e.getMessage()).contains("cues.txt").doesNotContain("null");
      }
    }
  }
}
