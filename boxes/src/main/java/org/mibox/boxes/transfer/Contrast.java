package org.mibox.boxes.transfer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.mibox.internal.RestClass;
import org.mibox.internal.Spellings;
import org.mibox.internal.Text;

/**
 * One way of setting classes against each other. Those of a set are orthogonal, so each can be
 * learnt apart, and the pool can serve some and not others.
 *
 * @param targets for each class, with a mean of 0 and a mean square of 1
 * @param parity what exchanging the hemispheres multiplies it by; 0 if that is not known
 */
record Contrast(double[] targets, double parity) {
  private static final String LEFT = "left";
  private static final String RIGHT = "right";
  private static final Set<String> SYMMETRIC = Set.of("fists", "feet", "tongue", "rest");

  /** What a class's name means, in any usual spelling: {@code Left hand} is {@code left}. */
  static String meaning(String name) {
    String word = Spellings.joined(name);
    return Spellings.movement(name).orElse(RestClass.is(word) ? RestClass.NAME : word);
  }

  /** The class that looks like this one in a mirror, if any is known to. */
  static Optional<String> mirrored(String meaning) {
    return switch (meaning) {
      case LEFT -> Optional.of(RIGHT);
      case RIGHT -> Optional.of(LEFT);
      default -> Optional.of(meaning).filter(SYMMETRIC::contains);
    };
  }

  /**
   * Left against right, and then each further class against all before it. Those that the pool
   * lacks come last, so that they spoil no contrast of the others.
   */
  static List<Contrast> of(List<String> meanings, Predicate<String> pooled) {
    boolean hands = meanings.contains(LEFT) && meanings.contains(RIGHT);
    List<Integer> order = new ArrayList<>(IntStream.range(0, meanings.size()).boxed().toList());
    order.sort(
        Comparator.comparing(
                (Integer c) -> !(hands && Set.of(LEFT, RIGHT).contains(meanings.get(c))))
            .thenComparing(c -> !pooled.test(meanings.get(c))));
    List<Contrast> contrasts = new ArrayList<>();
    for (int k = 1; k < order.size(); k++) {
      double[] targets = new double[order.size()];
      double unit = Math.sqrt(order.size() / (k * (k + 1.0)));
      for (int c : order.subList(0, k)) {
        targets[c] = unit;
      }
      targets[order.get(k)] = -k * unit;
      contrasts.add(new Contrast(targets, parity(meanings, targets)));
    }
    return contrasts;
  }

  private static double parity(List<String> meanings, double[] targets) {
    boolean even = true;
    boolean odd = true;
    for (int c = 0; c < targets.length; c++) {
      int other = mirrored(meanings.get(c)).map(meanings::indexOf).orElse(-1);
      even &= targets[c] == 0 || (other >= 0 && targets[other] == targets[c]);
      odd &= targets[c] == 0 || (other >= 0 && targets[other] == -targets[c]);
    }
    return even ? 1 : odd ? -1 : 0;
  }

  /**
   * What to say when the person's trials run against the pool on the contrast with these targets.
   */
  static String contradiction(double[] targets, List<String> classes) {
    List<String> above = new ArrayList<>();
    List<String> below = new ArrayList<>();
    for (int c = 0; c < targets.length; c++) {
      if (targets[c] != 0) {
        (targets[c] > 0 ? above : below).add(Text.quote(classes.get(c)));
      }
    }
    return String.join(" or ", above)
        + " and "
        + String.join(" or ", below)
        + " seem exchanged: these trials show the opposite of the pool's people. The decoder"
        + " follows the trials; check the cue codes and the electrodes' leads";
  }
}
