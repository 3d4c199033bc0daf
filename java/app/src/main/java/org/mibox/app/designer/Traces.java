package org.mibox.app.designer;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import org.mibox.core.FilterBank;
import org.mibox.core.FilterDesign;
import org.mibox.core.live.StreamInfo;
import org.mibox.internal.Samples;
import org.mibox.internal.text.Json;

/**
 * The last seconds of a stream: filtered and thinned for the eye, and raw for each channel's
 * quality.
 */
final class Traces implements AutoCloseable {
  private static final double SHOWN_RATE = 125;
  private static final int SHOWN_SECONDS = 6;
  private static final int BLOCK = 64;
  private static final int MOST_MARKS = 32;

  private final int channels;
  private final int stride;
  private final double rate;
  private final FilterBank filter;
  private final double[] held;
  private final double[] clean;
  private final double[] filtered;

  /** The last second, as {@code [samples][channels]}. */
  private final double[][] raw;

  private final float[][] shown;
  private final String[] quality;
  private final Deque<Object> marks = new ArrayDeque<>();
  private long samples;
  private long points;

  /** How many judgements of a channel have fallen due. */
  private long judged;

  Traces(StreamInfo info) {
    channels = info.channels().size();
    stride = (int) Math.max(1, info.rate() / SHOWN_RATE);
    rate = info.rate() / stride;
    double high = Math.min(35, 0.4 * rate);
    filter =
        FilterBank.iir(
            new double[][] {
              FilterDesign.butterworth(
                  FilterDesign.Response.BAND_PASS, 4, high / 20, high, info.rate())
            },
            channels);
    held = new double[channels];
    clean = new double[BLOCK * channels];
    filtered = new double[BLOCK * channels];
    raw = new double[(int) Math.round(info.rate())][channels];
    shown = new float[(int) (SHOWN_SECONDS * rate)][channels];
    quality = new String[channels];
  }

  /** It runs on the decoding thread, so it allocates nothing. */
  void add(double[] values, int count) {
    for (int done = 0; done < count; done += BLOCK) {
      int length = Math.min(BLOCK, count - done);
      for (int t = 0; t < length; t++) {
        for (int c = 0; c < channels; c++) {
          double value = values[(done + t) * channels + c];
          held[c] = Samples.isValue(value) ? value : held[c];
        }
        System.arraycopy(held, 0, clean, t * channels, channels);
      }
      filter.process(clean, length, filtered);
      keep(length);
    }
  }

  private void keep(int length) {
    for (int t = 0; t < length; t++, samples++) {
      System.arraycopy(clean, t * channels, raw[(int) (samples % raw.length)], 0, channels);
      if (samples % stride == 0) {
        float[] point = shown[(int) (points++ % shown.length)];
        for (int c = 0; c < channels; c++) {
          point[c] = (float) (Math.rint(100 * filtered[t * channels + c]) / 100);
        }
      }
    }
  }

  void gap() {
    filter.reset();
  }

  /** Marks a cue at the latest point. */
  void mark(String label) {
    marks.add(Json.object("point", points, "label", label));
    if (marks.size() > MOST_MARKS) {
      marks.remove();
    }
  }

  /** The {@code points} after the first so many, in microvolts; none if that is negative. */
  Object since(long known) {
    judge();
    long first = known < 0 ? points : Math.max(known, points - shown.length);
    return Json.object(
        "rate",
        rate,
        "next",
        points,
        "quality",
        judged == 0 ? List.of() : List.of(quality),
        "marks",
        List.copyOf(marks),
        "points",
        LongStream.range(first, points)
            .mapToObj(i -> shown[(int) (i % shown.length)].clone())
            .toList());
  }

  /** Each channel once a second, and a few at a call, as decoding may be waiting for its turn. */
  private void judge() {
    long due = samples < raw.length ? 0 : samples * channels / raw.length;
    for (judged = Math.max(judged, due - channels); judged < due; judged++) {
      int c = (int) (judged % channels);
      double[] second = Arrays.stream(raw).mapToDouble(sample -> sample[c]).toArray();
      quality[c] = Quality.of(second).name().toLowerCase(Locale.ROOT);
    }
  }

  @Override
  public void close() {
    filter.close();
  }
}
