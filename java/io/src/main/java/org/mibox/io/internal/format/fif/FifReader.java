package org.mibox.io.internal.format.fif;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Segment;
import org.mibox.internal.Text;
import org.mibox.io.internal.encoding.Samples;
import org.mibox.io.internal.format.fif.FifBlock.Tag;
import org.mibox.io.internal.read.Bytes;
import org.mibox.io.internal.read.Gaps;
import org.mibox.io.internal.read.Pieces;
import org.mibox.io.internal.read.RecordingBuilder;
import org.mibox.io.internal.read.Records;

/** Reads a continuous recording or epochs from a FIF file, and from the parts that follow it. */
public final class FifReader {
  /** Every file begins with the tag of its identity. */
  public static final String MAGIC = "\0\0\0\144\0\0\0\37";

  private static final int INFO_BLOCK = 101;
  private static final int[] RAW_BLOCKS = {102, 112, 119};
  private static final int[] EPOCH_BLOCKS = {373, 122};
  private static final int LINK_BLOCK = 118;
  private static final int EVENT_BLOCK = 361;

  private static final int LINK_ROLE = 115;
  private static final int LINK_NAME = 118;
  private static final int RATE = 201;
  private static final int CLASS_NAMES = 206;
  private static final int FIRST_SAMPLE = 208;
  private static final int LAST_SAMPLE = 209;
  private static final int BUFFER = 300;
  private static final int SKIP = 301;
  private static final int EPOCHS = 302;
  private static final int EVENTS = 3561;

  private static final int PREVIOUS = 1;
  private static final int NEXT = 2;
  private static final int MOST_PARTS = 500;

  private final RecordingBuilder builder;
  private final List<Samples> stretches = new ArrayList<>();
  private final Pieces pieces = new Pieces((key, count) -> stretches.get((int) key));
  private final List<Segment> gaps = new ArrayList<>();
  private double rate;
  private double firstSample;

  public FifReader(RecordingBuilder builder) {
    this.builder = builder;
  }

  public void read(Bytes file) throws IOException {
    FifBlock root = FifBlock.root(file);
    boolean epochs = root.block(EPOCH_BLOCKS).isPresent();
    FifBlock data = data(root, epochs);
    FifBlock info = info(root);
    rate = builder.rate(info.number(RATE, Double.NaN));
    FifChannels.add(builder, info, rate, epochs);
    firstSample = data.number(FIRST_SAMPLE, 0);
    if (link(root, PREVIOUS).isPresent()) {
      builder.warn("it continues another file; name the first part to read the whole recording");
    }
    for (Optional<FifBlock> part = Optional.of(root); part.isPresent(); part = next(part.get())) {
      if (epochs) {
        addEpochs(part.get());
      } else {
        addBuffers(data(part.get(), false));
      }
    }
    if (pieces.total() == 0) {
      throw new MiboxException("the file ends before its first samples; copy or save it again");
    }
    builder.samples = pieces;
    if (!epochs) {
      builder.segment(0, pieces.total(), rate);
      Segment stored = new Segment(firstSample / rate, pieces.total() / rate);
      gaps.addAll(FifAnnotations.read(builder, root, info, stored, rate));
      gaps.sort(Comparator.comparingDouble(Segment::onset));
      Gaps.cut(builder, gaps);
    }
  }

  private static FifBlock info(FifBlock root) {
    return root.block(INFO_BLOCK)
        .orElseThrow(() -> RecordingBuilder.damaged("it does not describe its channels"));
  }

  private static FifBlock data(FifBlock root, boolean epochs) {
    return root.block(epochs ? EPOCH_BLOCKS : RAW_BLOCKS)
        .orElseThrow(
            () ->
                new MiboxException(
                    root.cut
                        ? "the file is cut off before its signal; copy it again"
                        : "this FIF file holds neither a continuous recording nor epochs; name one"
                            + " that Raw.save or Epochs.save wrote"));
  }

  private static Optional<FifBlock> link(FifBlock root, int role) throws IOException {
    for (FifBlock link : root.blocks(LINK_BLOCK)) {
      if (!link.cut && link.number(LINK_ROLE, 0) == role) {
        return Optional.of(link);
      }
    }
    return Optional.empty();
  }

  private Optional<FifBlock> next(FifBlock root) throws IOException {
    Optional<FifBlock> link = link(root, NEXT);
    if (link.isEmpty()) {
      return link;
    }
    String name = link.get().text(LINK_NAME).replaceAll("(?s).*[/\\\\]|\\x00", "");
    Path path = builder.path.resolveSibling(name);
    if (!Files.isRegularFile(path)) {
      throw new MiboxException(
          "the recording goes on in "
              + (name.isEmpty() ? "a file that it does not name" : Text.quote(name))
              + ", which is missing; put it in the same folder, or save all as one file with MNE");
    }
    if (builder.sources.contains(path) || builder.sources.size() >= MOST_PARTS) {
      throw RecordingBuilder.damaged("its parts form a loop, or are over " + MOST_PARTS);
    }
    Bytes file = builder.open(path);
    FifBlock part =
        FifBlock.root(file.head(2).equals("\37\213") ? Bytes.gunzip(file, builder) : file);
    if (info(part).tags(FifChannels.CHANNEL).size() != builder.columns.size()
        || info(part).number(RATE, rate) != rate) {
      throw RecordingBuilder.damaged(
          "its part " + Text.quote(name) + " has other channels or another rate");
    }
    return Optional.of(part);
  }

  private void add(Samples stretch, long samples) {
    pieces.add(stretches.size(), samples);
    stretches.add(stretch);
  }

  /** Records that each hold {@code run} samples of one channel after the other. */
  private Samples records(Tag tag, long run) {
    int channels = builder.columns.size();
    return new Records(
        tag.file(),
        tag.position(),
        run * channels * tag.coding().bytes,
        Records.uniform(channels, run, tag.coding()),
        ByteOrder.BIG_ENDIAN);
  }

  private void addBuffers(FifBlock data) throws IOException {
    double skipped = 0;
    for (Tag tag : data.tags) {
      if (tag.kind() == SKIP) {
        skipped += tag.number();
      } else if (tag.kind() == BUFFER) {
        int frame = builder.columns.size() * tag.coding().bytes;
        if (tag.size() % frame != 0) {
          throw RecordingBuilder.damaged("a buffer does not hold whole samples of its channels");
        }
        // A skip counts buffers as long as the next one.
        int length = tag.size() / frame;
        skip(skipped * length);
        skipped = 0;
        add(
            (columns, first, count, out) -> records(tag, 1).read(columns, first, count, out),
            length);
      }
    }
    if (data.cut) {
      builder.warn("the file is cut off; read its whole buffers; copy it again for the rest");
    }
  }

  private void skip(double samples) {
    if (!(samples >= 0 && samples < Integer.MAX_VALUE)) {
      throw RecordingBuilder.damaged("it skips " + samples + " samples");
    }
    if (pieces.total() == 0) {
      firstSample += samples;
    } else if (samples > 0) {
      gaps.add(new Segment(pieces.total() / rate, samples / rate));
      add(
          (columns, first, count, out) -> Arrays.fill(out, 0, count * columns.length, Double.NaN),
          (long) samples);
    }
  }

  private void addEpochs(FifBlock root) throws IOException {
    FifBlock data = data(root, true);
    Optional<FifBlock> list = root.block(EVENT_BLOCK);
    if (data.tags(EPOCHS).isEmpty() || list.isEmpty()) {
      throw new MiboxException("its epochs are cut off or missing; copy or save the file again");
    }
    Tag values = data.tags(EPOCHS).get(0);
    double[] events = list.get().numbers(EVENTS);
    int count = events.length / 3;
    long first = (long) data.number(FIRST_SAMPLE, 0);
    long length = (long) data.number(LAST_SAMPLE, 0) - first + 1;
    // The values are followed by their three sizes and the number 3.
    double bytes =
        (double) count * builder.columns.size() * (double) length * values.coding().bytes;
    if (length < 1 || bytes + 4 * Integer.BYTES != values.size()) {
      throw RecordingBuilder.damaged("its epochs do not have the size that it declares");
    }
    add(records(values, length), count * length);
    boolean inside = first <= 0 && -first < length;
    if (!inside) {
      builder.warn(
          "its epochs begin at "
              + Text.rounded(first / rate)
              + " s from their events, which they do not hold; --window counts from their start");
    }
    Map<String, String> names = classNames(list.get().text(CLASS_NAMES));
    for (int i = 0; i < count; i++) {
      String code = Text.number(events[3 * i + 2]);
      // Epochs that were made from an array are numbered in a row, and have no times.
      double step = i == 0 ? 0 : events[3 * i] - events[3 * i - 3];
      if (step > 1 && step < length - 1) {
        builder.warn(
            "some epochs overlap in time, but are read as separate trials, which can raise a"
                + " score; name the continuous recording instead");
      }
      double onset = builder.separateSegment(length, rate);
      builder.event(onset - (inside ? first / rate : 0), 0, names.getOrDefault(code, code));
    }
  }

  /** By code, from a list such as {@code left:1;right:2}. */
  private static Map<String, String> classNames(String list) {
    Map<String, String> names = new HashMap<>();
    for (String pair : list.split(";", -1)) {
      int colon = pair.lastIndexOf(':');
      if (colon > 0) {
        names.putIfAbsent(pair.substring(colon + 1), pair.substring(0, colon));
      }
    }
    return names;
  }
}
