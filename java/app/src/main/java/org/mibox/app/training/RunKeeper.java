package org.mibox.app.training;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mibox.app.lab.RunRecorder;
import org.mibox.app.live.Saver;
import org.mibox.app.live.ShownDecoder.Shown;
import org.mibox.core.MiboxException;
import org.mibox.core.live.StreamInfo;
import org.mibox.graph.Model;
import org.mibox.graph.internal.access.LiveSink;
import org.mibox.graph.internal.access.SinkQueue;
import org.mibox.internal.Text;
import org.mibox.internal.text.Json;

/** Keeps all of a run on disk as it goes: the recording, the decisions, the model and the score. */
final class RunKeeper implements AutoCloseable {
  final RunRecorder recorder;
  private final RunPlan plan;
  private final Rig rig;
  private final Saver modelSaver;
  private final @Nullable SinkQueue log;
  private final double rate;

  RunKeeper(RunPlan plan, Rig rig, StreamInfo info) {
    this.plan = plan;
    this.rig = rig;
    rate = info.rate();
    Protocol protocol = plan.protocol();
    recorder =
        new RunRecorder(
            plan.files(),
            info,
            rig.feed(),
            Json.object(
                "TaskDescription",
                    "Motor imagery of "
                        + Text.list(protocol.classes().names())
                        + "; feedback: "
                        + protocol.feedback().key(),
                "Instructions", protocol.words().get("instructions"),
                "MiboxProtocol", protocol.json()),
            rig::warn);
    try {
      plan.model().ifPresent(model -> model.write(plan.files().startModel()));
      LiveSink lines = LiveSink.of(plan.files().decisions().toString());
      log =
          plan.model()
              .map(
                  model ->
                      new SinkQueue(lines.place(), lines.box(), model.classes().names(), rig::warn))
              .orElse(null);
    } catch (MiboxException e) {
      recorder.close();
      throw e;
    }
    modelSaver = new Saver(rig::warn);
  }

  void decision(Shown shown) {
    Objects.requireNonNull(log)
        .offer(
            shown.sample() / rate,
            shown.predicted(),
            shown.probabilities(),
            shown.findings(),
            rig.feed().arrival());
  }

  void model(Model learnt) {
    modelSaver.offer(() -> learnt.write(plan.files().model()));
  }

  /** {@code ending} says why the run is not whole, or is empty. */
  void score(RunScore score, String ending) {
    recorder.score(
        () -> {
          Protocol protocol = plan.protocol();
          Map<String, @Nullable Object> facts =
              Json.object(
                  "protocol", protocol.text(ProtocolKey.NAME),
                  "feedback", protocol.feedback().key(),
                  "classes", protocol.classes().names(),
                  "scenario", protocol.scenario(),
                  "decoder", plan.origin(),
                  "source", rig.place(),
                  "replay", rig.replay().map(Decoders::identity).orElse(null),
                  "simulated", rig.feed().isSimulated(),
                  "ending", ending,
                  "predict_flags", plan.predictFlags());
          facts.putAll(score.json());
          return facts;
        });
  }

  @Override
  public void close() {
    try (recorder;
        modelSaver) {
      Optional.ofNullable(log).ifPresent(SinkQueue::close);
    }
  }
}
