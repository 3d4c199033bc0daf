package org.mibox.graph;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The decisions on held-out trials, fold by fold. */
public final class Evaluation {
  private final List<Fold> folds;
  private final Scores scores;

  Evaluation(List<Fold> folds, int repeats) {
    this.folds = List.copyOf(folds);
    List<Decision> all = folds.stream().flatMap(fold -> fold.decisions().stream()).toList();
    scores = Scores.of(all, repeats);
  }

  private Evaluation(List<Fold> folds, Scores scores) {
    this.folds = folds;
    this.scores = scores;
  }

  /** The same, judged by the accuracies that shuffled classes gave. */
  Evaluation against(double[] shuffled) {
    return new Evaluation(folds, scores.against(shuffled));
  }

  /** The scores over all folds. */
  public Scores scores() {
    return scores;
  }

  /** The folds, in order. */
  public List<Fold> folds() {
    return folds;
  }

  /**
   * For each key of {@link Fold#chosen}, in how many folds each name was chosen, commonest first.
   */
  public Map<String, Map<String, Integer>> chosen() {
    Map<String, List<String>> all = new LinkedHashMap<>();
    folds.forEach(
        fold ->
            fold.chosen()
                .forEach(
                    (box, names) ->
                        all.computeIfAbsent(box, key -> new ArrayList<>()).addAll(names)));
    Map<String, Map<String, Integer>> counts = new LinkedHashMap<>();
    all.forEach(
        (box, names) -> {
          Map<String, Integer> unsorted = new LinkedHashMap<>();
          names.forEach(name -> unsorted.merge(name, 1, Integer::sum));
          Map<String, Integer> sorted = new LinkedHashMap<>();
          unsorted.entrySet().stream()
              .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
              .forEach(e -> sorted.put(e.getKey(), e.getValue()));
          counts.put(box, sorted);
        });
    return counts;
  }

  /** One fit, with its decisions on the trials that it did not see. */
  public static final class Fold {
    private final String name;
    private final List<Decision> decisions;

    private final Map<String, List<String>> chosen;

    Fold(String name, List<Decision> decisions, Map<String, List<String>> chosen) {
      this.chosen = chosen;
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

    /**
     * What each selecting box kept, by its path; and under {@code tuning}, the candidate that won.
     */
    public Map<String, List<String>> chosen() {
      return chosen;
    }

    /** The scores of this fold alone. */
    public Scores scores() {
      return Scores.of(decisions, 1);
    }
  }
}
