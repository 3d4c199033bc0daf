package org.mibox.app.training;

import org.mibox.app.live.SampleClock;

/** Whether anyone can see the cues. A cue that nobody saw would teach the decoder a falsehood. */
final class Attendance {
  private static final double GONE_MILLIS = 2000;
  private static final double ABANDONED_MILLIS = 600_000;

  private double anyone = SampleClock.now();
  private double participant = Double.NaN;

  /** A page is drawing the stage; {@code own} if it is the participant's window. */
  synchronized void seen(boolean own) {
    anyone = SampleClock.now();
    participant = own ? anyone : participant;
  }

  /** The run may go on without the participant's window, until one opens again. */
  synchronized void excuseParticipant() {
    participant = Double.NaN;
  }

  /** Why the cues must wait, or an empty text. */
  synchronized String absence() {
    if (SampleClock.now() - participant > GONE_MILLIS) {
      return "the participant's window is closed or hidden";
    }
    return SampleClock.now() - anyone > GONE_MILLIS ? "no window shows the cues" : "";
  }

  synchronized boolean isAbandoned() {
    return SampleClock.now() - anyone > ABANDONED_MILLIS;
  }
}
