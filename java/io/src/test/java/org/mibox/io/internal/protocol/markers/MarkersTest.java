package org.mibox.io.internal.protocol.markers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mibox.core.live.Source;
import org.mibox.core.live.StreamInfo;
import org.mibox.core.signal.Event;
import org.mibox.io.internal.net.Address;
import org.mibox.io.internal.net.Connection;
import org.mibox.io.internal.protocol.Heard;
import org.mibox.io.internal.stream.Pause;

class MarkersTest {
  private static final int RATE = 250;
  private static final int CHUNK = 10;

  private final Queue<Consumer<Source.Receiver>> script = new ArrayDeque<>();
  private final Queue<Event> sent = new ArrayDeque<>();
  private final List<Event> taken = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private double now;

  /** Sample n is measured at n / RATE. */
  private static double measured(int sample) {
    return (double) sample / RATE;
  }

  private void chunk(double arrival, double... stamps) {
    script.add(
        receiver -> {
          now = Math.max(now, arrival);
          if (stamps.length > 0) {
            receiver.stamps(stamps);
          }
          receiver.samples(new double[CHUNK], CHUNK);
        });
  }

  private void chunksOnTime(int from, int to) {
    for (int first = from; first < to; first += CHUNK) {
      chunk(measured(first + CHUNK - 1));
    }
  }

  private Heard play(double speed, int... marked) throws IOException {
    for (int sample : marked) {
      sent.add(new Event(measured(sample) / speed, 0, "cue"));
    }
    Inbox inbox =
        (markers, unused) -> {
          while (!sent.isEmpty() && sent.element().onset() <= now) {
            markers.accept("cue", sent.remove().onset());
          }
        };
    Source scripted =
        new Source() {
          @Override
          public StreamInfo info() {
            return StreamInfo.of(List.of(), 1, RATE);
          }

          @Override
          public boolean poll(Receiver receiver) {
            script.remove().accept(receiver);
            return !script.isEmpty();
          }

          @Override
          public void close() {}
        };
    Heard heard = new Heard(1);
    try (Source source = new MarkedSource(scripted, speed, List.of(inbox), () -> now)) {
      for (boolean goesOn = true; goesOn; ) {
        goesOn = source.poll(heard);
      }
    }
    return heard;
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 4})
  void lateChunksAndAStallMoveNoMarker(double speed) throws IOException {
    Random random = new Random(1);
    for (int last = CHUNK - 1; last < 3000; last += CHUNK) {
      double delay = last % 70 == 9 ? 0 : 0.08 * random.nextDouble();
      chunk((measured(last > 1000 && last < 1700 ? 1700 : last) + delay) / speed);
    }
    assertThat(play(speed, 3, 504, 1333, 1690, 2995).onsets)
        .containsExactly(3L, 504L, 1333L, 1690L, 2995L);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e6})
  void stampsCountUnlessTheyAreOnAnotherClock(double offset) throws IOException {
    for (int last = CHUNK - 1; last < 1000; last += CHUNK) {
      double[] stamps = new double[CHUNK];
      stamps[CHUNK - 1] = measured(last) + offset;
      chunk(measured(last + 50), stamps);
    }
    assertThat(play(1, 504).onsets).containsExactly(offset == 0 ? 504L : 454L);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 500})
  void aMarkerInAGapNeverLandsOnSignal(int counted) throws IOException {
    chunksOnTime(0, 500);
    script.add(receiver -> receiver.gap(counted));
    chunksOnTime(1000, 1500);
    Heard heard = play(1, 495, 700, 1100);
    assertThat(heard.onsets)
        .isEqualTo(counted == 0 ? List.of(495L, 600L) : List.of(495L, 700L, 1100L));
    assertThat(heard.warnings).hasSize(counted == 0 ? 1 : 0);
  }

  @Test
  void aMarkerThatTheSourceBringsItselfCountsOnce() throws IOException {
    script.add(receiver -> receiver.event(102, "cue"));
    chunksOnTime(0, 500);
    assertThat(play(1, 100, 300).onsets).containsExactly(102L, 300L);
  }

  /** Each message is a client of its own. */
  private void send(int answers, byte[]... messages) throws IOException {
    try (TcpMarkers markers = new TcpMarkers(Address.parse(":0", 0))) {
      assertThat(markers.address().resolved().getAddress().isLoopbackAddress()).isTrue();
      for (byte[] message : messages) {
        try (Socket client = new Socket()) {
          client.connect(markers.address().resolved());
          client.getOutputStream().write(message);
        }
      }
      Pause.until(
          () -> {
            markers.drain((label, time) -> taken.add(new Event(time, 0, label)), warnings::add);
            return taken.size() + warnings.size() >= answers;
          },
          30);
    }
  }

  @Test
  void linesMayBeWrittenAsAnyProgramDoes() throws IOException {
    send(
        5,
        "\uFEFFleft\r\n\r\n right hand \n769\rlast".getBytes(UTF_8),
        "Füße\n".getBytes(ISO_8859_1));
    assertThat(taken)
        .extracting(Event::label)
        .containsExactlyInAnyOrder("left", "right hand", "769", "last", "Füße");
  }

  @Test
  void aTagKeepsItsOwnTimeOnlyIfThatIsOnOurClock() throws IOException {
    double before = Source.now();
    long own = (long) ((before + 1) * 0x1p32);
    ByteBuffer tags = Connection.message(96);
    tags.putLong(3).putLong(769).putLong(own);
    tags.putLong(4).putLong(770).putLong(0);
    tags.putLong(0).putLong(771).putLong(1_700_000_000_000L);
    tags.putLong(3).putLong(772).putLong(own + (1000L << 32));
    send(5, tags.array());
    assertThat(taken).extracting(Event::label).containsExactly("769", "770", "771", "772");
    assertThat(taken.get(0).onset()).isCloseTo(before + 1, within(1e-6));
    assertThat(taken.subList(1, 4))
        .allMatch(tag -> tag.onset() >= before && tag.onset() <= Source.now());
    assertThat(warnings).singleElement().asString().contains("not on this computer's clock");
  }

  @Test
  void whatIsNoMarkerGivesNoCue() throws IOException {
    send(
        3,
        "POST / HTTP/1.1\r\nHost: localhost\r\n\r\nleft\n".getBytes(UTF_8),
        "left\n".getBytes(UTF_16),
        "x".repeat(2000).getBytes(UTF_8));
    assertThat(taken).isEmpty();
    assertThat(String.join("\n", warnings)).contains("HTTP", "control characters", "1024 bytes");
  }
}
