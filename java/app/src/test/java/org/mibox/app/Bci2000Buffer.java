package org.mibox.app;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.FutureTask;
import org.mibox.core.live.Sink;
import org.mibox.graph.box.SinkBox;

/** What BCI2000 3.6's FieldTripBuffer module was seen to make of parameters and of events. */
final class Bci2000Buffer {
  /** A sink's box, for an address. */
  interface Boxes {
    SinkBox at(String address);
  }

  private static final short PUT_EVT = 0x103;
  private static final short PUT_OK = 0x104;
  private static final short GET_OK = 0x204;

  private final Map<String, List<String>> parameters = new HashMap<>();
  private double[] control = {};

  Bci2000Buffer(Path file) throws IOException {
    for (String line : Files.readAllLines(file, US_ASCII)) {
      List<String> words = List.of(line.substring(0, line.indexOf(" % % % //")).split(" "));
      parameters.put(words.get(2).replace("=", ""), words.subList(3, words.size()));
    }
  }

  List<String> values(String name) {
    return parameters.getOrDefault(name, List.of());
  }

  /** Those of a task's states that it would publish. Set Config fails on one that is not there. */
  List<String> published(Set<String> states) {
    List<String> words = values("FTStatesToBuffer");
    List<String> named = words.subList(1, 1 + Integer.parseInt(words.get(0)));
    for (String name : named) {
      if (!name.matches("\\*|-.*") && !states.contains(name)) {
        throw new AssertionError("State \"" + name + "\" is inaccessible");
      }
    }
    return states.stream()
        .filter(name -> named.contains(name) || named.contains("*"))
        .filter(name -> !named.contains("-" + name))
        .toList();
  }

  /** The control signal after one decision. An event of another size ends the run. */
  double[] control(Boxes boxes, List<String> classes, int predicted, double... probabilities)
      throws Exception {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      FutureTask<double[]> served = new FutureTask<>(() -> serve(server));
      new Thread(served).start();
      try (Sink sink = boxes.at("localhost:" + server.getLocalPort()).connect(classes)) {
        sink.send(0, predicted, probabilities);
      }
      return served.get();
    }
  }

  private double[] serve(ServerSocket server) throws IOException {
    try (Socket client = server.accept()) {
      InputStream in = client.getInputStream();
      for (ByteBuffer head = read(in, 8); head.hasRemaining(); head = read(in, 8)) {
        ByteBuffer body = read(in, head.getInt(4));
        boolean puts = head.getShort(2) == PUT_EVT;
        while (puts && body.hasRemaining()) {
          take(body);
        }
        ByteBuffer reply = ByteBuffer.allocate(puts ? 8 : 32).order(LITTLE_ENDIAN);
        reply.putShort((short) 1).putShort(puts ? PUT_OK : GET_OK).putInt(reply.capacity() - 8);
        client.getOutputStream().write(reply.array());
      }
    }
    return control;
  }

  private static ByteBuffer read(InputStream in, int bytes) throws IOException {
    return ByteBuffer.wrap(in.readNBytes(bytes)).order(LITTLE_ENDIAN);
  }

  private void take(ByteBuffer events) {
    int start = events.position();
    byte[] type = new byte[events.getInt(start + 4)];
    events.position(start + 32).get(type);
    if (values("FTOutputEventType").contains(new String(type, US_ASCII))) {
      control = new double[events.getInt(start + 12)];
      events.asDoubleBuffer().get(control);
      if (control.length != Integer.parseInt(values("FTInitialOutput").get(0))) {
        throw new AssertionError("the event must match the FTInitialOutput matrix");
      }
    }
    events.position(start + 32 + events.getInt(start + 28));
  }
}
