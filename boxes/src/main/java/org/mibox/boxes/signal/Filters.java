package org.mibox.boxes.signal;

import java.util.List;
import java.util.stream.IntStream;
import org.mibox.core.Band;
import org.mibox.core.FilterDesign;
import org.mibox.core.MiboxException;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Shape;
import org.mibox.internal.Text;

/** What the filter boxes share. */
final class Filters {
  /** In square microvolts; it keeps a flat epoch's logarithm finite. */
  static final double LEAST_POWER = 1e-30;

  private Filters() {}

  /** A feature for each channel and each of these in Hz. A channel's are a group. */
  static Shape.Features byChannel(Shape.Signal in, List<?> frequencies) {
    List<String> names =
        in.names().stream()
            .flatMap(channel -> frequencies.stream().map(hertz -> channel + " " + hertz + " Hz"))
            .toList();
    return new Shape.Features(
        names, IntStream.range(0, names.size()).mapToObj(j -> j / frequencies.size()).toList());
  }

  /**
   * Refuses a frequency that the rate cannot hold; {@code what} is its spelling in the scenario.
   */
  static void requireBelowNyquist(double frequency, Object what, Shape.Signal in, Context context) {
    if (frequency >= in.rate() / 2) {
      throw new MiboxException(
          what
              + " Hz is "
              + (frequency > in.rate() / 2 ? "above" : "at")
              + " half of the "
              + Text.rounded(in.rate())
              + " Hz rate of "
              + context.source()
              + "; keep frequencies below "
              + Text.rounded(in.rate() / 2)
              + " Hz");
    }
  }

  static void requireSome(List<Band> bands) {
    if (bands.isEmpty()) {
      throw new MiboxException("it has no band; give one, as in bands: [8-30]");
    }
  }

  /** A Hamming-windowed band-pass of so many seconds. */
  static double[] firTaps(Band band, double length, double rate) {
    int taps = Math.max(3, (int) Math.round(length * rate) | 1);
    return FilterDesign.fir(
        FilterDesign.Response.BAND_PASS,
        FilterDesign.Window.HAMMING,
        taps,
        band.low(),
        band.high(),
        rate);
  }
}
