package org.mibox.app.terminal;

import java.util.Arrays;
import java.util.stream.Stream;
import org.mibox.graph.Scores;
import org.mibox.internal.Text;

/** Scores as text. */
public final class ScoreReport {
  private ScoreReport() {}

  static String needed(Scores scores) {
    boolean tooFew = scores.chance() == 1 && !scores.beatsChance();
    return scores
        .confound()
        .orElse(
            tooFew
                ? "too few "
                    + (scores.groups() < scores.trials() ? "groups" : "trials")
                    + " of different classes to tell"
                : Table.percent(scores.chance())
                    + " is needed (p < 0.05), and guessing gives "
                    + Table.percent(scores.guessing()));
  }

  private static String verdict(Scores scores) {
    if (scores.confound().isPresent()) {
      return "cannot tell: " + needed(scores);
    }
    String verdict = scores.beatsChance() ? "beaten: " : "NOT beaten: ";
    return scores.permutationP().isEmpty()
        ? verdict + needed(scores)
        : verdict
            + "p = "
            + Table.fixed(
                scores.permutationP().getAsDouble(),
                Math.max(3, String.valueOf(scores.permutations()).length()))
            + " in "
            + Text.count(scores.permutations(), "permutation")
            + "; "
            + needed(scores);
  }

  public static void print(Scores scores, Terminal terminal) {
    terminal.print(
        new Table("l")
            .row(
                "accuracy",
                Table.percent(scores.accuracy())
                    + " of "
                    + Text.count(scores.trials(), "trial")
                    + (scores.groups() < scores.trials()
                        ? " in " + Text.count(scores.groups(), "group")
                        : "")
                    + "; 95 % interval "
                    + Table.fixed(100 * scores.low(), 1)
                    + " to "
                    + Table.percent(scores.high()))
            .row("kappa", Table.fixed(scores.kappa(), 2))
            .row("chance", verdict(scores)));
    terminal.line("");
    Table confusion =
        new Table("lr")
            .row(Stream.concat(Stream.of("true \\ predicted"), scores.classes().stream()));
    int[][] counts = scores.confusion();
    for (int c = 0; c < counts.length; c++) {
      confusion.row(
          Stream.concat(Stream.of(scores.classes().get(c)), Arrays.stream(counts[c]).boxed()));
    }
    terminal.print(confusion);
    if (scores.undecided() > 0) {
      terminal.line("(and " + scores.undecided() + " withheld, which count as wrong)");
    }
    if (scores.repeats() > 1) {
      terminal.line("(summed over " + scores.repeats() + " repeats)");
    }
  }
}
