package org.mibox.io.internal.protocol.lsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.mibox.core.MiboxException;

class StreamPinTest {
  private final LslStream mine = amplifier("booth-1", "A", "1");
  private final LslStream nextDoor = amplifier("booth-2", "A", "2");
  private final LslStream otherId = amplifier("booth-1", "B", "3");
  private final LslStream twin = amplifier("booth-1", "A", "4");
  private final LslStream restarted = amplifier("booth-1", "A", "5");

  private static LslStream amplifier(String host, String id, String uid) {
    return new LslStream("amp", "EEG", host, id, uid, 250);
  }

  @Test
  void theHostAndTheIdChooseAmongNamesakes() throws IOException {
    List<LslStream> about = List.of(mine, nextDoor, otherId);
    assertThatThrownBy(() -> new StreamPin("amp", "", "A").choose(about))
        .isInstanceOf(MiboxException.class)
        .hasMessageContainingAll("booth-1", "booth-2", "?host=");
    assertThat(new StreamPin("amp", "BOOTH-2", "").choose(about)).isEqualTo(nextDoor);
    assertThat(new StreamPin("", "", "B").choose(about)).isEqualTo(otherId);
  }

  @Test
  void onlyTheSameSenderMayReturn() throws IOException {
    StreamPin pin = new StreamPin("", "", "");
    pin.sends(mine, List.of(mine, twin));
    assertThatIOException()
        .isThrownBy(() -> pin.choose(List.of(nextDoor, otherId, twin)))
        .withMessageContaining("not taken in its place");
    assertThat(pin.choose(List.of(nextDoor, otherId, twin, restarted))).isEqualTo(restarted);
  }

  @Test
  void anIdThatChangesIsStillHeldToItsMachine() throws IOException {
    StreamPin pin = new StreamPin("amp", "", "changing");
    pin.sends(mine, List.of(mine));
    assertThat(pin.choose(List.of(nextDoor, otherId))).isEqualTo(otherId);
  }
}
