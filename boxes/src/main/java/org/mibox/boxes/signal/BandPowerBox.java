package org.mibox.boxes.signal;

import java.util.List;
import java.util.stream.IntStream;
import org.mibox.core.Band;
import org.mibox.core.EpochOperation;
import org.mibox.core.MiboxException;
import org.mibox.graph.box.BoxType;
import org.mibox.graph.box.Context;
import org.mibox.graph.box.Setting;
import org.mibox.graph.box.Shape;
import org.mibox.graph.box.Step;
import org.mibox.graph.box.Transform;

/**
 * A band holds the frequencies from its low edge to below its high one. A channel's bands are a
 * group.
 */
@BoxType(
    name = "band-power",
    help = "Each channel's log power in some bands, from Welch's spectrum")
public record BandPowerBox(
    @Setting(help = "the bands", unit = "Hz", initial = "[8-13, 13-18, 18-23, 23-28, 13-30]")
        List<Band> bands,
    @Setting(
            help = "of the half-overlapping Hann windows; at most the epoch",
            unit = "s",
            initial = "1",
            min = 0.01,
            max = 600)
        double segment)
    implements Transform<Shape.Epoch, Shape.Features> {
  /** In square microvolts; it keeps a flat epoch's logarithm finite. */
  private static final double LEAST_POWER = 1e-30;

  public BandPowerBox {
    Filters.requireSome(bands);
  }

  @Override
  public Shape.Features prepare(Shape.Epoch in, Context context) {
    for (Band band : bands) {
      Filters.requireBelowNyquist(band.high(), band, in.signal(), context);
      if (bin(band.low(), in) == bin(band.high(), in)) {
        throw new MiboxException(
            band
                + " Hz lies between the spectrum's frequencies; widen it, or lengthen the segment");
      }
    }
    List<String> names =
        in.signal().names().stream()
            .flatMap(channel -> bands.stream().map(band -> channel + " " + band + " Hz"))
            .toList();
    return new Shape.Features(
        names, IntStream.range(0, names.size()).mapToObj(j -> j / bands.size()).toList());
  }

  @Override
  public Step open(Shape.Epoch in, Context context) {
    int width = in.signal().size();
    int[] firsts = bands.stream().mapToInt(band -> bin(band.low(), in)).toArray();
    int[] ends = bands.stream().mapToInt(band -> bin(band.high(), in)).toArray();
    double resolution = in.signal().rate() / samples(in);
    double[] density = new double[(samples(in) / 2 + 1) * width];
    EpochOperation welch =
        EpochOperation.welch(samples(in), in.signal().rate(), in.samples(), width);
    Step step =
        (epoch, out) -> {
          welch.apply(epoch, density);
          for (int j = 0; j < out.length; j++) {
            double sum = 0;
            for (int bin = firsts[j % firsts.length]; bin < ends[j % ends.length]; bin++) {
              sum += density[bin * width + j / firsts.length];
            }
            out[j] = Math.log(Math.max(sum * resolution, LEAST_POWER));
          }
        };
    return Step.closing(step, welch::close);
  }

  private int samples(Shape.Epoch in) {
    return (int) Math.max(2, Math.min(in.samples(), Math.round(segment * in.signal().rate())));
  }

  private int bin(double hertz, Shape.Epoch in) {
    return (int) Math.ceil(hertz * samples(in) / in.signal().rate() - 1e-9);
  }
}
