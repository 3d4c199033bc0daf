package org.mibox.io.internal.protocol.fieldtrip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.mibox.core.live.Source;
import org.mibox.core.live.StreamInfo;
import org.mibox.io.internal.net.Address;
import org.mibox.io.internal.protocol.Delivered;

class FieldTripTest {
  private static final int BLOCK = 10;

  private final ReferenceBuffer buffer = new ReferenceBuffer(64);
  private int published;

  @AfterEach
  void close() {
    buffer.close();
  }

  private Delivered plain(List<String> types, boolean typed) throws IOException {
    return new Delivered(FieldTripSource.connect(buffer.address(), List.of(), 1, types, typed));
  }

  private Delivered bci2000() throws IOException {
    return new Delivered(FieldTripSource.connectToBci2000(buffer.address(), List.of()));
  }

  /** As BCI2000 does, after the block's samples: each change, up to a sample beyond the block. */
  private void publishStates(int end, IntUnaryOperator state, int beyond) {
    for (int sample = end - BLOCK; sample <= end; sample++) {
      int value = sample == end ? beyond : state.applyAsInt(sample);
      if (value != published) {
        buffer.event("TargetCode", value, sample);
        published = value;
      }
    }
  }

  private void play(Delivered heard, int blocks, IntUnaryOperator state, int beyond)
      throws IOException {
    for (int block = 0; block < blocks; block++) {
      int end = buffer.add(BLOCK);
      heard.upTo(heard.clock + BLOCK);
      publishStates(end, state, beyond);
    }
  }

  private void playUnread(int blocks, IntUnaryOperator state) {
    for (int block = 0; block < blocks; block++) {
      publishStates(buffer.add(BLOCK), state, 0);
    }
  }

  @Test
  void aStateOfTheSourceModuleIsOneCueHoweverOftenItIsRepeated() throws IOException {
    Delivered heard = bci2000();
    play(heard, 30, t -> t < 20 ? 0 : t < 70 ? 1 : t < 80 ? 0 : t < 123 ? 1 : t < 200 ? 2 : 0, 0);
    assertThat(heard.events)
        .containsExactly("TargetCode=1@20", "TargetCode=1@80", "TargetCode=2@123");
  }

  @Test
  void aValueThatTheNextBlockCorrectsIsNoCue() throws IOException {
    Delivered heard = bci2000();
    play(heard, 10, t -> t < 45 ? 0 : 1, 2);
    assertThat(heard.events).containsExactly("TargetCode=1@45");
  }

  @Test
  void aCueInTheLastBlockOfARunStillComes() throws IOException {
    Delivered heard = bci2000();
    play(heard, 3, t -> t < 25 ? 0 : 1, 0);
    assertThat(heard.until(() -> !heard.events.isEmpty()).events)
        .containsExactly("TargetCode=1@25");
  }

  @Test
  void aTrialThatBeganUnseenGivesNoCue() throws IOException {
    IntUnaryOperator state = t -> t < 600 ? 1 : t < 1300 ? 2 : 1;
    playUnread(50, state);
    Delivered heard = bci2000();
    play(heard, 5, state, 0);
    playUnread(70, state);
    heard.upTo(750);
    play(heard, 10, state, 0);
    assertThat(heard.events).containsExactly("TargetCode=1@800");
    assertThat(heard.warnings).singleElement().asString().contains("overwrote");
  }

  @Test
  void aLongReplyDoesNotWaitForADelayedAcknowledgement() throws IOException {
    Delivered heard = plain(List.of(), false);
    IntStream.range(0, 100).forEach(i -> buffer.event("stimulus", i, 0));
    for (int count : new int[] {32, 1, 16, 2000}) {
      heard.upTo(buffer.add(count));
    }
    assertThat(heard.values()).isEqualTo(IntStream.range(0, 64 * 2049).asDoubleStream().toArray());
    assertThat(heard.events).hasSize(100);
  }

  @Test
  void eventsCanBeToldByTheirType() throws IOException {
    buffer.event("stimulus", 1, 2);
    buffer.event("response", 1, 3);
    buffer.event("pause", "", 4);
    buffer.add(5);
    Delivered byValue = plain(List.of(), false).upTo(5);
    assertThat(byValue.events).containsExactly("1@2", "1@3", "pause@4");
    assertThat(byValue.warnings).singleElement().asString().contains("response", "?types=");
    Delivered chosen = plain(List.of("Stimulus"), false).upTo(5);
    assertThat(chosen.events).containsExactly("1@2");
    assertThat(chosen.warnings).isEmpty();
    assertThat(plain(List.of(), true).upTo(5).events)
        .containsExactly("stimulus=1@2", "response=1@3", "pause@4");
  }

  @Test
  void aFlushOfEventsCostsNoSampleAndNoEventWhateverTheirCountThen() throws IOException {
    Delivered heard = plain(List.of(), false);
    int put = 0;
    for (int count : new int[] {3, 0, 2, 1, 1, 4}) {
      buffer.flushEvents();
      for (int i = 0; i < count; i++, put++) {
        buffer.event("stimulus", put, put);
      }
      heard.upTo(buffer.add(10));
    }
    assertThat(heard.events).isEqualTo(IntStream.range(0, put).mapToObj(i -> i + "@" + i).toList());
    assertThat(heard.gaps).isEmpty();
  }

  @Test
  void aServerThatClosesWaitsForABusyReader() throws Exception {
    FieldTripServer server =
        new FieldTripServer(new Address("localhost", 0), StreamInfo.of(List.of(), 1, 100));
    Thread closing = new Thread(server::close);
    Address address = Address.parse(server.url().replace("fieldtrip://", ""), 0);
    try (Source source = FieldTripSource.connect(address, List.of(), 1, List.of(), false)) {
      server.samples(new double[] {1, 2, 3}, 3);
      closing.start();
      closing.join(1500);
      assertThat(new Delivered(source).upTo(3).values()).containsExactly(1, 2, 3);
    }
    closing.join();
  }
}
