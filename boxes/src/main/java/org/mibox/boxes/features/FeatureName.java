package org.mibox.boxes.features;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mibox.core.Band;
import org.mibox.internal.ChannelNames;

/**
 * What a name such as {@code C3 12 Hz} or {@code 8-12 Hz C3} says, in any spelling.
 *
 * @param channel the key of all that is no frequency
 * @param hertz the lowest and the highest of each frequency or band that it names, in turn
 */
public record FeatureName(String channel, List<Double> hertz) {
  private static final String NUMBER = "(\\d+(?:\\.\\d+)?)";
  private static final Pattern FREQUENCY =
      Pattern.compile(
          "(?:^|\\s)" + NUMBER + "(?:[-–]" + NUMBER + ")?\\s*Hz(?: of)?(?!\\S)",
          Pattern.CASE_INSENSITIVE);

  /** Reads a name. */
  public static FeatureName of(String name) {
    Matcher frequency = FREQUENCY.matcher(name.replaceAll("\\h", " "));
    List<Double> hertz = new ArrayList<>();
    while (frequency.find()) {
      hertz.add(Double.valueOf(frequency.group(1)));
      hertz.add(Double.valueOf(frequency.group(frequency.group(2) == null ? 1 : 2)));
    }
    return new FeatureName(ChannelNames.key(frequency.replaceAll("")), List.copyOf(hertz));
  }

  /** Whether a frequency or a band that it names lies within this one, edges included. */
  boolean isWithin(Band band) {
    return IntStream.range(0, hertz.size() / 2)
        .anyMatch(i -> hertz.get(2 * i) >= band.low() && hertz.get(2 * i + 1) <= band.high());
  }
}
