package org.mibox.io.internal.protocol.lsl;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mibox.core.live.Source;
import org.mibox.core.live.StreamInfo;
import org.mibox.io.internal.stream.Pause;

/** An LSL signal stream with its marker streams, which may come and go. */
public final class LslSource implements Source {
  private static final double SEARCH_SECONDS = 2;
  private static final double CLOCK_SECONDS = 4;
  private static final double LOOK_SECONDS = 0.5;

  private final StreamPin pin;
  private final LslResolver resolver = new LslResolver();
  private final LslStream stream;
  private final LslInlet signal;
  private final LslMarkers markers;
  private final LslChannels channels;
  private final StampClock clock;
  private final double[] raw;
  private final double[] rawStamps;
  private @Nullable Delivery delivery;
  private List<LslStream> seen;
  private double looked = Double.NEGATIVE_INFINITY;
  private double heard;

  /**
   * Connects.
   *
   * @param markerName of the marker stream; if empty, all whose type says so
   * @param unit the microvolts in one unit of a channel that states none
   */
  public LslSource(StreamPin pin, String markerName, List<String> names, double unit)
      throws IOException {
    this.pin = pin;
    markers = new LslMarkers(markerName, false);
    LslInlet opened = null;
    try {
      Pause.until(
          () -> resolver.hasHeardAll() && resolver.streams().stream().anyMatch(pin::fits),
          SEARCH_SECONDS);
      seen = resolver.streams();
      stream = pin.choose(seen);
      markers.follow(stream);
      opened = resolver.inlet(stream).orElseThrow(() -> new IOException("the stream is gone"));
      signal = opened;
      StreamInfo.check(signal.channels(), stream.rate());
      channels = new LslChannels(signal.describe(), stream.rate(), names, unit);
      // Markers first, so that no cue is missed; clocks before samples, so that no backlog builds
      // up.
      if (!Pause.until(signal::synchronise, CLOCK_SECONDS)) {
        throw new IOException("its clock does not answer; let LSL's UDP ports through");
      }
      Pause.until(markers::isReady, SEARCH_SECONDS);
      signal.open();
    } catch (IOException | RuntimeException e) {
      if (opened != null) {
        opened.close();
      }
      markers.close();
      resolver.close();
      throw e;
    }
    clock = new StampClock(stream.rate());
    rawStamps = new double[(int) Math.max(1, stream.rate() / 4)];
    raw = new double[rawStamps.length * signal.channels()];
  }

  @Override
  public StreamInfo info() {
    return channels.info();
  }

  @Override
  public boolean poll(Receiver receiver) throws IOException {
    if (delivery == null) {
      delivery = new Delivery(receiver);
    }
    delivery.receiver = receiver;
    try {
      pull(delivery.holes);
    } catch (IOException e) {
      delivery.holes.flush();
      throw e;
    } finally {
      delivery.finish();
    }
    return true;
  }

  private void pull(HoleFinder holes) throws IOException {
    double first = signal.pullOne(raw, 0.1);
    if (Double.isNaN(first)) {
      if (Source.now() - heard > HoleFinder.LONGEST_HOLE) {
        holes.flush();
      }
      return;
    }
    heard = Source.now();
    if (heard - looked > LOOK_SECONDS) {
      looked = heard;
      signal.synchronise();
      pin.sends(stream, seen);
      seen = resolver.streams();
    }
    holes.add(raw, 0, first);
    for (int t = 0, count = signal.pullWaiting(raw, rawStamps); t < count; t++) {
      holes.add(raw, t * signal.channels(), rawStamps[t]);
    }
  }

  /** Gathers samples into chunks, and sends each after its events. */
  private final class Delivery implements HoleFinder.Listener {
    private final HoleFinder holes = new HoleFinder(stream.rate(), signal.channels(), this);
    private final int width = info().channels().size();
    private final double[] stamps = new double[rawStamps.length + 1];
    private final double[] values = new double[stamps.length * width];
    private final Consumer<String> warnings = this::warn;
    private final Consumer<String> codes = this::code;
    private Receiver receiver;
    private int gathered;

    Delivery(Receiver receiver) {
      this.receiver = receiver;
    }

    @Override
    public void sample(double[] sample, int at, double stamp) {
      if (gathered == stamps.length) {
        finish();
      }
      stamps[gathered] = stamp + signal.correction();
      clock.add(stamps[gathered]);
      channels.copy(sample, at, values, gathered++ * width);
      channels.findCodes(sample, at, codes, warnings);
    }

    private void code(String label) {
      clock.trigger(label, receiver);
    }

    @Override
    public void gap(long lost) {
      finish();
      clock.gap(lost);
      receiver.gap(lost);
    }

    @Override
    public void warn(String message) {
      receiver.warn(message);
    }

    void finish() {
      int count = gathered;
      gathered = 0;
      if (count > 0) {
        markers.drain(clock.latest(), clock::mark, warnings);
        clock.place(receiver);
        receiver.stamps(stamps);
        receiver.samples(values, count);
      }
    }
  }

  @Override
  public void close() {
    markers.close();
    signal.close();
    resolver.close();
  }
}
