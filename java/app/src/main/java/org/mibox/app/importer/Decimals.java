package org.mibox.app.importer;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.mibox.internal.Text;
import org.mibox.internal.text.PlacedException;

/** Numbers as OpenViBE reads them: with a point, and never with a comma. */
final class Decimals {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

  private Decimals() {}

  static double one(String text, String place) {
    if (!DECIMAL.matcher(text).matches() || Double.isInfinite(Double.parseDouble(text))) {
      throw new PlacedException(
          place
              + ": "
              + Text.quote(text)
              + " is no number; write it out, with a point for decimals");
    }
    return Double.parseDouble(text);
  }

  /** Parted by spaces or semicolons. */
  static List<Double> all(String text, String place) {
    return Arrays.stream(text.split("[\\s;]+", -1))
        .filter(word -> !word.isEmpty())
        .map(word -> one(word, place))
        .toList();
  }
}
