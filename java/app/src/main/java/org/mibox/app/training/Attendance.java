package org.mibox.app.training;

import java.util.function.DoubleSupplier;

/** Whether anyone can see the cues. A cue that nobody saw would teach the decoder a falsehood. */
final class Attendance {
  private static final double GONE_MILLIS = 2000;
  private static final double ABANDONED_MILLIS = 600_000;

  private final DoubleSupplier millis;
  private double anyone;
  private double participant = Double.NaN;

  Attendance(DoubleSupplier millis) {
    this.millis = millis;
    anyone = millis.getAsDouble();
  }

  /** A page is drawing the stage; {@code own} if it is the participant's window. */
  synchronized void seen(boolean own) {
    anyone = millis.getAsDouble();
    participant = own ? anyone : participant;
  }

  /** The run may go on without the participant's window, until one opens again. */
  synchronized void excuseParticipant() {
    participant = Double.NaN;
  }

  /** Why the cues must wait, or an empty text. */
  synchronized String absence() {
    if (millis.getAsDouble() - participant > GONE_MILLIS) {
      return "the participant's window is closed or hidden";
    }
    return millis.getAsDouble() - anyone > GONE_MILLIS ? "no window shows the cues" : "";
  }

  synchronized boolean isAbandoned() {
    return millis.getAsDouble() - anyone > ABANDONED_MILLIS;
  }
}
