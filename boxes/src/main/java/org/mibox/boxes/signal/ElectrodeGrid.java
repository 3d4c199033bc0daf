package org.mibox.boxes.signal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mibox.internal.ChannelNames;

/** The 10-10 system as rows from nose to neck, and columns from left to right. */
final class ElectrodeGrid {
  /** A step is a tenth of the way over the head, about 3 cm. */
  record Step(int back, int right) {}

  private static final List<String> ROWS =
      List.of("N", "FP", "AF", "F", "FC", "C", "CP", "P", "PO", "O", "I");
  private static final Map<String, String> TEMPORAL = Map.of("FT", "FC", "T", "C", "TP", "CP");

  /** These rows are so short that their 1 and 2 lie in line with the others' 3 and 4. */
  private static final Set<String> POLES = Set.of("N", "FP", "O", "I");

  private static final Pattern NAME = Pattern.compile("([A-Z]+)(Z|[1-9]|10)");

  private final List<Optional<Step>> places;

  ElectrodeGrid(List<String> channels) {
    places = channels.stream().map(ElectrodeGrid::place).toList();
  }

  private static Optional<Step> place(String channel) {
    Matcher name = NAME.matcher(ChannelNames.key(channel));
    if (!name.matches()) {
      return Optional.empty();
    }
    int row = ROWS.indexOf(TEMPORAL.getOrDefault(name.group(1), name.group(1)));
    int number = name.group(2).equals("Z") ? 0 : Integer.parseInt(name.group(2));
    int out = (number + 1) / 2 * (POLES.contains(name.group(1)) && number < 3 ? 2 : 1);
    return row < 0 ? Optional.empty() : Optional.of(new Step(row, number % 2 == 1 ? -out : out));
  }

  /** The four steps along the row and the column. */
  static List<Step> cross(int length) {
    return List.of(
        new Step(-length, 0), new Step(0, -length), new Step(0, length), new Step(length, 0));
  }

  /** The four steps to the nearest corners. */
  static List<Step> corners() {
    return List.of(new Step(-1, -1), new Step(-1, 1), new Step(1, -1), new Step(1, 1));
  }

  /** For each step from a channel, the index of the channel there, or -1. */
  int[] around(int channel, List<Step> steps) {
    Optional<Step> from = places.get(channel);
    return steps.stream()
        .map(step -> from.map(at -> new Step(at.back + step.back, at.right + step.right)))
        .mapToInt(to -> to.isPresent() ? places.indexOf(to) : -1)
        .toArray();
  }
}
