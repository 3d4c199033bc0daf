package org.mibox.io.internal.format.fif;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.mibox.core.signal.Segment;
import org.mibox.io.internal.read.Gaps;
import org.mibox.io.internal.read.RecordingBuilder;

/** Reads MNE's annotations, whose times count from the start of the acquisition. */
final class FifAnnotations {
  private static final int BLOCK = 3810;
  private static final int DATE = 204;
  private static final int LABELS = 206;
  private static final int ONSETS = 3568;
  private static final int ENDS = 3569;

  private FifAnnotations() {}

  /**
   * Adds the events, and returns the gaps and the joints that annotations mark.
   *
   * @param stored when the stored samples begin, and how long they last
   */
  static List<Segment> read(
      RecordingBuilder builder, FifBlock root, FifBlock info, Segment stored, double rate)
      throws IOException {
    List<Segment> gaps = new ArrayList<>();
    for (FifBlock block : root.blocks(BLOCK)) {
      double[] onsets = block.numbers(ONSETS);
      double[] ends = block.numbers(ENDS);
      List<String> labels = block.names(LABELS);
      if (block.cut || onsets.length == 0) {
        continue;
      }
      if (ends.length != onsets.length || labels.size() != onsets.length) {
        throw RecordingBuilder.damaged("its annotations have more times than labels, or fewer");
      }
      double shift = seconds(block.numbers(DATE)) - seconds(info.numbers(DATE));
      for (int i = 0; i < onsets.length; i++) {
        double onset = onsets[i] + (Double.isNaN(shift) ? 0 : shift) - stored.onset();
        // Times are stored as floats, so one within their rounding of a sample is on it.
        double nearest = Math.rint(onset * rate) / rate;
        onset = Math.abs(onset - nearest) <= Math.ulp((float) onsets[i]) ? nearest + 0.0 : onset;
        // Each part of a split recording repeats the annotations of all.
        if (onset >= -0.5 / rate && onset <= stored.duration()) {
          add(builder, gaps, new Segment(onset, Math.max(0, ends[i] - onsets[i])), labels.get(i));
        }
      }
    }
    return gaps;
  }

  private static void add(
      RecordingBuilder builder, List<Segment> gaps, Segment span, String label) {
    if (label.equals(Gaps.FILLER) || label.matches("(EDGE|BAD) boundary")) {
      gaps.add(span);
      return;
    }
    builder.event(span.onset(), span.duration(), label);
    if (label.toLowerCase(Locale.ROOT).startsWith("bad")) {
      builder.warn("spans annotated as bad are read as events, and trials within them are kept");
    }
  }

  /** A date is seconds and microseconds, or seconds alone. */
  private static double seconds(double[] date) {
    return date.length == 0 ? Double.NaN : date[0] + (date.length > 1 ? date[1] / 1e6 : 0);
  }
}
