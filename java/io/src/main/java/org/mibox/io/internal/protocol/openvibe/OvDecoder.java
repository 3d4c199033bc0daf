package org.mibox.io.internal.protocol.openvibe;

import static java.util.Objects.requireNonNull;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.mibox.core.MiboxException;
import org.mibox.core.live.StreamInfo;
import org.mibox.internal.Text;
import org.mibox.io.internal.format.openvibe.Ebml;
import org.mibox.io.internal.net.Connection;

/**
 * Reads the chunks of OpenViBE's signal, stimulation and unit streams in place, from one frame
 * after another.
 */
final class OvDecoder {
  private static final double VOLT = 4256;
  private static final int NEGATIVE_POWER = 0x10000;

  private final List<String> names;
  private final double unit;
  private ByteBuffer in = ByteBuffer.allocate(0);

  /** Of the payload last found. */
  private int start;

  private int end;
  private @Nullable StreamInfo info;
  private double[] scales = new double[0];
  private double[] values = new double[0];
  private int perChunk;

  /**
   * Takes the user's names for the channels, and the microvolts in one unit where the stream states
   * none.
   */
  OvDecoder(List<String> names, double unit) {
    this.names = names;
    this.unit = unit;
  }

  /** Looks at these bytes next. */
  OvDecoder at(ByteBuffer frame, int from, int to) {
    in = frame;
    start = from;
    end = to;
    return this;
  }

  int start() {
    return start;
  }

  int end() {
    return end;
  }

  /** Steps into the first child with this id, if there is one. */
  boolean enter(long id) {
    return find(id, start, end);
  }

  private boolean find(long id, int from, int to) {
    try {
      for (in.limit(to).position(from); in.hasRemaining(); ) {
        long found = Ebml.integer(in);
        long size = Ebml.integer(in);
        if (size < 0 || size > in.remaining()) {
          throw malformed("a node runs past its parent's end");
        } else if (found == id) {
          start = in.position();
          end = start + (int) size;
          return true;
        }
        in.position(in.position() + (int) size);
      }
      return false;
    } catch (BufferUnderflowException e) {
      throw malformed("a node is cut short");
    }
  }

  private long number(long id, int from, int to) {
    long value = 0;
    for (int i = find(id, from, to) ? start : end; i < end; i++) {
      value = (value << 8) | (in.get(i) & 0xff);
    }
    return value;
  }

  static MiboxException malformed(String what) {
    return Connection.malformed(what, "OpenViBE's protocol");
  }

  /** Takes the inside of a signal's header. */
  StreamInfo readSignalHeader() {
    int from = start;
    int to = end;
    long rate = enter(Ebml.SIGNAL_HEADER) ? number(Ebml.SAMPLING, start, end) : 0;
    int matrixEnd = find(Ebml.MATRIX_HEADER, from, to) ? end : start;
    if (!find(Ebml.DIMENSION, start, matrixEnd)) {
      throw malformed("the signal's header has no channels");
    }
    int first = start;
    int firstEnd = end;
    long channels = number(Ebml.SIZE, first, firstEnd);
    StreamInfo.check(channels, (double) rate);
    List<String> labels = new ArrayList<>();
    for (int at = first; find(Ebml.LABEL, at, firstEnd); at = end) {
      labels.add(Text.decode(in.array(), in.arrayOffset() + start, end - start).trim());
    }
    long samples = find(Ebml.DIMENSION, firstEnd, matrixEnd) ? number(Ebml.SIZE, start, end) : 0;
    if (samples < 1 || samples > Connection.MAX_FRAME / 8 / channels) {
      throw malformed("a chunk is to have " + samples + " samples");
    }
    perChunk = (int) samples;
    values = new double[perChunk * (int) channels];
    scales = DoubleStream.generate(() -> unit).limit(channels).toArray();
    info = StreamInfo.of(labels, (int) channels, (double) rate).renamed(names);
    return info;
  }

  int perChunk() {
    return perChunk;
  }

  private boolean enterMatrix() {
    return enter(Ebml.BUFFER) && enter(Ebml.MATRIX_BUFFER) && enter(Ebml.RAW);
  }

  /** Takes a chunk of channel units; an empty one changes nothing. */
  void readUnits() {
    if (enterMatrix() && end - start == 16 * scales.length) {
      for (int c = 0; c < scales.length; c++) {
        int factor = (int) in.getDouble(start + 16 * c + 8);
        if (in.getDouble(start + 16 * c) == VOLT) {
          scales[c] =
              Math.pow(10, 6 + (factor >= NEGATIVE_POWER ? NEGATIVE_POWER - factor : factor));
        }
      }
    }
  }

  /**
   * Takes a chunk of signal. Returns it as {@code [perChunk][channels]}, or null if it holds no
   * samples.
   */
  double @Nullable [] readSignal() {
    if (!enterMatrix()) {
      return null;
    } else if (end - start != 8 * values.length) {
      throw malformed(
          "a chunk of signal has "
              + (end - start)
              + " bytes, where its header promised "
              + 8 * values.length);
    }
    for (int c = 0, at = start; c < scales.length; c++) {
      for (int t = 0; t < perChunk; t++, at += 8) {
        values[t * scales.length + c] = scales[c] * in.getDouble(at);
      }
    }
    return values;
  }

  /** Takes a chunk of stimulations, and gives each one's code, date and duration. */
  void readStimulations(Stimulations consumer) {
    if (enter(Ebml.BUFFER) && enter(Ebml.STIMULATION_SET)) {
      for (int at = start, to = end; find(Ebml.STIMULATION, at, to); ) {
        int from = start;
        at = end;
        consumer.accept(
            number(Ebml.CODE, from, at),
            number(Ebml.DATE, from, at),
            number(Ebml.DURATION, from, at));
      }
    }
  }

  /** Takes a stimulation. */
  interface Stimulations {
    void accept(long code, long date, long duration);
  }

  /** The sample nearest to a time. */
  long sample(long ticks) {
    return Math.round((double) ticks / Ebml.TICKS * requireNonNull(info).rate());
  }
}
