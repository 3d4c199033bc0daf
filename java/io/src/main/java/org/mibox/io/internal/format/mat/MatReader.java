package org.mibox.io.internal.format.mat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.mibox.core.MiboxException;
import org.mibox.internal.Text;
import org.mibox.io.internal.encoding.Samples;
import org.mibox.io.internal.read.Bytes;
import org.mibox.io.internal.read.Gaps;
import org.mibox.io.internal.read.Pieces;
import org.mibox.io.internal.read.RecordingBuilder;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Matrix;

/** Reads the variables of MAT and NumPy files: runs, or arrays of trials. */
public final class MatReader {
  private static final int HEAD_BYTES = 512;

  private final RecordingBuilder builder;
  private final MatVariables file;
  private final List<Samples> parts = new ArrayList<>();
  private final Pieces pieces = new Pieces((key, count) -> parts.get((int) key));
  private final boolean numpy;
  private final MatCues cues;
  private double rate;
  private Optional<GrazSet> known = Optional.empty();

  private MatReader(RecordingBuilder builder, MatVariables file, boolean numpy) {
    this.builder = builder;
    this.file = file;
    this.numpy = numpy;
    cues = new MatCues(builder, numpy ? 0 : 1);
  }

  public static boolean recognises(Bytes bytes) throws IOException {
    return bytes.head(7).equals("MATLAB ") || isNumpy(bytes);
  }

  private static boolean isNumpy(Bytes bytes) throws IOException {
    return NumpyLoader.recognises(bytes.head(HEAD_BYTES));
  }

  private static MatVariables load(RecordingBuilder builder, Bytes bytes) throws IOException {
    return MatVariables.of(
        isNumpy(bytes) ? NumpyLoader.load(builder, bytes) : MatLoader.load(bytes));
  }

  public static void read(RecordingBuilder builder, Bytes bytes) throws IOException {
    boolean numpy = isNumpy(bytes);
    MatVariables file = load(builder, bytes);
    try {
      if (file.find("nbchan") != null && file.find("pnts") != null) {
        new EeglabReader(builder, file).read();
      } else if (FieldTripReader.hasLayout(file) && builder.option("mat-signal").isEmpty()) {
        FieldTripReader.read(builder, file);
      } else {
        new MatReader(builder, file, numpy).readRuns();
      }
    } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
      throw new MiboxException(
          "an array is shorter than it declares; copy or save the file again", e);
    }
  }

  /** The one list of classes in a file. */
  public static List<String> labels(RecordingBuilder builder, Bytes bytes) throws IOException {
    MatVariables file = load(builder, bytes);
    Array named =
        file.find(
            builder.option("mat-classes").orElse("classlabel"),
            "classlabel",
            "true_y",
            "y_test",
            "labels",
            "label",
            "y");
    List<String> vectors = file.matrices(matrix -> MatVariables.axes(matrix) == 1);
    if (named == null && file.byPath().size() == 1) {
      Array only = file.byPath().values().iterator().next();
      named = MatVariables.axes(only) == 1 || OneHot.of(only, file).isPresent() ? only : null;
    }
    if (named == null && vectors.size() != 1) {
      throw new MiboxException(
          "it is not clear which variable holds the classes; give --mat-classes one of "
              + Text.list(file.byPath().keySet()));
    }
    return MatCues.Given.of(named != null ? named : file.find(vectors.get(0)), file).classes();
  }

  /**
   * The arrays that may be the signal. Tables of events or classes are, only if nothing else is.
   */
  private static List<String> candidates(MatVariables run) {
    List<String> all = run.matrices(matrix -> MatVariables.axes(matrix) >= 2);
    Optional<Matrix> events = EventTable.usual(run).map(EventTable::rows);
    List<String> likely =
        all.stream()
            .filter(path -> events.filter(rows -> rows.equals(run.find(path))).isEmpty())
            .filter(path -> OneHot.of(run.find(path), run).isEmpty())
            .toList();
    return likely.isEmpty() || UsualNames.signals(all).size() == 1 ? all : likely;
  }

  private void readRuns() throws IOException {
    List<MatVariables> runs = List.of(file);
    if (candidates(file).isEmpty()) {
      List<MatVariables> inner =
          file.byPath().values().stream()
              .flatMap(array -> MatVariables.elements(array).stream())
              .filter(run -> !candidates(run).isEmpty())
              .toList();
      runs = inner.isEmpty() ? runs : inner;
    }
    runs.forEach(this::readRun);
    builder.samples = pieces;
    cues.finish();
    Gaps.cut(builder, EventTable.jumps(runs.get(0), rate));
    if (builder.segments.size() == 1) {
      double[] floors = new double[builder.columns.size()];
      Arrays.fill(floors, Double.NEGATIVE_INFINITY);
      Gaps.cutMissing(builder, floors);
    }
  }

  private String signalName(MatVariables run) {
    if (run.chosen(builder, "mat-signal") != null) {
      return builder.option("mat-signal").orElseThrow();
    }
    List<String> all = candidates(run);
    List<String> usual = UsualNames.signals(all);
    if (all.isEmpty()) {
      throw new MiboxException(
          "it holds no array of signal; if it holds classes, give it with --labels");
    }
    if (all.size() > 1 && usual.size() != 1) {
      throw new MiboxException(
          "it is not clear which variable is the signal; give --mat-signal one of "
              + Text.list(all));
    }
    return (all.size() == 1 ? all : usual).get(0);
  }

  private void readRun(MatVariables run) {
    String name = signalName(run);
    if (!(run.find(name) instanceof Matrix signal)
        || signal.getNumElements() < 1
        || signal.getNumDimensions() > 3
        || signal.isComplex()) {
      throw new MiboxException(
          Text.quote(name)
              + " is no array of two or three dimensions; name another with --mat-signal");
    }
    MatCues.Given given = cues.given(run, name);
    List<String> names = UsualNames.channels(run);
    int[] sizes = signal.getDimensions();
    // A list that suits no axis names other channels, such as those of the whole cap.
    boolean suits = Arrays.stream(sizes).anyMatch(size -> size == names.size());
    String order = order(sizes, given.classes().size(), suits ? names.size() : 0);
    long[] steps = {1, sizes[0], (long) sizes[0] * sizes[1]};
    int channel = order.indexOf('c');
    int sample = order.indexOf('s');
    addChannels(
        run,
        sizes[channel],
        names,
        name.endsWith("cnt") && signal.getType().name().equals("Int16"));
    List<Double> onsets = new ArrayList<>();
    for (int t = 0; t < (sizes.length == 3 ? sizes[order.indexOf('t')] : 1); t++) {
      pieces.add(parts.size(), sizes[sample]);
      parts.add(
          MatVariables.samples(
              signal, t == 0 ? 0 : t * steps[order.indexOf('t')], steps[channel], steps[sample]));
      onsets.add(builder.separateSegment(sizes[sample], rate));
    }
    if (sizes.length == 3) {
      cues.add(run, given, onsets, cueDelay() + pretrigger(run, given, sizes[sample]));
      return;
    }
    if (GrazSet.hasLayout(run) && known.isEmpty() && builder.option("mat-onsets").isEmpty()) {
      builder.warn(
          "in this layout an event may mark the start of a trial, seconds before its cue;"
              + " allow for that in --window");
    }
    cues.addRun(run, given, onsets.get(0), sizes[sample], rate, cueDelay());
  }

  /** The seconds that g.tec's trials hold before their trigger. */
  private double pretrigger(MatVariables run, MatCues.Given given, int samples) {
    double before = run.number("pretrigger");
    if (!given.isNamed() || !(before > 0 && before < samples)) {
      return 0;
    }
    builder.warn(
        "each cue is put " + Text.number(before) + " samples into its trial, as pretrigger says");
    return before / rate;
  }

  /** The axes in their order, as the letters c, s and t for channels, samples and trials. */
  private String order(int[] sizes, int trials, int channels) {
    List<String> orders =
        sizes.length == 2 ? List.of("sc", "cs") : List.of("tcs", "sct", "cst", "tsc", "cts", "stc");
    Optional<String> asked =
        builder
            .option("mat-axes")
            .map(list -> list.toLowerCase(Locale.ROOT).replaceAll("(\\w)\\w*\\W*", "$1"));
    List<String> fitting =
        orders.stream()
            .filter(
                order ->
                    asked.map(order::equals).orElseGet(() -> fits(order, sizes, trials, channels)))
            .toList();
    if (fitting.size() > 1 && trials == 0) {
      // With no classes to count, only the orders of MNE and of the competitions are trusted.
      String trusted = numpy ? "tcs" : "tcs|sct|cst";
      fitting = fitting.stream().filter(order -> order.matches(trusted)).toList();
    }
    if (fitting.size() != 1) {
      throw new MiboxException(
          "it is not clear what the axes of its "
              + Arrays.toString(sizes)
              + " array are; list them in order, as in --mat-axes "
              + (sizes.length == 3 ? "trials," : "")
              + "channels,samples");
    }
    if (sizes.length == 3 && trials == 0 && asked.isEmpty()) {
      builder.warn(
          "took its array as "
              + Text.count(sizes[fitting.get(0).indexOf('t')], "trial")
              + " of "
              + Text.count(sizes[fitting.get(0).indexOf('c')], "channel")
              + "; --mat-axes gives another order");
    }
    return fitting.get(0);
  }

  private static boolean fits(String order, int[] sizes, int trials, int channels) {
    int width = sizes[order.indexOf('c')];
    int length = sizes[order.indexOf('s')];
    if (sizes.length == 3
        && (trials > 0
            ? sizes[order.indexOf('t')] != trials
            : sizes[order.indexOf('t')] > length)) {
      return false;
    }
    return channels > 1 ? width == channels : width < length;
  }

  private void addChannels(MatVariables run, int count, List<String> stated, boolean tenths) {
    double own = builder.rate(UsualNames.rate(builder, run, file));
    if (!builder.columns.isEmpty()) {
      if (own != rate || count != builder.columns.size()) {
        throw new MiboxException(
            "its runs differ in rate or channels; save them in separate files");
      }
      return;
    }
    rate = own;
    known = GrazSet.of(run, count, rate);
    known.ifPresent(this::announce);
    if (stated.size() > 1 && stated.size() != count) {
      builder.warn(
          "it names "
              + stated.size()
              + " channels but holds "
              + count
              + ", so the names are not used; give them with --channel-names");
    }
    List<String> names =
        stated.size() == count ? stated : known.map(GrazSet::channelNames).orElse(List.of());
    for (int c = 0; c < RecordingBuilder.channelCount(count); c++) {
      // The Berlin data sets store tenths of a microvolt.
      builder.add(names.size() == count ? names.get(c) : "", null, rate).gain =
          tenths && builder.option("unit").isEmpty() ? 0.1 : 1;
    }
  }

  private double cueDelay() {
    return builder.option("mat-onsets").isPresent() ? 0 : known.map(GrazSet::cueDelay).orElse(0.0);
  }

  private void announce(GrazSet set) {
    builder.warn(
        "took it for "
            + set.name()
            + (set.channelNames().isEmpty() ? "" : ", with that montage")
            + (cueDelay() == 0
                ? ""
                : "; each cue is put "
                    + Text.number(cueDelay())
                    + " s after its trial's start, which --mat-onsets prevents"));
  }
}
