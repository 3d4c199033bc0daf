package org.mibox.internal;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The ways in which people and programs spell one label. */
public final class Spellings {
  private static final Pattern SEPARATORS = Pattern.compile("[\\s\\xa0_/.-]+");
  private static final String IMAGERY = "(?:mi|imagine|imagined|imagery|motorimagery)?";

  /** Its groups are in the order of {@link KnownCues#NAMES}. */
  private static final Pattern MOVEMENT =
      Pattern.compile(
          "(?:ovtkgdf)?"
              + IMAGERY
              + "(?:(left(?:hand|fist)?|handleft|lh)"
              + "|(right(?:hand|fist)?|handright|rh)"
              + "|((?:both)?(?:hands|fists))"
              + "|((?:both)?(?:feet|foot))"
              + "|(tongue))"
              + IMAGERY);

  /** As {@code %f} and {@code %e} print. */
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?\\d{1,15}\\.\\d{0,40}([eE][+-]?\\d{1,3})?");

  private Spellings() {}

  /** In lower case, with nothing between its words. */
  public static String joined(String name) {
    return SEPARATORS.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  /** The movement that a name spells: {@code Left Hand} and {@code OVTK_GDF_Left} are left. */
  public static Optional<String> movement(String name) {
    Matcher found = MOVEMENT.matcher(joined(name));
    if (!found.matches()) {
      return Optional.empty();
    }
    return IntStream.range(0, found.groupCount())
        .filter(i -> found.group(i + 1) != null)
        .mapToObj(KnownCues.NAMES::get)
        .findFirst();
  }

  /** A whole number without its decimals, and any other label as it is: 1.10 may not be 1.1. */
  public static String plain(String label) {
    if (label.indexOf('.') < 0 || !DECIMAL.matcher(label.strip()).matches()) {
      return label;
    }
    double value = Double.parseDouble(label);
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : label;
  }

  /** The label among these that is this text, or else the same whole number. */
  public static Optional<String> among(Collection<String> labels, String label) {
    if (labels.contains(label)) {
      return Optional.of(label);
    }
    String plain = plain(label);
    return labels.stream().filter(each -> plain(each).equals(plain)).findFirst();
  }
}
