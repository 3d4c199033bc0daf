package org.mibox.app.training;

import java.util.List;
import java.util.Optional;
import org.mibox.app.lab.RunFiles;
import org.mibox.app.live.ShownDecoder;
import org.mibox.graph.Model;
import org.mibox.graph.internal.access.LiveSink;
import org.mibox.internal.Text;

/**
 * What one run is to be.
 *
 * @param model empty if it only records
 * @param origin where the model comes from, in words
 */
record RunPlan(
    RunFiles files, Protocol protocol, Optional<Model> model, String origin, List<LiveSink> sinks) {
  /**
   * Seconds from a trial's end until it teaches, so that no decision of the trial can follow that.
   */
  private static final double SETTLING = 0.25;

  /** Whether the model learns during the run. A self-paced run has no cue of rest to learn from. */
  boolean learns() {
    return protocol.isOn(ProtocolKey.LEARN)
        && protocol.feedback() != Feedback.SELF_PACED
        && model.filter(Model::learns).isPresent();
  }

  /** The seconds from a cue until it teaches. */
  double learnsAfter() {
    return protocol.number(ProtocolKey.IMAGERY) + SETTLING;
  }

  /** With these, {@code predict} gives the run's decisions. */
  String predictFlags() {
    return "--sliding "
        + Text.number(ShownDecoder.STEP)
        + (learns() ? " --learn --learn-after " + Text.number(learnsAfter()) : "");
  }
}
