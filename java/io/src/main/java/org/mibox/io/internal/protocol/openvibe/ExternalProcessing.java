package org.mibox.io.internal.protocol.openvibe;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mibox.core.MiboxException;
import org.mibox.core.live.Source;
import org.mibox.core.live.StreamInfo;
import org.mibox.io.internal.format.openvibe.Ebml;
import org.mibox.io.internal.format.openvibe.OvChunks;
import org.mibox.io.internal.net.Address;
import org.mibox.io.internal.net.Connection;

/**
 * The program behind an OpenViBE External Processing box. It reads the box's first signal input and
 * every stimulation input, and writes to its first stimulation output and its first matrix output.
 */
public final class ExternalProcessing implements Source {
  private static final int AUTHENTICATION = 0;
  private static final int VERSION = 1;
  private static final int DESCRIPTION = 2;
  private static final int CHUNK = 3;
  private static final int END = 5;
  private static final int ERROR = 6;
  private static final int SYNC = 8;
  private static final int PREFIX = 17;
  private static final long MATRIX_STREAM = 0x544A003E6DCBA5F6L;
  private static final long FEATURE_STREAM = 0x17341935152FF448L;

  private record Chunk(long first, double[] values) {}

  private final Connection connection;
  private final OvDecoder decoder;
  private final List<Long> inputs = new ArrayList<>();
  private final List<Long> outputs = new ArrayList<>();
  private final ByteArrayOutputStream reply = new ByteArrayOutputStream();
  private final List<byte[]> stimulations = new ArrayList<>();
  private final List<long[]> received = new ArrayList<>();
  private final List<Chunk> signal = new ArrayList<>();
  private @Nullable StreamInfo info;
  private @Nullable Repairs repairs;

  /** The bytes of a count: 8 in OpenViBE 3, and 4 in OpenViBE 2. */
  private int word = 8;

  private long messages;
  private long clock;
  private long stimulatedUntil;
  private List<String> classes = List.of();

  /** Whether a gap has come since the last decision. */
  private boolean interrupted;

  private ExternalProcessing(Connection connection, String id, List<String> names, double unit)
      throws IOException {
    this.connection = connection;
    decoder = new OvDecoder(names, unit);
    byte[] text = id.getBytes(UTF_8);
    queue(AUTHENTICATION, Connection.message(8 + text.length).putLong(text.length).put(text));
    flush();
    while (info == null) {
      connection.await(PREFIX, 60);
      connection.await(messageLength(), 60);
      if (!handle(null)) {
        throw new MiboxException(
            "the scenario ended before it sent a signal; link one to the box's input");
      }
    }
  }

  /** Connects, and answers the box until its signal begins. */
  public static ExternalProcessing connect(
      Address address, String id, List<String> names, double unit) throws IOException {
    return Connection.connect(
        address, connection -> new ExternalProcessing(connection, id, names, unit));
  }

  private int messageLength() {
    long size = connection.frame().getLong(9);
    if (size < 0 || size > Connection.MAX_FRAME || (connection.frame().get(0) & 0xff) > SYNC) {
      throw OvDecoder.malformed(
          "a message of type "
              + connection.frame().get(0)
              + " and "
              + Long.toUnsignedString(size)
              + " bytes");
    }
    return PREFIX + (int) size;
  }

  @Override
  public StreamInfo info() {
    return requireNonNull(info);
  }

  /** The scenario waits for every answer, and may be paused. */
  @Override
  public boolean isLive() {
    return false;
  }

  /** The box closes with no farewell, so that is a normal end. */
  @Override
  public boolean poll(Receiver receiver) {
    try {
      return !connection.fill(PREFIX) || !connection.fill(messageLength()) || handle(receiver);
    } catch (IOException closed) {
      return false;
    }
  }

  /** Returns false at the end. */
  private boolean handle(@Nullable Receiver receiver) throws IOException {
    ByteBuffer in = connection.take().position(PREFIX);
    int type = in.get(0);
    try {
      if (type == VERSION && in.get() != 1) {
        throw new MiboxException(
            "the box speaks version "
                + in.get(PREFIX)
                + " of its protocol, and mibox speaks version 1");
      } else if (type == DESCRIPTION) {
        describe(in);
      } else if (type == CHUNK) {
        readChunk(in);
      } else if (type == ERROR) {
        int code = in.getShort();
        throw new MiboxException(
            "the box reports error "
                + code
                + (code <= 2 ? "; give its connection identifier with --connection-id" : ""));
      } else if (type == SYNC) {
        if (receiver != null) {
          deliverRound(receiver);
        }
        endRound();
      }
    } catch (BufferUnderflowException e) {
      throw OvDecoder.malformed("a message is cut short");
    }
    return type != END;
  }

  private long count(ByteBuffer in) {
    return word == 8 ? in.getLong() : in.getInt();
  }

  /** Both widths announce one version, so the one that uses up the description is right. */
  private void describe(ByteBuffer in) {
    for (int width : new int[] {8, 4}) {
      word = width;
      if (parsesWhole(in.position(PREFIX))) {
        if (!inputs.contains(Ebml.SIGNAL_STREAM)) {
          throw new MiboxException("the box has no signal input; add one in the Designer");
        }
        return;
      }
    }
    throw OvDecoder.malformed("the box's description does not add up");
  }

  private boolean parsesWhole(ByteBuffer in) {
    inputs.clear();
    outputs.clear();
    try {
      long[] counts = {count(in), count(in), count(in)};
      for (int kind = 0; kind < counts.length; kind++) {
        for (long i = 0; i < counts[kind]; i++) {
          count(in);
          long type = in.getLong();
          long bytes = count(in) + (kind == 2 ? count(in) : 0);
          in.position(Math.toIntExact(in.position() + Math.max(0, bytes)));
          if (kind < 2) {
            (kind == 0 ? inputs : outputs).add(type);
          }
        }
      }
      return !in.hasRemaining();
    } catch (BufferUnderflowException | IllegalArgumentException | ArithmeticException e) {
      return false;
    }
  }

  private void readChunk(ByteBuffer in) {
    long index = count(in);
    long start = in.getLong();
    in.getLong();
    if (count(in) != in.remaining() || index < 0 || index >= inputs.size()) {
      throw OvDecoder.malformed("a chunk's length or input is wrong");
    }
    decoder.at(in, in.position(), in.limit());
    if (inputs.get((int) index) == Ebml.STIMULATION_STREAM) {
      decoder.readStimulations(
          (code, date, duration) -> received.add(new long[] {code, date, duration}));
    } else if (index == inputs.indexOf(Ebml.SIGNAL_STREAM)
        && info == null
        && decoder.enter(Ebml.HEADER)) {
      info = decoder.readSignalHeader();
      repairs = new Repairs(info);
      output(outputs.indexOf(Ebml.STIMULATION_STREAM), 0, 0, OvChunks.header());
    } else if (index == inputs.indexOf(Ebml.SIGNAL_STREAM) && info != null) {
      double[] values = decoder.readSignal();
      if (values != null) {
        signal.add(new Chunk(decoder.sample(start), values.clone()));
      }
    }
  }

  /** The box sends a round's signal first, and only then the stimulations that say what it is. */
  private void deliverRound(Receiver receiver) {
    Repairs repaired = requireNonNull(repairs);
    for (long[] stimulation : received) {
      long sample = decoder.sample(stimulation[1]);
      receiver.event(sample, Long.toUnsignedString(stimulation[0]));
      repaired.hear(stimulation[0], sample, decoder.sample(stimulation[2]));
    }
    received.clear();
    for (Chunk chunk : signal) {
      if (chunk.first < clock - 1) {
        throw new MiboxException(
            "the signal's chunks overlap, as epochs do; link the box to the signal before it is"
                + " epoched");
      }
      if (chunk.first > clock + 1) {
        repaired.skip(chunk.first - clock);
        clock = chunk.first;
      }
      clock += decoder.perChunk();
      if (!repaired.pass(chunk.values, decoder.perChunk(), receiver)) {
        interrupted = true;
      }
      // OpenViBE's feedback boxes would go on showing the last decisions.
      if (interrupted && !classes.isEmpty()) {
        reportNeutral(classes);
        interrupted = true;
      }
    }
    signal.clear();
  }

  private long now() {
    return OvChunks.ticks(clock, (long) info().rate());
  }

  /** Sends a stimulation with this round's answer, dated at the end of the signal so far. */
  public void stimulate(long code) {
    stimulations.add(OvChunks.stimulation(code, now(), 0));
  }

  /** Sends the classes' probabilities with this round's answer. */
  public void report(List<String> names, double[] probabilities) {
    interrupted = false;
    int index =
        outputs.contains(MATRIX_STREAM)
            ? outputs.indexOf(MATRIX_STREAM)
            : outputs.indexOf(FEATURE_STREAM);
    if (classes.isEmpty()) {
      classes = names;
      output(
          index,
          0,
          0,
          OvChunks.header(OvChunks.matrixHeader(OvChunks.dimension(classes.size(), classes))));
    }
    output(
        index,
        OvChunks.ticks(clock - decoder.perChunk(), (long) info().rate()),
        now(),
        OvChunks.matrix(probabilities, 1));
  }

  /** Sends equal probabilities. */
  public void reportNeutral(List<String> names) {
    double[] equal = new double[names.size()];
    Arrays.fill(equal, 1.0 / equal.length);
    report(names, equal);
  }

  private void output(int index, long start, long end, byte[] chunk) {
    if (index >= 0) {
      ByteBuffer payload = Connection.message(2 * word + 16 + chunk.length);
      (word == 8 ? payload.putLong(index) : payload.putInt(index)).putLong(start).putLong(end);
      queue(
          CHUNK,
          (word == 8 ? payload.putLong(chunk.length) : payload.putInt(chunk.length)).put(chunk));
    }
  }

  private void queue(int type, ByteBuffer payload) {
    reply.writeBytes(
        Connection.message(PREFIX)
            .put((byte) type)
            .putLong(messages++)
            .putLong(payload.capacity())
            .array());
    reply.write(payload.array(), payload.arrayOffset(), payload.capacity());
  }

  private void endRound() throws IOException {
    if (info != null && (now() > stimulatedUntil || !stimulations.isEmpty())) {
      output(
          outputs.indexOf(Ebml.STIMULATION_STREAM),
          stimulatedUntil,
          now(),
          OvChunks.stimulations(stimulations));
      stimulatedUntil = now();
      stimulations.clear();
    }
    queue(SYNC, Connection.message(0));
    flush();
  }

  /** In one write: the box hangs on a read that ends inside a message's prefix. */
  private void flush() throws IOException {
    connection.send(Connection.message(reply.size()).put(reply.toByteArray()));
    reply.reset();
  }

  @Override
  public void close() {
    connection.close();
  }
}
