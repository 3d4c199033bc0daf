package org.mibox.io.internal.protocol.openvibe;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mibox.core.live.Source;
import org.mibox.core.live.StreamInfo;
import org.mibox.io.internal.format.openvibe.Ebml;
import org.mibox.io.internal.net.Address;
import org.mibox.io.internal.net.Connection;

/** A client of OpenViBE's Acquisition Server. */
public final class OpenVibeSource implements Source {
  static final int SIGNAL_HEADER = 0x82;
  static final int SIGNAL = 0x42;
  static final int STIMULATIONS = 0x43;
  static final int UNITS = 0x45;

  private final Connection connection;
  private final OvDecoder decoder;
  private final StreamInfo info;
  private final OvDecoder.Stimulations collect = this::collect;
  private final List<long[]> stimulations = new ArrayList<>();
  private final List<long[]> before = new ArrayList<>();
  private final Repairs repairs;

  private OpenVibeSource(Connection connection, List<String> names, double unit)
      throws IOException {
    this.connection = connection;
    decoder = new OvDecoder(names, unit);
    connection.await(8, 3);
    connection.await(frameLength(), 3);
    if (!(openFrame().enter(Ebml.HEADER)
        && decoder.enter(SIGNAL_HEADER)
        && decoder.enter(Ebml.HEADER))) {
      throw OvDecoder.malformed("the first frame is no header of a signal");
    }
    info = decoder.readSignalHeader();
    repairs = new Repairs(info);
  }

  /**
   * Takes names for the channels, if the server's are to be replaced, and the microvolts in one
   * unit where it states none.
   */
  public static Source connect(Address address, List<String> names, double unit)
      throws IOException {
    return Connection.connect(address, connection -> new OpenVibeSource(connection, names, unit));
  }

  private int frameLength() {
    long length = connection.frame().getLong(0);
    if (length < 1 || length > Connection.MAX_FRAME) {
      throw OvDecoder.malformed("its length is " + Long.toUnsignedString(length) + " bytes");
    }
    return 8 + (int) length;
  }

  private OvDecoder openFrame() {
    ByteBuffer frame = connection.take();
    return decoder.at(frame, 8, frame.limit());
  }

  @Override
  public StreamInfo info() {
    return info;
  }

  @Override
  public boolean poll(Receiver receiver) throws IOException {
    if (!connection.fill(8) || !connection.fill(frameLength())) {
      return true;
    }
    int size = connection.frame().limit();
    if (!openFrame().enter(Ebml.BUFFER)) {
      if (decoder.at(connection.frame(), 8, size).enter(Ebml.HEADER) || decoder.enter(Ebml.END)) {
        throw new IOException("the server began a new stream");
      }
      throw OvDecoder.malformed("it is no buffer");
    }
    int from = decoder.start();
    int to = decoder.end();
    if (decoder.enter(UNITS)) {
      decoder.readUnits();
    }
    if (decoder.at(connection.frame(), from, to).enter(STIMULATIONS)) {
      decoder.readStimulations(collect);
    }
    double[] values =
        decoder.at(connection.frame(), from, to).enter(SIGNAL) ? decoder.readSignal() : null;
    if (values == null) {
      throw OvDecoder.malformed("a buffer has no signal");
    }
    deliver(values, receiver);
    return true;
  }

  /** The server repeats a stimulation that falls on the edge of two chunks. */
  private void collect(long code, long date, long duration) {
    long[] stimulation = {code, date, duration};
    if (before.stream().noneMatch(earlier -> Arrays.equals(earlier, stimulation))) {
      stimulations.add(stimulation);
    }
  }

  private void deliver(double[] values, Receiver receiver) {
    before.clear();
    for (int i = 0; i < stimulations.size(); i++) {
      long[] stimulation = stimulations.get(i);
      long sample = decoder.sample(stimulation[1]);
      before.add(stimulation);
      receiver.event(sample, Long.toUnsignedString(stimulation[0]));
      repairs.hear(stimulation[0], sample, decoder.sample(stimulation[2]));
    }
    stimulations.clear();
    repairs.pass(values, decoder.perChunk(), receiver);
  }

  @Override
  public void close() {
    connection.close();
  }
}
