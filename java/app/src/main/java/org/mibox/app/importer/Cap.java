package org.mibox.app.importer;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mibox.core.signal.ArrayRecording;
import org.mibox.core.signal.Channel;
import org.mibox.core.signal.Recording;

/** The channels that OpenViBE was given, in their order, and their rate. Its files hold neither. */
public record Cap(List<String> channels, double rate) {
  /** OpenViBE tells no kinds of channel apart, so those that are not EEG count too. */
  public static Cap of(Recording recording) {
    double rate = recording.rate();
    return new Cap(
        recording.channels().stream()
            .filter(channel -> channel.rate() == rate)
            .map(Channel::name)
            .toList(),
        rate);
  }

  /** A recording in which no channel is flat, so that a model for it takes them all. */
  Recording standIn() {
    double[][] signal = new double[channels.size()][];
    Arrays.setAll(signal, c -> IntStream.range(0, 256).mapToDouble(t -> Math.sin(t + c)).toArray());
    return new ArrayRecording("the signal", rate, channels, signal, List.of());
  }
}
