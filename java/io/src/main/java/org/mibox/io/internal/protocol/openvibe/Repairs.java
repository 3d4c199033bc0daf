package org.mibox.io.internal.protocol.openvibe;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import java.util.Queue;
import org.mibox.core.live.Source;
import org.mibox.core.live.StreamInfo;

/**
 * Passes on the signal of an Acquisition Server, with gaps where its stimulations say that it made
 * samples up or took them out. It pads and removes to keep pace with its computer's clock, and puts
 * zero or the last value in place of a NaN.
 */
final class Repairs {
  static final long NEW_SEGMENT = 0x7ffe;
  static final long LAST_NAN = 0x8301;
  static final long FIRST_NAN = 0x8302;
  static final long REMOVED = 0x8310;
  static final long BEFORE_PADDING = 0x8311;
  static final long LAST_PADDED = 0x8312;

  /** The seconds of padding in one second that a slow clock explains. */
  private static final double DRIFT = 0.02;

  /** A fast clock causes removal after removal, at least a second and at most this far apart. */
  private static final double DRIFT_PERIOD = 120;

  /** After so many seconds, a channel of NaN is a dead electrode, and the others go on. */
  private static final double LONGEST_NAN = 2;

  /** For so many seconds a channel must stand still to be dead; a live one repeats by chance. */
  private static final double STILL = 0.1;

  /** So many samples with nothing replaced end an artefact, which a person may have marked. */
  private static final int SOUND_SAMPLES = 3;

  /** The seconds after which padding ends if neither its duration nor a stimulation ends it. */
  private static final double ENDLESS_PADDING = 10;

  private static final long NEVER = Long.MIN_VALUE / 2;

  /** A stimulation, due at the first sample that it bears on. */
  private record Note(long due, long code, long length) {}

  private final double rate;
  private final int width;
  private final double[] previous;

  /** For how many samples each channel has looked replaced. */
  private final long[] still;

  private final Queue<Note> notes =
      new PriorityQueue<>(Comparator.comparingLong(Note::due).thenComparingLong(Note::code));
  private final Deque<Note> recentPadding = new ArrayDeque<>();
  private long clock;
  private long paddedUntil;
  private long nanSince = NEVER;
  private long lastRemoval = NEVER;
  private int steadyRemovals;
  private int sound;
  private boolean driftWasTold;

  /** The samples left out since the last that was passed on; -1 if there is no break. */
  private long lost = -1;

  Repairs(StreamInfo info) {
    rate = info.rate();
    width = info.channels().size();
    previous = new double[width];
    still = new long[width];
  }

  /** Takes any stimulation, with its duration in samples, best before the signal that it is in. */
  void hear(long code, long sample, long length) {
    if (code == BEFORE_PADDING || code == LAST_PADDED || code == LAST_NAN) {
      notes.add(new Note(sample + 1, code, length));
    } else if (code == FIRST_NAN || code == REMOVED || (code == NEW_SEGMENT && sample > 0)) {
      notes.add(new Note(sample, code, length));
    }
  }

  /** Takes a hole between two chunks. */
  void skip(long samples) {
    clock += samples;
    lose(samples);
  }

  private boolean isBroken() {
    return lost >= 0;
  }

  /**
   * Takes the next {@code values[count][channels]}, which it overwrites. Returns whether it was
   * free of gaps.
   */
  boolean pass(double[] values, int count, Source.Receiver receiver) {
    int kept = 0;
    boolean whole = true;
    for (int t = 0; t < count; t++, clock++) {
      while (!notes.isEmpty() && notes.element().due <= clock) {
        obey(notes.remove(), receiver);
      }
      boolean madeUp = undoReplacements(values, t * width) || clock < paddedUntil;
      if (madeUp) {
        lose(1);
      }
      whole &= !isBroken();
      if (isBroken() && kept > 0) {
        receiver.samples(values, kept);
        kept = 0;
      }
      if (!madeUp) {
        if (isBroken()) {
          receiver.gap(lost);
          lost = -1;
        }
        System.arraycopy(values, t * width, values, kept++ * width, width);
      }
    }
    if (kept > 0) {
      receiver.samples(values, kept);
    }
    return whole;
  }

  private void lose(long samples) {
    lost = Math.max(0, lost) + samples;
  }

  /** Gives replaced values their NaN again, and says whether the whole sample is to be left out. */
  private boolean undoReplacements(double[] values, int at) {
    if (nanSince == NEVER) {
      System.arraycopy(values, at, previous, 0, width);
      return false;
    }
    int suspect = 0;
    int dead = 0;
    for (int c = 0; c < width; c++) {
      double value = values[at + c];
      boolean looksReplaced = Double.isNaN(value) || value == 0 || value == previous[c];
      previous[c] = value;
      still[c] = looksReplaced ? still[c] + 1 : 0;
      suspect += looksReplaced ? 1 : 0;
      if (Double.isNaN(value) || still[c] > STILL * rate) {
        values[at + c] = Double.NaN;
        dead++;
      }
    }
    sound = suspect == 0 ? sound + 1 : 0;
    if (sound == SOUND_SAMPLES) {
      nanSince = NEVER;
      return false;
    }
    return dead == width || clock - nanSince < LONGEST_NAN * rate;
  }

  private void obey(Note note, Source.Receiver receiver) {
    if (note.code == BEFORE_PADDING) {
      pad(note, receiver);
    } else if (note.code == LAST_PADDED) {
      paddedUntil = Math.min(paddedUntil, note.due);
    } else if (note.code == FIRST_NAN) {
      nanSince = note.due;
      sound = 0;
      Arrays.fill(still, 0);
      breakOff("marks an artefact, as it does where the amplifier sends NaN", receiver);
    } else if (note.code == LAST_NAN) {
      nanSince = NEVER;
    } else if (note.code == REMOVED) {
      remove(note, receiver);
    } else {
      lose(0);
    }
  }

  /** The server spreads the padding for one loss over many small ones, so they are added up. */
  private void pad(Note note, Source.Receiver receiver) {
    long length =
        note.length > 0
            ? note.length
            : notes.stream()
                .filter(end -> end.code == LAST_PADDED)
                .mapToLong(end -> end.due - note.due)
                .min()
                .orElse((long) (ENDLESS_PADDING * rate));
    recentPadding.removeIf(old -> note.due - old.due > rate);
    recentPadding.add(new Note(note.due, note.code, length));
    if (recentPadding.stream().mapToLong(Note::length).sum() <= Math.max(1, DRIFT * rate)) {
      tellOfDrift(receiver);
    } else {
      paddedUntil = note.due + length;
      steadyRemovals = 0;
      breakOff("padded the signal where the amplifier sent too little", receiver);
    }
  }

  /** The server does not say how many samples it removed. */
  private void remove(Note note, Source.Receiver receiver) {
    double since = (note.due - lastRemoval) / rate;
    lastRemoval = note.due;
    steadyRemovals = since >= 1 && since <= DRIFT_PERIOD ? steadyRemovals + 1 : 0;
    if (steadyRemovals >= 2) {
      tellOfDrift(receiver);
    } else {
      breakOff("removed samples; set its Drift Correction to Disabled to keep them", receiver);
    }
  }

  private void breakOff(String why, Source.Receiver receiver) {
    if (!isBroken()) {
      receiver.warn("a gap, as the Acquisition Server " + why);
    }
    lose(0);
  }

  private void tellOfDrift(Source.Receiver receiver) {
    if (!driftWasTold) {
      driftWasTold = true;
      receiver.warn(
          "the Acquisition Server pads or removes a few samples to correct the amplifier's clock,"
              + " and decoding goes on over them; set its Drift Correction to Disabled to stop it");
    }
  }
}
