package org.mibox.io.sim;

import java.util.Random;
import org.mibox.internal.Seeds;

/**
 * How a simulated head differs from its first day.
 *
 * @param right how far the cap is turned, in radians
 * @param forward likewise
 * @param hertz added to the frequency of the motor rhythms
 * @param strength of the motor rhythms
 */
record Day(int number, double right, double forward, double hertz, double strength) {
  /** The cap moves by up to 1 cm each way, on a head of 10 cm radius. */
  static Day number(int day) {
    if (day == 1) {
      return new Day(1, 0, 0, 0, 1);
    }
    Random random = new Random(Seeds.derive(day, "day"));
    return new Day(
        day,
        within(0.1, random),
        within(0.1, random),
        within(0.7, random),
        1 + within(0.25, random));
  }

  private static double within(double most, Random random) {
    return most * (2 * random.nextDouble() - 1);
  }

  /** Of an electrode's contact. */
  double gain(String electrode) {
    return number == 1 ? 1 : 1 + within(0.2, new Random(Seeds.derive(number, electrode)));
  }
}
