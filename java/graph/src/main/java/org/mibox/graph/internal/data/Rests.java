package org.mibox.graph.internal.data;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;
import org.mibox.graph.internal.engine.Plan;
import org.mibox.internal.KnownCues;
import org.mibox.internal.RestClass;

/** When the person of one recording was at rest, and the trials that this gives. */
final class Rests {
  /** Many formats store the cue's duration on the screen, or none, and not the attempt's. */
  private static final double SHORTEST_ATTEMPT = 4;

  /** A long break is often no rest, and must not outweigh the trials. */
  private static final int MOST_IN_A_GAP = 2;

  /** Where no gap holds a window, one may take in this much of an attempt's weak ends. */
  private static final double REACTION = 0.75;

  /** Cues come a frame of the screen early or late. */
  private static final double JITTER = 0.05;

  private final List<Cue> cues;
  private final int rest;
  private final double start;
  private final double end;

  /** In order. Pauses and trials of no chosen class count too, as they are no rest either. */
  private final List<Event> attempts;

  Rests(Recording recording, List<Cue> cues, Plan plan) {
    this.cues = cues;
    rest = RestClass.among(plan.scope().classes());
    start = plan.first() / plan.input().rate();
    end = plan.end() / plan.input().rate();
    KnownCues known = new KnownCues(recording);
    List<Event> resting = cues.stream().filter(this::isRest).map(Cue::event).toList();
    attempts =
        Stream.concat(
                cues.stream().filter(cue -> !isRest(cue)).map(Cue::event),
                recording.events().stream()
                    .filter(
                        event ->
                            known.meaning(event.label()).isPresent()
                                || event.label().equals(KnownCues.UNTOLD)
                                || event.label().equals(KnownCues.PAUSE)
                                || event.label().startsWith(KnownCues.INTERRUPTED))
                    .filter(event -> !resting.contains(event)))
            .distinct()
            .sorted(Comparator.comparingDouble(Event::onset))
            .toList();
  }

  private boolean isRest(Cue cue) {
    return rest >= 0 && cue.label() == rest;
  }

  private double endOf(Event attempt) {
    return attempt.onset() + Math.max(attempt.duration(), Math.max(SHORTEST_ATTEMPT, end));
  }

  /** Whether no attempt went on at this time, or in so many seconds before it. */
  boolean isQuiet(double time, double seconds) {
    return attempts.stream()
        .noneMatch(attempt -> attempt.onset() < time && time <= endOf(attempt) + seconds);
  }

  /**
   * Whether the cue was really given, with no other attempt from so many seconds before it to so
   * many after it.
   */
  boolean standsAlone(Cue cue, double before, double after) {
    double onset = cue.event().onset();
    return (!isRest(cue) || cues.contains(cue))
        && attempts.stream()
            .filter(other -> other.onset() != onset)
            .noneMatch(
                other ->
                    other.onset() < onset + after - JITTER
                        && endOf(other) > onset - before + JITTER);
  }

  /**
   * The cues in order, with further ones through each long rest. If none is of rest, the gaps
   * between attempts get some, with this label.
   */
  List<Cue> cues(String label) {
    List<Cue> all = new ArrayList<>(cues);
    double span = end - start;
    List<Event> cued = cues.stream().filter(this::isRest).map(Cue::event).toList();
    for (Event event : cued) {
      double until = event.onset() + event.duration();
      for (Cue other : cues) {
        double onset = other.event().onset();
        until = onset > event.onset() ? Math.min(until, onset) : until;
      }
      all.addAll(fill(event.onset() + span, until, event.label(), event.onset()).toList());
    }
    if (cued.isEmpty()) {
      List<Cue> clean = inGaps(0, label);
      all.addAll(clean.isEmpty() ? inGaps(REACTION, label) : clean);
    }
    all.sort(Comparator.comparingDouble(cue -> cue.event().onset()));
    return all;
  }

  /** Their windows may reach so many seconds into the attempts on both sides. */
  private List<Cue> inGaps(double reach, String label) {
    List<Cue> found = new ArrayList<>();
    double free = Double.NEGATIVE_INFINITY;
    for (int i = 1; i < attempts.size(); i++) {
      free = Math.max(free, endOf(attempts.get(i - 1)));
      fill(free - reach - start, attempts.get(i).onset() + reach, label, free)
          .limit(MOST_IN_A_GAP)
          .forEach(found::add);
    }
    return found;
  }

  private Stream<Cue> fill(double from, double until, String label, double origin) {
    double span = end - start;
    return Stream.iterate(from, onset -> onset + end <= until, onset -> onset + span)
        .map(onset -> new Cue(new Event(onset, 0, label), rest, origin));
  }
}
