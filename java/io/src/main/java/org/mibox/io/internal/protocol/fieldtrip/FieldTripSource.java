package org.mibox.io.internal.protocol.fieldtrip;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.mibox.core.live.Source;
import org.mibox.core.live.StreamInfo;
import org.mibox.internal.Text;
import org.mibox.io.internal.net.Address;
import org.mibox.io.internal.net.Connection;
import org.mibox.io.internal.stream.Pause;

/** A client of a FieldTrip buffer, or of the one in BCI2000's FieldTripBuffer module. */
public final class FieldTripSource implements Source {
  /**
   * A buffer that holds no more than this has only just started, and is read from its first sample.
   */
  private static final double FRESH_SECONDS = 2;

  private static final int MOST_VALUES = 1 << 18;

  private final FieldTripClient client;
  private final EventReader events;
  private final boolean bci2000;
  private final StreamInfo info;
  private final double[] scales;
  private final ByteBuffer request = Connection.message(FieldTrip.PREFIX + 12);
  private double[] values = new double[0];
  private long samplesHeld;
  private long eventsHeld;
  private long nextSample;

  private FieldTripSource(
      Connection connection,
      boolean bci2000,
      List<String> given,
      double unit,
      DoubleFunction<EventLabels> labelsAtRate)
      throws IOException {
    client = new FieldTripClient(connection);
    this.bci2000 = bci2000;
    ByteBuffer header = header();
    int channels = header.getInt(FieldTrip.PREFIX);
    // The shortest decimal that the float stands for, so that 499.83 stays 499.83.
    double rate = Double.parseDouble(Float.toString(header.getFloat(FieldTrip.PREFIX + 12)));
    StreamInfo.check(channels, rate);
    scales = DoubleStream.generate(() -> unit).limit(channels).toArray();
    info =
        StreamInfo.of(chunks(header.position(FieldTrip.PREFIX + 24)), channels, rate)
            .renamed(given);
    nextSample = samplesHeld <= FRESH_SECONDS * rate ? 0 : samplesHeld;
    events = new EventReader(client, labelsAtRate.apply(rate), nextSample, eventsHeld);
  }

  /**
   * Connects to a FieldTrip buffer.
   *
   * @param names for the channels, in place of the buffer's; or none
   * @param unit the microvolts in one unit of its values
   * @param types of the events to pass on; none for all
   * @param typed whether a label is {@code type=value}, and not the value alone
   */
  public static Source connect(
      Address address, List<String> names, double unit, List<String> types, boolean typed)
      throws IOException {
    return Connection.connect(
        address,
        connection ->
            new FieldTripSource(
                connection, false, names, unit, rate -> new ValueLabels(types, typed)));
  }

  /** Connects to BCI2000's buffer, which has no names for its channels. */
  public static Source connectToBci2000(Address address, List<String> names) throws IOException {
    return Connection.connect(
        address, connection -> new FieldTripSource(connection, true, names, 1, StateLabels::new));
  }

  /** Reads the counts too. */
  private ByteBuffer header() throws IOException {
    ByteBuffer header = client.header();
    samplesHeld = header.getInt(FieldTrip.PREFIX + 4) & 0xffffffffL;
    eventsHeld = header.getInt(FieldTrip.PREFIX + 8) & 0xffffffffL;
    return header;
  }

  /** Applies the scales, and returns the names. */
  private List<String> chunks(ByteBuffer header) {
    List<String> names = List.of();
    while (header.remaining() >= 8) {
      int type = header.getInt();
      int size = header.getInt();
      if (size < 0 || size > header.remaining()) {
        throw FieldTrip.malformed("a chunk runs past the header's end");
      }
      int start = header.position();
      if (type == FieldTrip.NAMES_CHUNK) {
        names =
            Arrays.stream(
                    Text.decode(header.array(), header.arrayOffset() + start, size).split("\0", -1))
                .limit(scales.length)
                .toList();
      } else if (type == FieldTrip.SCALES_CHUNK && size == 8 * scales.length) {
        Arrays.setAll(scales, c -> scales[c] * header.getDouble(start + 8 * c));
      }
      header.position(start + size);
    }
    return names;
  }

  @Override
  public StreamInfo info() {
    return info;
  }

  private ByteBuffer request(int command, int bodyBytes, long first, long second) {
    return request
        .clear()
        .putShort((short) 1)
        .putShort((short) command)
        .putInt(bodyBytes)
        .putInt((int) first)
        .putInt((int) second);
  }

  @Override
  public boolean poll(Receiver receiver) throws IOException {
    try {
      refreshCounts();
      long counted = System.nanoTime();
      if (samplesHeld < nextSample) {
        throw new IOException("the buffer was restarted");
      }
      if (!events.read(samplesHeld, eventsHeld, receiver)) {
        return true;
      }
      if (samplesHeld > nextSample) {
        readSamples(receiver, counted);
      } else {
        Pause.millis(1);
      }
      return true;
    } catch (BufferUnderflowException e) {
      throw FieldTrip.malformed("a reply is cut short");
    }
  }

  /**
   * Only the header shows a restart with another rate, so it is read again whenever the signal
   * pauses.
   */
  private void refreshCounts() throws IOException {
    ByteBuffer counts =
        bci2000
            ? null
            : client.ask(request(FieldTrip.WAIT_DAT, 12, nextSample, events.next()).putInt(100));
    if (counts != null) {
      samplesHeld = counts.getInt() & 0xffffffffL;
      eventsHeld = counts.getInt() & 0xffffffffL;
    }
    if (counts == null || samplesHeld == nextSample) {
      ByteBuffer header = header();
      if (header.getInt(FieldTrip.PREFIX) != scales.length
          || header.getFloat(FieldTrip.PREFIX + 12) != (float) info.rate()) {
        throw new IOException("the buffer was restarted");
      }
    }
  }

  private void readSamples(Receiver receiver, long counted) throws IOException {
    int channels = scales.length;
    int count = (int) Math.min(samplesHeld - nextSample, Math.max(1, MOST_VALUES / channels));
    ByteBuffer data = client.ask(request(FieldTrip.GET_DAT, 8, nextSample, nextSample + count - 1));
    if (data == null) {
      header();
      if (samplesHeld > nextSample) {
        receiver.gap(samplesHeld - nextSample);
        nextSample = samplesHeld;
      }
      return;
    }
    if (data.getInt() != channels) {
      throw new IOException("the buffer was restarted");
    }
    int given = data.getInt();
    int type = data.getInt();
    if (given != count || data.getInt() != count * channels * FieldTrip.size(type)) {
      throw FieldTrip.malformed(given + " samples came of " + count + ", or their size is wrong");
    }
    values = values.length < count * channels ? new double[count * channels] : values;
    for (int t = 0; t < count; t++) {
      for (int c = 0; c < channels; c++) {
        values[t * channels + c] = scales[c] * FieldTrip.number(data, type);
      }
    }
    nextSample += count;
    receiver.arrived(counted);
    receiver.samples(values, count);
  }

  @Override
  public void close() {
    client.close();
  }
}
