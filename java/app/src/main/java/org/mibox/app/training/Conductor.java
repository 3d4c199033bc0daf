package org.mibox.app.training;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Says which trial comes when, on the clock of the run's samples. */
final class Conductor {
  /** Each round has every class so often, so that none gathers at one end of the run. */
  private static final int ROUND = 5;

  /** Seconds for a page to hear of a cue before it must be drawn. */
  private static final double NOTICE = 0.25;

  private final Protocol protocol;
  private final double rate;
  private final Random random;
  private final Deque<String> waiting = new ArrayDeque<>();
  private final int total;
  private @Nullable Trial trial;
  private long free;

  /** With the protocol's trials in random order. */
  Conductor(Protocol protocol, double rate, Random random) {
    this.protocol = protocol;
    this.rate = rate;
    this.random = random;
    int each = (int) protocol.number(ProtocolKey.TRIALS);
    for (int done = 0; done < each; done += ROUND) {
      List<String> round = new ArrayList<>();
      for (int i = done; i < Math.min(each, done + ROUND); i++) {
        round.addAll(protocol.cued());
      }
      Collections.shuffle(round, random);
      waiting.addAll(round);
    }
    total = waiting.size();
  }

  int total() {
    return total;
  }

  long samples(ProtocolKey time) {
    return Math.round(protocol.number(time) * rate);
  }

  /** The one that goes on, or that comes next. */
  Optional<Trial> trial() {
    return Optional.ofNullable(trial);
  }

  /** When the instructions or the last rest are over. */
  long free() {
    return free;
  }

  /** Leaves time to read the instructions. */
  void getReady(long clock) {
    free = clock + samples(ProtocolKey.READY);
  }

  /** Plans the protocol's next trial, unless one is planned. Returns false once all is over. */
  boolean plan(long clock) {
    if (trial == null && !waiting.isEmpty()) {
      long cross = Math.max(free, clock + Math.round(NOTICE * rate));
      long cue = cross + samples(ProtocolKey.CROSS);
      trial = new Trial(waiting.remove(), cross, cue, cue + samples(ProtocolKey.IMAGERY));
    }
    return trial != null || clock < free;
  }

  /** Takes a cue that a recording gives. */
  void follow(long cue, String name) {
    trial = new Trial(name, cue, cue, cue + samples(ProtocolKey.IMAGERY));
    free = Math.min(free, cue);
  }

  /** The trial is over. */
  void finish(long clock) {
    trial = null;
    free =
        clock
            + samples(ProtocolKey.REST)
            + Math.round(random.nextDouble() * samples(ProtocolKey.JITTER));
  }

  /** After a gap, a rest and the cross let the decoder's window fill again. */
  void recover(long clock) {
    free = Math.max(free, clock + samples(ProtocolKey.REST));
  }

  /** The trial comes again at the end. */
  void postpone() {
    trial().ifPresent(broken -> waiting.add(broken.name()));
    trial = null;
  }
}
