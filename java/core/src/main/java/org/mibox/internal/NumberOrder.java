package org.mibox.internal;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.regex.Pattern;

/** Puts run-2 before run-10. */
public final class NumberOrder {
  /** By the last part of a path. */
  public static final Comparator<Path> OF_NAMES =
      Comparator.comparing((Path path) -> padded(String.valueOf(path.getFileName())))
          .thenComparing(Comparator.naturalOrder());

  private static final Pattern NUMBER = Pattern.compile("\\d+");

  private NumberOrder() {}

  /** The text with its numbers all as wide, so that it sorts by their values. */
  public static String padded(String text) {
    return NUMBER
        .matcher(text)
        .replaceAll(
            digits -> "0".repeat(Math.max(0, 20 - digits.group().length())) + digits.group());
  }
}
