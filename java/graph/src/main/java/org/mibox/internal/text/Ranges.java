package org.mibox.internal.text;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Two numbers with a unit, such as a band or a window, however people spell them. */
public final class Ranges {
  /** The numbers in the order given, which need not rise. */
  public record Ends(double from, double to) {}

  private static final String END =
      "([-+−]?" + Numbers.PLAIN + "(?:e[-+]?\\d{1,3})?)\\s*(\\p{Alpha}{1,2})??";
  private static final Pattern RANGE =
      Pattern.compile(END + "\\s*([-–—−:,]|to)\\s*" + END, Pattern.CASE_INSENSITIVE);

  /** In "-2 -1" the second dash may be a sign, or part the ends. */
  private static final Pattern DOUBTFUL = Pattern.compile("[-−].*[\\p{Alnum}.]\\s+[-−][\\d.].*");

  private Ranges() {}

  /** Takes a list of two numbers, or text as {@link #parse} does. */
  public static Optional<Ends> read(Item item, String unit) {
    List<Item> items = item instanceof Item.Sequence list ? list.items() : List.of(item);
    List<String> texts =
        items.stream().map(each -> each instanceof Item.Scalar end ? end.text() : "").toList();
    return texts.size() > 2 ? Optional.empty() : parse(String.join(":", texts), unit);
  }

  /** Takes 8-30, 8:30, 8 to 30, 8,30 and [8, 30], with signs, and with or without the unit. */
  public static Optional<Ends> parse(String text, String unit) {
    String plain = text.replaceAll("\\h", " ").strip();
    boolean bracketed = plain.matches("\\[.*]|\\(.*\\)");
    String bare = bracketed ? plain.substring(1, plain.length() - 1).strip() : plain;
    Matcher parts = RANGE.matcher(bare);
    if (!parts.matches()
        || !isUnit(parts.group(2), unit)
        || !isUnit(parts.group(5), unit)
        || isDoubtful(bare, parts.group(3))) {
      return Optional.empty();
    }
    double from = Numbers.parse(parts.group(1)).orElse(Double.NaN);
    double to = Numbers.parse(parts.group(4)).orElse(Double.NaN);
    return Double.isFinite(to - from) ? Optional.of(new Ends(from, to)) : Optional.empty();
  }

  private static boolean isUnit(@Nullable String given, String unit) {
    return given == null || given.equalsIgnoreCase(unit);
  }

  /** A comma parts the ends only where no other could. */
  private static boolean isDoubtful(String text, String separator) {
    return separator.equals(",")
        ? text.indexOf(',') != text.lastIndexOf(',')
        : separator.matches("[-−]") && DOUBTFUL.matcher(text).matches();
  }
}
