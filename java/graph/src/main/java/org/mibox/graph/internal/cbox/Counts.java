package org.mibox.graph.internal.cbox;

import java.util.List;
import org.mibox.core.MiboxException;
import org.mibox.graph.box.Shape;

/** A {@link Shape} as C sees it: with no names. */
record Counts(int size, int samples, int bands, int channels, double rate) {
  /** Each of them gets a name. */
  private static final int MAX_NAMES = 1 << 20;

  static Counts of(Shape shape) {
    int samples = shape instanceof Shape.Epoch epoch ? epoch.samples() : 0;
    double rate = unwrapped(shape) instanceof Shape.Signal signal ? signal.rate() : 0;
    return new Counts(shape.size(), samples, bands(shape).size(), channels(shape).size(), rate);
  }

  /** What a box answered. Only features have a size of their own. */
  static Counts of(Structs.Shape out, Kind kind, double rate) {
    int least = kind == Kind.FEATURES || kind == Kind.DECISION ? 0 : 1;
    return new Counts(
        kind == Kind.FEATURES ? count(out.size, "size", 1, MAX_NAMES) : 0,
        count(out.samples, "samples", kind == Kind.EPOCH ? 1 : 0, Integer.MAX_VALUE - 1),
        count(out.bands, "bands", least, MAX_NAMES),
        count(out.channels, "channels", least, MAX_NAMES),
        rate);
  }

  static int count(Structs.Size value, String member, int least, int most) {
    if (value.longValue() < least || value.longValue() > most) {
      throw new MiboxException(
          "its shape function gave "
              + Long.toUnsignedString(value.longValue())
              + " as "
              + member
              + ", which must be "
              + (least == most ? String.valueOf(least) : "from " + least + " to " + most)
              + "; tell the plugin's author");
    }
    return value.intValue();
  }

  private static Shape unwrapped(Shape shape) {
    return shape instanceof Shape.Epoch epoch ? epoch.signal() : shape;
  }

  private static List<String> bands(Shape shape) {
    if (unwrapped(shape) instanceof Shape.Signal signal) {
      return signal.bands();
    }
    return shape instanceof Shape.Covariance matrices ? matrices.bands() : List.of();
  }

  private static List<String> channels(Shape shape) {
    if (unwrapped(shape) instanceof Shape.Signal signal) {
      return signal.channels();
    }
    return shape instanceof Shape.Covariance matrices ? matrices.channels() : List.of();
  }

  /** The input's names stay where their number does, and others are numbered after the box. */
  Shape named(Kind kind, Shape in, String box, List<String> classes) {
    List<String> channelNames = names(channels(in), channels, box);
    List<String> bandNames = names(bands(in), bands, "band");
    return switch (kind) {
      case SIGNAL -> new Shape.Signal(channelNames, bandNames, rate);
      case EPOCH -> new Shape.Epoch(new Shape.Signal(channelNames, bandNames, rate), samples);
      case COVARIANCE -> new Shape.Covariance(channelNames, bandNames);
      case FEATURES ->
          in instanceof Shape.Features && in.size() == size
              ? in
              : Shape.Features.numbered(box, size);
      case DECISION -> new Shape.Decision(classes);
    };
  }

  private static List<String> names(List<String> given, int count, String stem) {
    return given.size() == count || count == 0
        ? given
        : Shape.Features.numbered(stem, count).names();
  }

  Counts withSize(int values) {
    return new Counts(values, samples, bands, channels, rate);
  }

  Structs.Shape struct() {
    Structs.Shape struct = new Structs.Shape();
    struct.size.setValue(size);
    struct.samples.setValue(samples);
    struct.bands.setValue(bands);
    struct.channels.setValue(channels);
    struct.rate = rate;
    return struct;
  }
}
