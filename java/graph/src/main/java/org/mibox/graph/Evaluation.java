package org.mibox.graph;

import java.util.List;

/** The decisions on held-out trials, fold by fold. */
public final class Evaluation {
  private final List<Fold> folds;
  private final Scores scores;

  Evaluation(List<Fold> folds, int trials) {
    this.folds = List.copyOf(folds);
    List<Decision> all = folds.stream().flatMap(fold -> fold.decisions().stream()).toList();
    scores = Scores.of(all, all.size() / trials);
  }

  /** The scores over all folds. */
  public Scores scores() {
    return scores;
  }

  /** The folds, in order. */
  public List<Fold> folds() {
    return folds;
  }

  /** One fit, with its decisions on the trials that it did not see. */
  public static final class Fold {
    private final String name;
    private final List<Decision> decisions;

    Fold(String name, List<Decision> decisions) {
      this.name = name;
      this.decisions = decisions;
    }

    /** The recording left out, or the numbers of the repeat and the fold. */
    public String name() {
      return name;
    }

    /** The decisions, in recording order. */
    public List<Decision> decisions() {
      return decisions;
    }

    /** The scores of this fold alone. */
    public Scores scores() {
      return Scores.of(decisions, 1);
    }
  }
}
