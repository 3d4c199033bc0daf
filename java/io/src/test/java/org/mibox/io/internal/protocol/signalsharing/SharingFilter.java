package org.mibox.io.internal.protocol.signalsharing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mibox.io.internal.net.Address;

/** BCI2000's end of a connection, from one Set Config on. Messages wait until {@link #flush}. */
final class SharingFilter implements AutoCloseable {
  private final Socket socket;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final List<Path> memory = new ArrayList<>();

  /** Takes the properties' text of the signal and of the states. */
  SharingFilter(Address address, String signal, String states) throws IOException {
    socket = new Socket(address.host(), address.port());
    socket.setSoTimeout(20_000);
    socket.setTcpNoDelay(true);
    message(2, 0, "Source int SampleBlockSize= 4 % % %\r\n");
    message(6, 0, "EndOfParameter\0");
    message(4, 3, "\377Signal\0" + signal);
    if (!states.isEmpty()) {
      message(4, 3, "\377States\0" + states);
    }
    flush();
  }

  /** As for a peer on the same machine. */
  SharingFilter inMemory() throws IOException {
    for (int i = 0; i < 2; i++) {
      memory.add(Files.createTempFile(Path.of("/dev/shm"), "mibox", ""));
    }
    return this;
  }

  private static String length(int length) {
    return length < 0xffff
        ? new String(new char[] {(char) (length & 0xff), (char) (length >> 8)})
        : "\377\377" + length + "\0";
  }

  void message(int descriptor, int supplement, String body) {
    out.write(descriptor);
    out.write(supplement);
    out.writeBytes((length(body.length()) + body).getBytes(ISO_8859_1));
  }

  /** Takes {@code [channels][elements]} of each. */
  SharingFilter block(double[][] signal, double[]... states) throws IOException {
    signal("Signal", 0, signal);
    if (states.length > 0) {
      signal("States", 1, states);
    }
    message(6, 0, "EndOfData\0");
    return this;
  }

  private void signal(String name, int slot, double[][] rows) throws IOException {
    double[] values = Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    int type = (slot == 0 ? 2 : 3) + (memory.isEmpty() ? 0 : 0x40);
    ByteBuffer bytes = ByteBuffer.allocate(8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    for (double value : values) {
      if (type == 2) {
        bytes.putFloat((float) value);
      } else if (type == 3) {
        bytes.putInt((int) value);
      } else {
        bytes.putDouble(value);
      }
    }
    String content = new String(bytes.array(), 0, bytes.position(), ISO_8859_1);
    if (!memory.isEmpty()) {
      Files.write(memory.get(slot), bytes.array(), StandardOpenOption.WRITE);
      content = "/" + memory.get(slot).getFileName() + "\0";
    }
    String shape = length(rows.length) + length(rows[0].length);
    message(4, 1, "\377" + name + "\0" + (char) type + shape + content);
  }

  SharingFilter flush() throws IOException {
    socket.getOutputStream().write(out.toByteArray());
    out.reset();
    return this;
  }

  /** The next answer: its signal as a list, and each state as {@code name=value}. */
  List<String> answer() throws IOException {
    List<String> parts = new ArrayList<>();
    while (true) {
      ByteBuffer prefix = read(4);
      ByteBuffer body = read(prefix.getChar(2));
      if (prefix.get(0) == 6) {
        return parts;
      } else if (prefix.get(0) == 3) {
        String[] words = new String(body.array(), ISO_8859_1).split(" ", -1);
        parts.add(words[0] + "=" + words[2]);
      } else {
        float[] values = new float[body.getChar(9) * body.getChar(11)];
        body.position(13).asFloatBuffer().get(values);
        parts.add(Arrays.toString(values));
      }
    }
  }

  private ByteBuffer read(int bytes) throws IOException {
    return ByteBuffer.wrap(socket.getInputStream().readNBytes(bytes))
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public void close() throws IOException {
    socket.close();
    for (Path file : memory) {
      Files.delete(file);
    }
  }
}
