package org.mibox.io.internal.protocol.signalsharing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.mibox.core.MiboxException;
import org.mibox.core.live.Source;
import org.mibox.core.live.StreamInfo;
import org.mibox.io.internal.net.Address;
import org.mibox.io.internal.protocol.Delivered;
import org.mibox.io.internal.stream.Pause;

/** Blocks of 100 ms hold four samples, whose values are their places in the stream. */
class SignalSharingTest {
  private static final String EEG =
      "A%20B { C3 } 4 float32 0 1 % 0 -1 0 0.025 s 0 9 {0 1e-06 V -9 9 }";
  private static final String STATES =
      "S { TargetCode SourceTime } 4 int32 0 1 % 0 1 0 0.025 s 0 3 {0 1 % -1 1 }";
  private static final String CONTROL = "N 3 1 float32 0 1 % 0 2 0 1 % 0 0 {0 1 % -1 1 }";
  private static final String GUESS = "S { Guess } 4 int32 0 1 % 0 0 0 inf s 0 3 {0 1 % -1 1 }";

  private final Deque<AutoCloseable> open = new ArrayDeque<>();
  private Address address = new Address("localhost", 0);
  private Port port;

  @BeforeEach
  void listen() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      address = new Address("localhost", free.getLocalPort());
    }
    port = Port.acquire(address);
  }

  @AfterEach
  void close() throws Exception {
    while (!open.isEmpty()) {
      open.pop().close();
    }
    port.release();
  }

  private <T extends AutoCloseable> T kept(T closeable) {
    open.push(closeable);
    return closeable;
  }

  private SharingFilter setConfig(String signal, String states) throws IOException {
    SharingFilter filter = kept(new SharingFilter(address, signal, states));
    Pause.until(() -> catchThrowable(port::link) == null, 1);
    return filter;
  }

  private Source source() throws IOException {
    port.blocks.await(20);
    return kept(SharingSource.listen(address, List.of()));
  }

  private static double[][] values(int block) {
    return new double[][] {IntStream.range(4 * block, 4 * block + 4).asDoubleStream().toArray()};
  }

  /** The clock wraps after the second block. TargetCode is 1 from sample 6, and 2 from 40. */
  private static SharingFilter send(SharingFilter filter, int block, int lateMillis)
      throws IOException {
    double time = (65_400 + 100 * block + lateMillis) % 65_536;
    return filter.block(
        values(block),
        DoubleStream.of(values(block)[0]).map(t -> t < 6 ? 0 : t < 40 ? 1 : 2).toArray(),
        new double[] {time, time, time, time});
  }

  private Delivered play(int... blocks) throws IOException {
    SharingFilter filter = setConfig(EEG, STATES);
    for (int block : blocks) {
      send(filter, block, 0);
    }
    filter.flush();
    return new Delivered(source()).upTo(4L * blocks[blocks.length - 1] + 4);
  }

  @Test
  void namesUnitsAndTheRateComeWithTheSignal() throws IOException {
    String units = "{0 1e-06 V 0 1 10 0.001 V 0 1 0 2 % 0 1 }";
    setConfig("A { C3 Left%20ear x y } 2 float32 0 1 % 0 1 0 0.001666666667 s 0 9 " + units, "")
        .block(new double[][] {{1, 2}, {11, 12}, {3, 4}, {5, 6}})
        .flush();
    Source source = source();
    assertThat(source.info())
        .isEqualTo(new StreamInfo(List.of("C3", "Left ear", "x", "y"), 600, true));
    Delivered heard = new Delivered(source).upTo(2);
    assertThat(heard.values())
        .containsExactly(new double[] {1, 1000, 6, 10, 2, 2000, 8, 12}, within(1e-9));
    assertThat(heard.warnings).singleElement().asString().contains("SourceTime");
  }

  @Test
  void aLongBlockOfChannelsThatNobodyNamed() throws IOException {
    double[] row = IntStream.range(0, 70_000).asDoubleStream().toArray();
    setConfig(EEG.replace("C3 } 4", "Ch1 } 70000"), "").block(new double[][] {row}).flush();
    Source source = source();
    assertThat(source.info().named()).isFalse();
    assertThat(new Delivered(source).upTo(1).values()).isEqualTo(row);
  }

  @Test
  void anOlderVersionNamesNoSignalAndMaySendWholeNumbers() throws IOException {
    SharingFilter filter = setConfig(EEG, "");
    filter.message(4, 3, "\0" + EEG);
    filter.message(4, 1, "\0\0\1\0\4\0" + "\1\0\377\377\0\1\0\0");
    filter.message(4, 1, "\0\1\1\0\4\0" + "\5\0\1" + "\5\0\377" + "\377\377\0" + "\0\0\1");
    filter.message(4, 1, "\0\2\0\0\0\0");
    filter.flush();
    assertThat(new Delivered(source()).upTo(8).values())
        .containsExactly(1, -1, 256, 0, 50, 0.5, -1, 0);
  }

  @Test
  void statesBecomeEventsAndALateBlockIsNoLoss() throws IOException {
    SharingFilter filter = setConfig(EEG, STATES);
    int[] late = {0, 5, 0, 110, 10, 0, 300, 200, 100, 0, 40, 0};
    for (int block = 0; block < late.length; block++) {
      send(filter, block, late[block]);
    }
    filter.flush();
    Delivered heard = new Delivered(source()).upTo(48);
    assertThat(heard.values()).isEqualTo(IntStream.range(0, 48).asDoubleStream().toArray());
    assertThat(heard.events).containsExactly("TargetCode=1@6", "TargetCode=2@40");
    assertThat(heard.gaps).isEmpty();
    assertThat(heard.warnings).isEmpty();
  }

  @Test
  void blocksThatWereNeverAnnouncedAreGapsWhereTheyBelong() throws IOException {
    Delivered heard = play(0, 1, 2, 4, 5, 7, 8, 12, 13, 14, 15);
    assertThat(heard.gaps).containsExactly("4@12", "4@24", "12@36");
    assertThat(heard.events).containsExactly("TargetCode=1@6");
    assertThat(heard.warnings).singleElement().asString().contains("TargetCode=2 began among");
  }

  @Test
  void anAmplifierThatRunsSlowLosesNothing() throws IOException {
    SharingFilter filter = setConfig(EEG, STATES);
    for (int block = 0; block < 500; block++) {
      send(filter, block, block);
    }
    filter.flush();
    assertThat(new Delivered(source()).upTo(2000).gaps).isEmpty();
  }

  @Test
  void blocksOverwrittenInSharedMemoryAreAGapEvenWithNoClock() throws IOException {
    SharingFilter filter = setConfig(EEG, "").inMemory().block(values(0)).flush();
    Delivered heard = new Delivered(source()).upTo(4);
    filter.block(values(1)).block(values(2)).block(values(3)).flush();
    assertThat(heard.upTo(16).gaps).contains("8@4");
    assertThat(heard.values()).containsExactly(0, 1, 2, 3, 12, 13, 14, 15);
  }

  @Test
  void aLossThatTheClockShowsTooCountsOnce() throws IOException {
    SharingFilter filter = send(setConfig(EEG, STATES).inMemory(), 0, 0).flush();
    Delivered heard = new Delivered(source()).upTo(4);
    send(send(filter, 1, 0), 2, 0).flush();
    heard.upTo(12);
    assertThat(heard.gaps).containsExactly("4@4");
    assertThat(heard.events).containsExactly("TargetCode=1@8");
  }

  @Test
  void aFlatSignalIsNoRepeat() throws IOException {
    double[][] flat = {{7, 7, 7, 7}};
    setConfig(EEG, "").inMemory().block(flat).block(flat).flush();
    assertThat(new Delivered(source()).upTo(8).gaps).isEmpty();
  }

  @Test
  void theConnectionOutlastsASourceAndEachSetConfigIsAGap() throws IOException {
    SharingFilter filter = send(setConfig(EEG, STATES), 0, 0).flush();
    try (Source first = source()) {
      new Delivered(first).upTo(4);
    }
    port.release();
    assertThatThrownBy(() -> SharingSource.listen(address, List.of()))
        .hasMessageContaining("no run has started");
    port = Port.acquire(address);
    send(filter, 1, 0).flush();
    Delivered heard = new Delivered(source()).upTo(4);
    filter.close();
    send(setConfig(EEG, STATES), 10, 0).flush();
    assertThat(heard.upTo(8).gaps).containsExactly("0@4");
    assertThat(heard.events).containsExactly("TargetCode=1@2", "TargetCode=2@4");
    send(setConfig(EEG.replace("C3", "C4"), STATES), 0, 0).flush();
    assertThatThrownBy(() -> heard.upTo(12)).hasMessageContaining("configured anew");
    assertThat(source().info().channels()).containsExactly("C4");
  }

  @Test
  void twoFiltersOnOnePortAreRefused() throws IOException {
    SharingFilter one = send(setConfig(EEG, STATES), 0, 0).flush();
    Delivered heard = new Delivered(source()).upTo(4);
    send(setConfig(EEG, STATES), 0, 0).flush();
    heard.upTo(8);
    send(one, 1, 0).flush();
    assertThatThrownBy(() -> heard.upTo(16)).hasMessageContaining("two filters");
  }

  @Test
  void whatCannotBeReadIsAClearError() throws IOException {
    String shape = "\377Signal\0\102\1\0\4\0";
    List<List<String>> cases =
        List.of(
            List.of(shape + "/../etc/x\0", "shared memory is named"),
            List.of(shape + "/miboxAbsent\0", "run mibox as the same user"),
            List.of("\377Signal\0\2\1\0\5\0", "not what was declared"),
            List.of("\377Signal\0\2\1\0\4\0abc", "cut short"),
            List.of("\377Signal\0\11\1\0\4\0", "type is 9"));
    for (List<String> each : cases) {
      SharingFilter filter = send(setConfig(EEG, STATES), 0, 0).flush();
      Delivered heard = new Delivered(source()).upTo(4);
      filter.message(4, 1, each.get(0));
      filter.flush();
      assertThatThrownBy(() -> heard.upTo(8))
          .isInstanceOf(MiboxException.class)
          .hasMessageContaining(each.get(1));
    }
    setConfig(CONTROL, "").block(new double[3][1]).flush();
    assertThatThrownBy(this::source).hasMessageContaining("no signal in time");
  }

  private static List<String> answer(SharingFilter filter, double[][] signal) throws IOException {
    List<String> answer = filter.block(signal, new double[4]).flush().answer();
    assertThat(filter.answer()).as("the repeat, in case the first came too soon").isEqualTo(answer);
    return answer;
  }

  @Test
  void everyBlockIsAnsweredAndTheLastWordIsNeutral() throws IOException {
    SharingAnswers answers = kept(new SharingAnswers(address, Optional.of("Guess")));
    assertThatThrownBy(() -> answers.set(new double[1], 0)).hasMessageContaining("Set Config");
    SharingFilter filter = setConfig(CONTROL, GUESS);
    assertThat(answer(filter, new double[3][1])).containsExactly("[0.0, 0.0, 0.0]", "Guess=0");
    answers.set(new double[] {0, -0.5}, 1);
    for (int block = 0; block < 2; block++) {
      assertThat(answer(filter, new double[3][1])).containsExactly("[0.0, -0.5, 0.0]", "Guess=1");
    }
    answers.close();
    assertThat(filter.answer()).containsExactly("[0.0, 0.0, 0.0]", "Guess=0");
  }

  @Test
  void noAnswerReplacesEegOrCouldEndTheRun() throws IOException {
    SharingAnswers answers = kept(new SharingAnswers(address, Optional.of("Guess")));
    SharingFilter eeg = setConfig(EEG, GUESS);
    answer(eeg, values(0));
    answers.set(new double[] {0, 0, 1}, 2);
    assertThat(answer(eeg, values(1))).containsExactly("Guess=2");
    assertThatThrownBy(() -> answers.heartbeat(1)).hasMessageContaining("MiboxHeartbeat is not");
    SharingFilter unshared = setConfig(CONTROL, GUESS.replace("Guess", "Other"));
    assertThat(answer(unshared, new double[3][1])).containsExactly("[0.0, 0.0, 1.0]");
    assertThatThrownBy(() -> answers.set(new double[1], 1)).hasMessageContaining("Guess is not");
    SharingFilter narrow = setConfig(CONTROL, GUESS);
    answer(narrow, new double[3][1]);
    assertThatThrownBy(() -> answers.set(new double[] {1, 1, 1, 1}, 0))
        .hasMessageContaining("needs 4");
    assertThat(answer(narrow, new double[3][1])).containsExactly("[0.0, 0.0, 0.0]", "Guess=0");
  }
}
