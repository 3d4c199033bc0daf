package org.mibox.io.internal.protocol.fieldtrip;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.Stream;
import org.mibox.core.live.Source;
import org.mibox.internal.Text;

/** Follows a buffer's events, through overruns of their ring and through flushes. */
final class EventReader {
  private static final int RING = 100;

  private record Shifted(Source.Receiver receiver, long origin) implements EventLabels.Markers {
    @Override
    public void event(long sample, String label) {
      if (sample >= origin) {
        receiver.event(sample - origin, label);
      }
    }

    @Override
    public void warn(String message) {
      receiver.warn(message);
    }
  }

  private final FieldTripClient client;
  private final EventLabels labels;
  private final long origin;
  private long next;
  private long samplesSeen;

  /**
   * The event before the next, if it was read. Once the buffer has another there, it was flushed.
   */
  private byte[] last = {};

  /** Passes on the events from the sample {@code origin}, of a buffer that now holds so many. */
  EventReader(FieldTripClient client, EventLabels labels, long origin, long held) {
    this.client = client;
    this.labels = labels;
    this.origin = origin;
    if (origin > 0 && held > RING / 2) {
      skipTo(held - RING / 2);
    }
  }

  long next() {
    return next;
  }

  private void skipTo(long event) {
    next = event;
    last = new byte[0];
    labels.skipped();
  }

  /** Takes the buffer's counts. Returns false if they are out of date, and must be read again. */
  boolean read(long samples, long events, Source.Receiver receiver) throws IOException {
    EventLabels.Markers to = new Shifted(receiver, origin);
    if (events < next) {
      skipTo(0);
    }
    if ((events > next || (samples > samplesSeen && last.length > 0)) && !fetch(events, to)) {
      return false;
    }
    samplesSeen = samples;
    labels.readUpTo(samples, to);
    return true;
  }

  private boolean fetch(long held, EventLabels.Markers to) throws IOException {
    long first = last.length > 0 ? next - 1 : next;
    ByteBuffer events =
        client.ask(
            FieldTrip.message(FieldTrip.GET_EVT, 8).putInt((int) first).putInt((int) held - 1));
    if (events == null) {
      refused(held, to);
      return false;
    }
    int offset = events.arrayOffset();
    int start = events.position();
    int end = Math.min(start + last.length, events.limit());
    if (!Arrays.equals(last, 0, last.length, events.array(), offset + start, offset + end)) {
      skipTo(0);
      return false;
    }
    events.position(end);
    while (events.hasRemaining()) {
      start = events.position();
      parse(events, to);
    }
    last = Arrays.copyOfRange(events.array(), offset + start, offset + events.position());
    next = held;
    return true;
  }

  /** Either the ring has overrun, or the events have been flushed since they were counted. */
  private void refused(long counted, EventLabels.Markers to) throws IOException {
    long held = client.header().getInt(FieldTrip.PREFIX + 8) & 0xffffffffL;
    if (held < counted) {
      skipTo(0);
    } else if (last.length > 0) {
      last = new byte[0];
    } else {
      long oldest = Math.max(next + 1, held - (RING - 10));
      to.warn(
          "the buffer overwrote " + Text.count(oldest - next, "event") + " before they were read");
      skipTo(oldest);
    }
  }

  private void parse(ByteBuffer events, EventLabels.Markers to) {
    int typeType = events.getInt();
    long typeBytes = FieldTrip.size(typeType) * (events.getInt() & 0xffffffffL);
    int valueType = events.getInt();
    long valueBytes = FieldTrip.size(valueType) * (events.getInt() & 0xffffffffL);
    long sample = events.getInt() & 0xffffffffL;
    events.getLong();
    int bytes = events.getInt();
    if (bytes > events.remaining() || bytes < typeBytes + valueBytes) {
      throw FieldTrip.malformed("an event's sizes do not add up");
    }
    int end = events.position() + bytes;
    String type = text(events, typeType, (int) typeBytes);
    String value = text(events, valueType, (int) valueBytes);
    events.position(end);

    if (!type.startsWith("mibox.") && !type.equals("Signal") && !type.equals("MiboxHeartbeat")) {
      labels.event(sample, type, value, to);
    }
  }

  private static String text(ByteBuffer in, int type, int bytes) {
    int start = in.position();
    String text =
        type == FieldTrip.CHAR
            ? Text.decode(in.array(), in.arrayOffset() + start, bytes).trim()
            : Stream.generate(() -> Text.number(FieldTrip.number(in, type)))
                .limit(Math.min(16, bytes / FieldTrip.size(type)))
                .collect(joining(" "));
    in.position(start + bytes);
    return text;
  }
}
