package org.mibox.graph;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mibox.core.MiboxException;
import org.mibox.internal.Text;

/**
 * How cross-validation splits the trials. Those that overlap, repeat a cue or come from one block
 * stay together, and where such groups are few, so are the folds.
 */
public final class Folds {
  private static final int MAX_SPLITS = 100_000;
  private static final int FOLDS_IN_TIME = 5;

  /** Indices of trials, in order. */
  record Split(String name, int[] train, int[] test) {}

  private enum Kind {
    STRATIFIED,
    SAMPLED,
    BY_RECORDING,
    IN_TIME
  }

  private final Kind kind;
  private final int repeats;

  /** The number of folds, or of each class's training trials. */
  private final int size;

  private Folds(Kind kind, int repeats, int size) {
    this.kind = kind;
    this.repeats = repeats;
    this.size = size;
  }

  /** Shuffled folds with equal shares of each class, drawn anew for each repeat. */
  public static Folds stratified(int repeats, int folds) {
    if (repeats < 1 || folds < 2 || (long) repeats * folds > MAX_SPLITS) {
      throw new MiboxException(
          "cross-validation needs at least 1 repeat of 2 folds, and at most "
              + MAX_SPLITS
              + " folds in all; try 5x5");
    }
    return new Folds(Kind.STRATIFIED, repeats, folds);
  }

  /** Trains on so many random trials of each class and tests on all others. */
  public static Folds sampled(int repeats, int trialsPerClass) {
    if (repeats < 1 || repeats > MAX_SPLITS || trialsPerClass < 1) {
      throw new MiboxException(
          "sampling needs from 1 to "
              + MAX_SPLITS
              + " repeats of at least 1 trial; try 20x30/class");
    }
    return new Folds(Kind.SAMPLED, repeats, trialsPerClass);
  }

  /** Leaves one recording out at a time. */
  public static Folds byRecording() {
    return new Folds(Kind.BY_RECORDING, 1, 0);
  }

  /** Five folds in recording order. Training keeps a window's length away from each. */
  public static Folds inTime() {
    return new Folds(Kind.IN_TIME, 1, FOLDS_IN_TIME);
  }

  /**
   * Reads {@code files}, {@code time}, {@code 5x5} for five repeats of five folds, {@code 10} for
   * one of ten, or {@code 20x30/class} for {@link #sampled}.
   */
  public static Folds parse(String text) {
    Matcher numbers =
        Pattern.compile("(?:(\\d{1,6}) ?[xX×] ?)?(\\d{1,6})(?i)(/class)?").matcher(text.strip());
    if (numbers.matches()) {
      int repeats = numbers.group(1) == null ? 1 : Integer.parseInt(numbers.group(1));
      int size = Integer.parseInt(numbers.group(2));
      return numbers.group(3) == null ? stratified(repeats, size) : sampled(repeats, size);
    } else if (text.strip().equalsIgnoreCase("files")) {
      return byRecording();
    } else if (text.strip().equalsIgnoreCase("time")) {
      return inTime();
    }
    throw new MiboxException(
        Text.quote(text)
            + " is no kind of cross-validation; write REPEATSxFOLDS, such as 5x5, or files, or"
            + " time");
  }

  boolean partsRecordings() {
    return kind != Kind.BY_RECORDING;
  }

  /** How often these splits, which are its own, test each trial anew. */
  int repeats(List<Split> splits) {
    // Shuffled folds may have given way to folds in time, which are not repeated.
    return kind == Kind.STRATIFIED
        ? (int)
            splits.stream()
                .filter(split -> Arrays.binarySearch(split.test(), splits.get(0).test()[0]) >= 0)
                .count()
        : repeats;
  }

  List<Split> split(Splitter trials, long seed) {
    return switch (kind) {
      case STRATIFIED -> trials.stratified(repeats, size, seed);
      case SAMPLED -> trials.sampled(repeats, size, seed);
      case BY_RECORDING -> trials.byRecording();
      case IN_TIME -> trials.inTime(size);
    };
  }

  /** The folds as {@link #parse} reads them. */
  @Override
  public String toString() {
    return switch (kind) {
      case STRATIFIED -> repeats + "x" + size;
      case SAMPLED -> repeats + "x" + size + "/class";
      case BY_RECORDING -> "files";
      case IN_TIME -> "time";
    };
  }
}
