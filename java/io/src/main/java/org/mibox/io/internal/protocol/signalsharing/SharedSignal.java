package org.mibox.io.internal.protocol.signalsharing;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The values of one of a connection's two signals, from its messages or from shared memory. */
final class SharedSignal implements AutoCloseable {
  private static final int MOST_READS = 4;

  private SignalProperties properties = SignalProperties.NONE;
  private @Nullable SharedMemory memory;
  private String memoryName = "";
  private double[] inline = {};

  SignalProperties properties() {
    return properties;
  }

  void declare(SignalProperties declared) {
    close();
    properties = declared;
  }

  /** Takes a signal message. Returns false for an empty one, with which older versions end. */
  boolean take(ByteBuffer message) {
    int type = message.get() & 0xff;
    int channels = Messages.length(message);
    int elements = Messages.length(message);
    if (channels == 0 || elements == 0) {
      return false;
    } else if (channels != properties.channels().size() || elements != properties.elements()) {
      throw Messages.malformed(
          "a block of " + channels + " by " + elements + " values is not what was declared");
    }
    if ((type & Messages.SHARED) == 0) {
      close();
      inline = new double[properties.size()];
      Arrays.setAll(inline, i -> Messages.value(message, type));
      return true;
    }
    String name = Messages.text(message);
    if (memory == null || !name.equals(memoryName)) {
      close();
      memory = SharedMemory.open(name, properties.size());
      memoryName = name;
    }
    return true;
  }

  boolean isInMemory() {
    return memory != null;
  }

  /** The raw {@code [channels][elements]}. No lock guards the memory, so two reads must agree. */
  double[] values() throws IOException {
    if (memory == null) {
      return inline;
    }
    double[] values = new double[properties.size()];
    double[] again = new double[values.length];
    for (int i = 0; i < MOST_READS && (i == 0 || !Arrays.equals(values, again)); i++) {
      memory.read(again);
      memory.read(values);
    }
    return values;
  }

  @Override
  public void close() {
    if (memory != null) {
      memory.close();
      memory = null;
    }
  }
}
