package org.mibox.boxes.signal;

import org.mibox.core.MiboxException;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Interval;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.WindowBox;
import org.mibox.internal.Text;

/**
 * With no cues, as in {@code predict --sliding}, the engine cuts the last of these windows again
 * and again.
 */
@BoxType(
    name = "epoch",
    help =
        "Cuts a window at each cue, or several that slide through it (stimulation or time based"
            + " epoching)")
public record EpochBox(
    @Setting(help = "the trial's start and end, from its cue", unit = "s", initial = "[0.5, 3.5]")
        Interval window,
    @Setting(
            help = "of each sliding window, whose decisions are averaged; 0 for the whole trial",
            unit = "s",
            initial = "0",
            min = 0)
        double length,
    @Setting(
            help = "from one sliding window to the next",
            unit = "s",
            initial = "0.5",
            min = 0.001,
            max = LONGEST)
        double step)
    implements WindowBox {
  private static final int LONGEST = 600;

  public EpochBox {
    if (window.start() < -LONGEST || window.end() > LONGEST) {
      throw new MiboxException(
          "the window reaches over " + LONGEST + " s from the cue; give it in seconds");
    }
  }

  @Override
  public Windows prepare(Shape.Signal in, Context context) {
    int whole = samples(window.end() - window.start(), in);
    int each = length == 0 ? whole : samples(length, in);
    if (each > whole) {
      throw new MiboxException(
          "a length of "
              + Text.number(length)
              + " s does not fit into the window of "
              + Text.rounded(window.end() - window.start())
              + " s; shorten it");
    }
    if (each < 2) {
      throw new MiboxException(
          "a window would have "
              + Text.count(each, "sample")
              + " at the "
              + Text.rounded(in.rate())
              + " Hz of "
              + context.source()
              + "; lengthen it");
    }
    int hop = Math.max(1, samples(step, in));
    return new Windows(samples(window.start(), in), each, hop, 1 + (whole - each) / hop);
  }

  private static int samples(double seconds, Shape.Signal in) {
    return Math.toIntExact(Math.round(seconds * in.rate()));
  }
}
