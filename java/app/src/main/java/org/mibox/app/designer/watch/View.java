package org.mibox.app.designer.watch;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.mibox.core.live.StreamInfo;
import org.mibox.graph.box.Shape;
import org.mibox.graph.internal.access.LiveLink;
import org.mibox.internal.ChannelNames;
import org.mibox.internal.text.Json;

/** One band of one link over an unbroken stretch of the backlog, in the page's terms. */
final class View implements AutoCloseable {
  private static final double SIGNAL_SECONDS = 10;
  private static final int SIGNAL_POINTS = 2560;
  private static final int WINDOW_POINTS = 512;
  private static final AtomicLong SERIALS = new AtomicLong();

  private final long serial = SERIALS.incrementAndGet();
  private final LiveLink link;
  private final StreamInfo stream;
  private final Backlog backlog;
  private final int band;
  private final long start;
  private final double[] block;
  private final Optional<Wave> wave;
  private long position;

  /** It closes the link with itself. */
  View(LiveLink link, int band, StreamInfo stream, Backlog backlog) {
    this.link = link;
    this.band = band;
    this.stream = stream;
    this.backlog = backlog;
    start = backlog.start();
    position = start;
    block = new double[LiveLink.BLOCK * stream.channels().size()];
    wave =
        link.signal()
            .map(
                signal ->
                    new Wave(
                        signal,
                        among(signal.bands()),
                        (int) Math.ceil(SIGNAL_SECONDS * signal.rate()),
                        SIGNAL_POINTS));
  }

  private int among(List<String> bands) {
    return Math.floorMod(band, bands.size());
  }

  /** Whether the signal has broken off since it began. */
  boolean isBroken() {
    return backlog.unbrokenSince() > start;
  }

  /** Works through the backlog. Returns false if that has overtaken it, which ends its use. */
  boolean catchUp() {
    long end = backlog.written();
    while (position < end && !isBroken()) {
      int count = (int) Math.min(LiveLink.BLOCK, end - position);
      if (!backlog.read(position, count, block)) {
        return false;
      }
      link.push(block, count, (out, length) -> wave.orElseThrow().add(out, length));
      position += count;
    }
    return true;
  }

  Map<String, @Nullable Object> answer(LinkWatch.Query query) {
    Map<String, @Nullable Object> answer =
        Json.object(
            "view",
            serial,
            "origin",
            link.origin(),
            "levels",
            link.levels(),
            "time",
            position / stream.rate());
    Optional<Shape.Signal> signal = link.signal();
    if (signal.isPresent()) {
      answer.putAll(axes("signal", signal.get().channels(), signal.get().bands()));
      answer.put("wave", wave.orElseThrow().since(query.view() == serial ? query.known() : 0));
      return answer;
    }
    Optional<LiveLink.Reading> reading = link.read(query.level());
    if (reading.isEmpty()) {
      answer.put("message", "waiting for the next whole window");
      return answer;
    }
    answer.put("findings", reading.get().findings().toJson());
    answer.put("decided", reading.get().decided());
    if (reading.get().findings().withheld().isEmpty()) {
      answer.putAll(item(reading.get().shape(), reading.get().values()));
    }
    return answer;
  }

  private Map<String, @Nullable Object> item(Shape shape, double[] values) {
    if (shape instanceof Shape.Epoch epoch) {
      Shape.Signal signal = epoch.signal();
      Wave whole = new Wave(signal, among(signal.bands()), epoch.samples(), WINDOW_POINTS);
      whole.add(values, epoch.samples());
      Map<String, @Nullable Object> item = axes("window", signal.channels(), signal.bands());
      item.put("wave", whole.since(0));
      return item;
    } else if (shape instanceof Shape.Covariance matrices) {
      int size = matrices.matrixSize();
      Map<String, @Nullable Object> item = axes("matrix", matrices.channels(), matrices.bands());
      item.put("values", floats(values, among(matrices.bands()) * size, size));
      return item;
    }
    boolean decides = shape instanceof Shape.Decision;
    return Json.object(
        "kind",
        decides ? "decision" : "features",
        "names",
        decides ? ((Shape.Decision) shape).classes() : ((Shape.Features) shape).names(),
        "values",
        floats(values, 0, values.length));
  }

  private static Map<String, @Nullable Object> axes(
      String kind, List<String> channels, List<String> bands) {
    List<String> sites = channels.stream().map(ChannelNames::key).toList();
    return Json.object("kind", kind, "names", channels, "sites", sites, "bands", bands);
  }

  /** They are half as long in JSON. */
  private static float[] floats(double[] values, int from, int count) {
    float[] floats = new float[count];
    for (int i = 0; i < count; i++) {
      floats[i] = (float) values[from + i];
    }
    return floats;
  }

  @Override
  public void close() {
    link.close();
  }
}
