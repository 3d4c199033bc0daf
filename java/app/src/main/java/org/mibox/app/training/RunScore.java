package org.mibox.app.training;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mibox.app.live.ShownDecoder.Shown;
import org.mibox.app.report.ScoreJson;
import org.mibox.app.sliding.LiveCommands;
import org.mibox.graph.Scores;
import org.mibox.internal.text.Json;

/**
 * How a run has gone so far. Times are seconds. The feed's thread adds to it, and any may read it.
 */
final class RunScore {
  private final List<String> classes;
  private final int[][] counts;
  private final @Nullable LiveCommands commands;
  private final List<Object> trials = new ArrayList<>();
  private final Map<String, Integer> filled = new TreeMap<>();
  private int hits;
  private int falseCommands;
  private int decisions;
  private int withheld;
  private double scoredUntil;

  /** {@code step} is the time between decisions. */
  RunScore(List<String> classes, boolean selfPaced, double step) {
    this.classes = classes;
    counts = new int[classes.size()][classes.size() + 1];
    commands = selfPaced ? new LiveCommands(classes, step) : null;
  }

  /** Returns whether the decision is a command of a self-paced task. */
  synchronized boolean hear(Shown decision, double time, boolean resting) {
    decisions++;
    if (decision.findings().withheld().isPresent()) {
      withheld++;
    } else {
      decision.findings().channels().keySet().forEach(name -> filled.merge(name, 1, Integer::sum));
    }
    boolean isCommand = commands != null && commands.add(time, decision.predicted());
    falseCommands += isCommand && resting ? 1 : 0;
    return isCommand;
  }

  /** Returns whether the answer is right. */
  synchronized boolean trial(double onset, double end, String name, int answer) {
    int label = classes.indexOf(name);
    counts[label][answer < 0 ? classes.size() : answer]++;
    trials.add(
        Json.object(
            "onset",
            onset,
            "end",
            end,
            "label",
            name,
            "predicted",
            answer < 0 ? null : classes.get(answer)));
    hits += answer == label ? 1 : 0;
    if (commands != null) {
      commands.attempt(onset, end, label);
    }
    restedUntil(end);
    return answer == label;
  }

  /** A stretch in which no command is right or false, such as a pause. */
  synchronized void unscored(double onset, double end) {
    if (commands != null && end > Math.max(onset, scoredUntil)) {
      commands.unscored(Math.max(onset, scoredUntil), end);
    }
    restedUntil(end);
  }

  /** All that is no trial and not unscored, up to this time, was rest. */
  synchronized void restedUntil(double time) {
    scoredUntil = Math.max(scoredUntil, time);
  }

  synchronized int done() {
    return trials.size();
  }

  /** Cheap enough for every frame. */
  synchronized Map<String, @Nullable Object> tally() {
    return Json.object("done", trials.size(), "hits", hits, "false", falseCommands);
  }

  /** The trials; and if there was a decoder, their score beside chance, and what the guard did. */
  synchronized Map<String, @Nullable Object> json() {
    Map<String, @Nullable Object> json = Json.object("trials", List.copyOf(trials));
    if (decisions > 0) {
      Map<String, Double> shares = new TreeMap<>();
      filled.forEach((name, count) -> shares.put(name, count / (double) decisions));
      json.putAll(Json.object("filled", shares, "withheld", withheld / (double) decisions));
      if (commands != null) {
        json.put("commands", commands.json(scoredUntil));
      } else {
        Scores.ofCounts(classes, counts)
            .ifPresent(scores -> json.put("score", ScoreJson.of(scores)));
      }
    }
    return json;
  }
}
