package org.mibox.io.sim;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;

/** Electrodes of the 10-10 system on a unit sphere, and how strongly each sees a source. */
final class Scalp {
  /** Montages are the first names of this list: 3 and 22 are those of BCI Competition IV. */
  static final List<String> ELECTRODES =
      List.of(
          ("C3 Cz C4 FC3 FC4 CP3 CP4 Fz C5 C6 C1 C2 FCz CPz FC1 FC2 CP1 CP2 Pz P1 P2 POz "
                  + "F3 F4 P3 P4 T7 T8 Fp1 Fp2 O1 O2 F7 F8 P7 P8 FC5 FC6 CP5 CP6 F1 F2 F5 F6 P5 P6 "
                  + "FT7 FT8 TP7 TP8 AF3 AF4 PO3 PO4 AF7 AF8 PO7 PO8 Fpz AFz Oz Iz T9 T10")
              .split(" "));

  private static final Map<String, Integer> ROWS_FROM_CENTRE =
      Map.ofEntries(
          Map.entry("Fp", 4),
          Map.entry("AF", 3),
          Map.entry("F", 2),
          Map.entry("FC", 1),
          Map.entry("FT", 1),
          Map.entry("C", 0),
          Map.entry("T", 0),
          Map.entry("CP", -1),
          Map.entry("TP", -1),
          Map.entry("P", -2),
          Map.entry("PO", -3),
          Map.entry("O", -4),
          Map.entry("I", -5));

  /** A tenth of the arc from nasion to inion. */
  private static final double STEP = Math.PI / 10;

  private Scalp() {}

  /** The gain at an electrode of a source below another, which is {@code spread} radians wide. */
  static double gain(String electrode, String source, double spread, Day day) {
    double[] a = position(electrode, day.right(), day.forward());
    double[] b = position(source, 0, 0);
    double angle = StrictMath.acos(Math.min(1, a[0] * b[0] + a[1] * b[1] + a[2] * b[2]));
    return 1 / StrictMath.pow(1 + angle * angle / (spread * spread), 1.5);
  }

  /** Near enough for mixing: rows and columns are taken as equal steps of two rotations. */
  private static double[] position(String name, double turnRight, double turnForward) {
    String row = name.replaceFirst("(z|\\d+)$", "");
    String column = name.substring(row.length());
    int number = column.equals("z") ? 0 : Integer.parseInt(column);
    int fromMidline = (number + 1) / 2;
    double right = turnRight + STEP * (number % 2 == 0 ? fromMidline : -fromMidline);
    double forward = turnForward + STEP * requireNonNull(ROWS_FROM_CENTRE.get(row));
    double level = StrictMath.cos(forward);
    return new double[] {
      level * StrictMath.sin(right), StrictMath.sin(forward), level * StrictMath.cos(right)
    };
  }
}
