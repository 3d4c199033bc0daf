package org.mibox.io.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mibox.core.live.StreamInfo;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Segment;
import org.mibox.io.internal.access.Recorder;

class StampedXdfTest {
  @TempDir Path folder;

  /** Three chunks of a second, each with one stamp for all its samples; the clock is reset once. */
  private Path record() {
    Path file = folder.resolve("a.xdf");
    try (Recorder recorder =
        new Recorder(file, new StreamInfo(List.of("C3"), 100, true), "", false, true, any -> {})) {
      recorder.event(50, "769");
      recorder.samples(new double[100], 100, all(500));
      recorder.gap(25);
      recorder.samples(new double[100], 100, all(501.25));
      recorder.gap(0);
      recorder.event(275, "770");
      recorder.samples(new double[100], 100, all(3));
    }
    return file;
  }

  private static double[] all(double stamp) {
    return IntStream.range(0, 100).mapToDouble(t -> stamp).toArray();
  }

  @Test
  void gapsAndEventsAreReadAsTheyWereLiveWhateverTheStamps() {
    Fixtures.Read read = Fixtures.read(record());
    assertThat(read.segments())
        .containsExactly(new Segment(0, 1), new Segment(1.25, 1), new Segment(2.25, 1));
    assertThat(read.events()).containsExactly(new Event(0.5, 0, "769"), new Event(2.75, 0, "770"));
  }

  @Test
  void mneLslsAnnotationsAreNamedByTheirChannels() throws IOException {
    Path file = folder.resolve("b.xdf");
    byte[] header =
        ("<info><name>p-annotations</name><type>annotations</type><channel_count>2</channel_count>"
                + "<nominal_srate>0</nominal_srate><channel_format>double64</channel_format><desc>"
                + "<channels><channel><label>T1</label></channel><channel><label>T2</label>"
                + "</channel></channels></desc></info>")
            .getBytes(UTF_8);
    byte[] signal = Fixtures.xdf(10, 10, 40, 0);
    ByteBuffer out =
        ByteBuffer.allocate(signal.length + header.length + 46).order(ByteOrder.LITTLE_ENDIAN);
    out.put(signal).put((byte) 4).putInt(6 + header.length).putShort((short) 2).putInt(77);
    out.put(header).put((byte) 1).put((byte) 33).putShort((short) 3).putInt(77);
    out.put((byte) 1).put((byte) 1).put((byte) 8).putDouble(1).putDouble(0).putDouble(4.1);
    assertThat(Fixtures.read(Files.write(file, out.array())).labels()).containsExactly("T2");
  }
}
