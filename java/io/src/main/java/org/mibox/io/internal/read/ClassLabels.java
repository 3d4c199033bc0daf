package org.mibox.io.internal.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mibox.core.signal.Event;
import org.mibox.internal.KnownCues;
import org.mibox.internal.Renumbered;
import org.mibox.internal.Spellings;
import org.mibox.io.internal.encoding.Cells;
import org.mibox.io.internal.encoding.Marks;

/** Turns classes, as files number or name them, into the labels of cues. */
public final class ClassLabels {
  public static final List<String> CODES = List.of("769", "770", "771", "772");
  private static final String TRIAL_START = "768";

  private ClassLabels() {}

  /**
   * Event labels for classes. Numbers count from 1, from 0, or are -1 and 1; they index {@code
   * names} if there are any, and otherwise 769 to 772. The builder keeps each label's number.
   */
  public static List<String> codes(
      RecordingBuilder builder, List<String> classes, List<String> names) {
    double[] numbers = classes.stream().mapToDouble(Cells::number).toArray();
    boolean small =
        Arrays.stream(numbers).noneMatch(value -> value < -1 || value > 99 || value % 1 > 0);
    boolean signed = small && isSigned(numbers);
    boolean fromZero = small && Arrays.stream(numbers).anyMatch(value -> value == 0);
    boolean conventional = !signed && !fromZero && followsGraz(builder);
    List<String> labels = new ArrayList<>();
    for (int i = 0; i < numbers.length; i++) {
      String text = classes.get(i);
      double value = numbers[i];
      if (Double.isNaN(value) || !small) {
        labels.add(Cells.isMissing(text) ? Marks.UNKNOWN_CUE : byName(Cells.label(text)));
        continue;
      }
      int index = signed ? (int) (value + 1) / 2 : (int) value - (fromZero ? 0 : 1);
      labels.add(code(index, names));
      if (index >= 0) {
        builder.ownNumbers.putIfAbsent(
            labels.get(i),
            new Renumbered.Own(Cells.label(text), index >= names.size() && !conventional));
      }
    }
    return labels;
  }

  /** Where the events have Graz's codes, classes 1 to 4 are its 769 to 772. */
  private static boolean followsGraz(RecordingBuilder builder) {
    return builder.events.stream()
        .map(Event::label)
        .filter(label -> !builder.ownNumbers.containsKey(label))
        .anyMatch(label -> label.equals(TRIAL_START) || CODES.contains(label));
  }

  private static boolean isSigned(double[] numbers) {
    return Arrays.stream(numbers).anyMatch(value -> value == -1)
        && Arrays.stream(numbers).noneMatch(value -> value == 0 || value > 1);
  }

  private static String code(int index, List<String> names) {
    if (index < 0) {
      return Marks.UNKNOWN_CUE;
    }
    return index < names.size() ? byName(names.get(index)) : String.valueOf(769 + index);
  }

  public static String byName(String name) {
    return Spellings.movement(name).flatMap(KnownCues::code).orElse(name);
  }
}
