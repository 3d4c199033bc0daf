package org.mibox.graph;

import java.util.Arrays;
import java.util.List;
import org.mibox.core.signal.Recording;
import org.mibox.graph.internal.data.Cue;
import org.mibox.graph.internal.data.Dataset;

/**
 * When a trial was recorded.
 *
 * @param file the recording's place among those given with it
 * @param span the seconds that its windows cover
 */
record Moment(Recording recording, int file, Cue cue, double span) {
  static Moment of(Dataset data, int trial, double span) {
    Dataset.Trial own = data.trials().get(trial);
    return new Moment(data.recording(own.recording()), own.recording(), own.cue(), span);
  }

  static List<Moment> of(Dataset data, int[] trials, double span) {
    return Arrays.stream(trials).mapToObj(trial -> of(data, trial, span)).toList();
  }

  double onset() {
    return cue.event().onset();
  }

  int label() {
    return cue.label();
  }

  @SuppressWarnings("ReferenceEquality") // Names repeat, and so do places in separate calls.
  boolean sharesRecording(Moment other) {
    return file == other.file && recording == other.recording;
  }

  /** The seconds between their windows; negative if they share samples. */
  double distance(Moment other) {
    return sharesRecording(other)
        ? Math.abs(onset() - other.onset()) - Math.max(span, other.span)
        : Double.POSITIVE_INFINITY;
  }
}
