package org.mibox.app.lab;

import java.nio.file.Path;
import java.util.Locale;

/** The names of one run's files. */
public record RunFiles(Participant who, int day, String task, int run) {
  static final String SCORE = "score.json";

  /** What they all begin with. */
  public String stem() {
    return String.format(
        Locale.ROOT, "sub-%s_%s_task-%s_run-%02d", who.code(), Participant.session(day), task, run);
  }

  Path raw(String suffix) {
    return who.raw(Participant.session(day) + "/eeg/" + stem() + "_" + suffix);
  }

  private Path derived(String suffix) {
    return who.derived(Participant.session(day) + "/" + stem() + "_" + suffix);
  }

  public Path recording() {
    return raw("eeg.vhdr");
  }

  /** The model that the run began with. */
  public Path startModel() {
    return derived("desc-start_model.json");
  }

  /** The model that it left. */
  public Path model() {
    return derived("model.json");
  }

  public Path decisions() {
    return derived("decisions.jsonl");
  }

  public Path report() {
    return derived("report.html");
  }

  Path score() {
    return derived(SCORE);
  }

  Path review() {
    return derived("review.json");
  }
}
