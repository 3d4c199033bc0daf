package org.mibox.app.live;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mibox.app.terminal.Table;
import org.mibox.core.live.Findings;
import org.mibox.core.live.Sink;
import org.mibox.graph.Decoder;
import org.mibox.graph.internal.access.Feed;
import org.mibox.graph.internal.access.SinkQueue;
import org.mibox.internal.Labels;
import org.mibox.internal.Text;
import org.mibox.internal.text.Json;

/** Hands each live decision to the sinks and the recording, unless its signal is stale. */
public final class DecisionDispatcher implements Decoder.Listener {
  /** The label of a recorded decision begins so, and is thus never taken for a cue. */
  private static final String DECISION = "mibox:decision ";

  private final Feed feed;
  private final RecordingTee tee;
  private final List<String> classes;
  private final List<SinkQueue> sinks;
  private final long limit;
  private final Consumer<String> warnings;
  private double reach;
  private long decisions;
  private long withheld;
  private long stale;
  private long missedCues;
  private long learnt;
  private Findings findings = Findings.NONE;
  private Runnable afterLearning = () -> {};

  /** Stops the feed after {@code limit} decisions. */
  public DecisionDispatcher(
      Feed feed,
      RecordingTee tee,
      List<String> classes,
      List<SinkQueue> sinks,
      long limit,
      Consumer<String> warnings) {
    this.feed = feed;
    this.tee = tee;
    this.classes = classes;
    this.sinks = sinks;
    this.limit = limit;
    this.warnings = warnings;
  }

  /** Decisions are for cues, whose windows end so many seconds after them. */
  public void cued(double seconds) {
    reach = seconds;
  }

  @Override
  public void decided(long sample, double[] probabilities) {
    send(sample, Labels.largest(probabilities), probabilities);
  }

  @Override
  public void undecided(long sample, double[] probabilities) {
    send(sample, Sink.UNDECIDED, probabilities);
  }

  @Override
  public void missed(long cue) {
    missedCues++;
    warnings.accept(
        "no decision for the cue at "
            + Text.rounded(cue / tee.rate())
            + " s, as its window reaches into a gap or is long past");
  }

  @Override
  public void warn(String message) {
    warnings.accept(message);
  }

  /** Sets what is done each time the decoder has learnt from a trial. */
  public void afterLearning(Runnable work) {
    afterLearning = work;
  }

  @Override
  public void learnt() {
    learnt++;
    afterLearning.run();
  }

  @Override
  public void found(Findings latest) {
    findings = latest;
  }

  private void send(long sample, int predicted, double[] probabilities) {
    long measured = feed.measured(sample + Math.round(reach * tee.rate()) - 1);
    if (decisions == limit) {
      return;
    } else if (feed.rejects(measured)) {
      stale++;
      sinks.forEach(SinkQueue::neutral);
      return;
    }
    for (int i = 0; i < sinks.size(); i++) {
      sinks.get(i).offer(sample / tee.rate(), predicted, probabilities, findings, measured);
    }
    if (tee.isRecording()) {
      tee.note(
          sample,
          DECISION
              + (predicted == Sink.UNDECIDED ? "-" : classes.get(predicted))
              + Arrays.stream(probabilities)
                  .mapToObj(p -> " " + Table.fixed(p, 4))
                  .collect(joining()));
    }
    withheld += predicted == Sink.UNDECIDED ? 1 : 0;
    // With its only reader gone, a run has no purpose left.
    boolean unheard = sinks.size() == 1 && sinks.get(0).isFailing() && !tee.isRecording();
    if (++decisions == limit || unheard) {
      feed.stop();
    }
  }

  public Map<String, @Nullable Object> counts() {
    return Json.object(
        "decisions",
        decisions,
        "withheld",
        withheld,
        "stale",
        stale,
        "missed_cues",
        missedCues,
        "learnt",
        learnt);
  }
}
